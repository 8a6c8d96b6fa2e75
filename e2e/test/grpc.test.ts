import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { credentials, loadPackageDefinition, makeClientConstructor, status } from "@grpc/grpc-js";
import { loadFileDescriptorSetFromBuffer, loadSync } from "@grpc/proto-loader";
import { service as healthService } from "grpc-health-check";
import { expect, onTestFinished, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { eachDeployment } from "../support/deployments.ts";
import { callGrpc, grpcAddressOf } from "../support/grpc.ts";

const fixture = (name) => readFileSync(join(projectRoot, "e2e/bench/fixtures", name));
const variable = (value) => ({ entries: [{ key: "x", value }] });

eachDeployment((server) => {
  const invoke = (request, options?) => callGrpc(server.url, "Invoker/Invoke", request, options);

  function clientOf(Service) {
    const client = new Service(grpcAddressOf(server.url), credentials.createInsecure());
    onTestFinished(() => client.close());
    return client;
  }

  test("an XML order is acknowledged", async () => {
    const { body } = await invoke({ service: "bench.orders:acknowledge", body: fixture("order.xml") });
    expect(`${body}`.trim()).toBe(`${fixture("ack.xml")}`.trim());
  });

  test("fields and JSON become variables, and numbers keep every digit", async () => {
    const { json } = await invoke({
      service: "probe:echo",
      fields: { note: "a&b=ü +" },
      json: '{"id":12345678901234567890}',
    });
    expect(json).toMatch(/"id": ?12345678901234567890/);
    expect(JSON.parse(json).note).toBe("a&b=ü +");
  });

  test("a typed pipeline comes back with its order, its repeated keys and its types", async () => {
    const entries = [
      { key: "2", value: { text: "two" } },
      { key: "1", value: { number: { text: "9223372036854775807", type: "Long" } } },
      { key: "2", value: { boolean: false } },
      { key: "__proto__", value: {} },
      { key: "none", value: { list: { of: "record" } } },
      { key: "when", value: { date: { seconds: 915_148_800, nanos: 5_000_000 } } },
      { key: "raw", value: { bytes: Buffer.from([0, 255]) } },
      { key: "inner", value: { record: variable({ list: { items: [{ text: "a" }, {}], of: "string" } }) } },
    ];
    const { pipeline } = await invoke({ service: "probe:echo", pipeline: { entries }, typedOutput: true });
    expect(pipeline).toEqual({ entries });
  });

  test("a response that the flow sets is the answer", async () => {
    const reply = await invoke({ service: "probe:respond", fields: { text: "a;ü" } });
    expect(reply).toMatchObject({ body: Buffer.from("a;ü"), contentType: "text/csv", status: 201 });
  });

  test("a body past gRPC's usual 4 MB goes in and comes out", async () => {
    const text = "x".repeat(5_000_000);
    const { body } = await invoke({ service: "probe:respond", json: JSON.stringify({ text }) });
    expect(body.length).toBe(text.length);
  });

  test("the flow learns the protocol, but not the password", async () => {
    const { json } = await invoke({ service: "probe:whoami" });
    expect(JSON.parse(json).transport.protocol).toBe("grpc");
    expect(json).not.toMatch(/Basic \w/);
  });

  test.each([
    ["an unknown service", { service: "probe:ecko" }, status.NOT_FOUND, "probe:ecko"],
    ["no service", { service: "" }, status.INVALID_ARGUMENT, "names no service"],
    ["broken XML", { body: Buffer.from("<a>\n<b></a>") }, status.INVALID_ARGUMENT, "line 2"],
    ["JSON and a body", { json: "{}", body: Buffer.from("<a/>") }, status.INVALID_ARGUMENT, "not both"],
    [
      "a Byte that is too large",
      { pipeline: variable({ number: { text: "128", type: "Byte" } }) },
      status.INVALID_ARGUMENT,
      '"x" is not a Byte',
    ],
    [
      "a list with the wrong items",
      { pipeline: variable({ list: { of: "record", items: [{ text: "a" }] } }) },
      status.INVALID_ARGUMENT,
      "holds something else",
    ],
    [
      "JSON past the nesting limit",
      { json: `${"[".repeat(501)}${"]".repeat(501)}` },
      status.RESOURCE_EXHAUSTED,
      "nesting",
    ],
  ])("%s is refused", async (_, request, code, details) => {
    await expect(invoke({ service: "probe:echo", ...request })).rejects.toMatchObject({
      code,
      details: expect.stringContaining(details),
    });
  });

  test("a failure has its place in the trailers, and its trace id in the log", async () => {
    const { code, details, metadata } = await invoke({ service: "probe:fail" }).catch((error) => error);
    expect({ code, details }).toEqual({ code: status.UNKNOWN, details: "out of Rügen rye" });
    const facts = metadata.getMap();
    expect(facts).toMatchObject({ "millrace-code": "SERVICE_FAILED", "millrace-service": "probe:fail" });
    await expect.poll(server.output).toContain(`"traceId":"${facts["millrace-trace-id"]}"`);
  });

  test("a deadline ends the call", async () => {
    const call = invoke({ service: "probe:hang" }, { deadline: Date.now() + 200 });
    await expect(call).rejects.toMatchObject({ code: status.DEADLINE_EXCEEDED });
  });

  test("health needs no login", async () => {
    const health = clientOf(makeClientConstructor(healthService, "Health"));
    const reply = await new Promise((resolve) =>
      health.check({ service: "millrace.v1.Invoker" }, (error, answer) => resolve(error ?? answer)),
    );
    expect(reply).toEqual({ status: "SERVING" });
  });

  test.each(["v1", "v1alpha"])("reflection %s tells enough to build a client", async (version) => {
    const library = dirname(fileURLToPath(import.meta.resolve("@grpc/reflection/package.json")));
    const protos = loadSync(join(library, `build/proto/grpc/reflection/${version}/reflection.proto`));
    const { ServerReflection } = loadPackageDefinition(protos).grpc.reflection[version];
    const stream = clientOf(ServerReflection).serverReflectionInfo();
    const ask = async (request) => (stream.write(request) && (await once(stream, "data")))[0];

    const { listServicesResponse } = await ask({ listServices: "*" });
    expect(listServicesResponse.service).toContainEqual({ name: "millrace.v1.Invoker" });
    const { fileDescriptorResponse } = await ask({ fileContainingSymbol: "millrace.v1.Invoker" });
    stream.end();
    const set = Buffer.concat(fileDescriptorResponse.fileDescriptorProto.flatMap(asFieldOne));
    const { Invoker } = loadPackageDefinition(loadFileDescriptorSetFromBuffer(set)).millrace.v1;
    const reply = await new Promise((resolve) =>
      clientOf(Invoker).invoke({ service: "probe:open", json: '{"a":"b"}' }, (error, answer) =>
        resolve(error ?? answer),
      ),
    );
    expect(JSON.parse(reply.json)).toEqual({ a: "b" });
  });
});

/** A tag, and the length as a varint of three bytes. */
function asFieldOne(bytes) {
  const { length } = bytes;
  return [Buffer.from([10, (length & 127) | 128, ((length >> 7) & 127) | 128, length >> 14]), bytes];
}
