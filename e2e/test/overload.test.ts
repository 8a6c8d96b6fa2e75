import { once } from "node:events";
import { connect } from "node:http2";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { status } from "@grpc/grpc-js";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { callGrpc, grpcAddressOf } from "../support/grpc.ts";
import { beginRequest } from "../support/raw-http.ts";
import { basicLogin, metricAt, startOneProcess } from "../support/server.ts";

const MiB = 1024 * 1024;
const BODY_LIMIT = 64 * MiB;
const MAX_REQUESTS = 8;

const folder = tempFolder({
  "Edge/package.yaml": "acl: Anonymous",
  "Edge/ns/edge/ignore.yaml": "steps:\n  - invoke: pub.flow:clearPipeline",
  "Edge/ns/edge/descend.yaml": `steps:
    - invoke: pub.math:subtractInts
      in: { num1: =levels, num2: 1 }
      out: { levels: =value }
    - branch:
        - { when: "%levels% > 0", invoke: edge:descend }`,
});
let server: Awaited<ReturnType<typeof startOneProcess>>;

beforeAll(async () => {
  server = await startOneProcess({
    packages: [folder.path, join(projectRoot, "e2e/packages/Probe")],
    env: {
      NODE_OPTIONS: "--max-old-space-size=160",
      MILLRACE_MAX_REQUESTS: `${MAX_REQUESTS}`,
      MILLRACE_MAX_BUFFERED_BYTES: `${BODY_LIMIT}`,
      MILLRACE_REQUEST_TIMEOUT_SECONDS: "3",
    },
  });
});

afterAll(async () => {
  await server?.[Symbol.asyncDispose]();
  folder[Symbol.dispose]();
});

const until = (series, check) => eventually(async () => check(await metricAt(server.url, series)));
const untilOpen = (count) => until("millrace_open_requests", (open) => open === count);

// Whatever a test did, the server is left holding nothing.
afterEach(async () => {
  await untilOpen(0);
  await until("millrace_buffered_bytes", (bytes) => bytes === 0);
});

async function post(body, headers = {}, path = "/invoke/edge/ignore") {
  const reply = await server.fetch(path, { method: "POST", body, headers, duplex: "half" });
  return { status: reply.status, error: (await reply.json()).$error };
}

describe("with a heap of 160 MB, each limit", () => {
  const binary = { "content-type": "application/octet-stream" };
  const zeros = (past) => Buffer.alloc(BODY_LIMIT + past);
  const nested = (open, close, type) => (past) =>
    post(open.repeat(500 + past) + close.repeat(500 + past), { "content-type": type });
  const entities = (times) =>
    `<!DOCTYPE a [<!ENTITY e "${"x".repeat(100_000)}">]><a>${"&e;".repeat(times)}</a>`;

  test.each([
    ["body size", "announced", (past) => post(zeros(past), binary)],
    ["body size", "in chunks", (past) => post(new Blob([zeros(past)]).stream(), binary)],
    [
      "body size",
      "once unpacked",
      (past) => post(gzipSync(zeros(past), { level: 1 }), { ...binary, "content-encoding": "gzip" }),
    ],
    ["nesting", "in XML", nested("<a>", "</a>", "text/xml")],
    ["nesting", "in JSON", nested("[", "]", "application/json")],
    [
      "call depth",
      "by recursion",
      (past) =>
        post(
          `levels=${1000 + past}`,
          { "content-type": "application/x-www-form-urlencoded" },
          "/invoke/edge/descend",
        ),
    ],
    [
      "entity expansion",
      "by repetition",
      (past) => post(entities(10 + past), { "content-type": "text/xml" }),
    ],
  ])("%s, %s, is served at its edge and refused just past it", async (limit, _, send) => {
    expect(await send(0)).toEqual({ status: 200 });
    expect(await send(1)).toEqual({ status: 413, error: expect.stringContaining(`the ${limit} limit`) });
  });

  test("holds over gRPC", async () => {
    const request = { service: "edge:ignore", body: zeros(1), contentType: binary["content-type"] };
    await expect(callGrpc(server.url, "Invoker/Invoke", request)).rejects.toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
    });
  });

  test("refuses a body that is announced as too large before any of it is sent", async () => {
    const headers = { "content-length": 2 ** 40, expect: "100-continue" };
    using client = await beginRequest(server.url, "POST /invoke/edge/ignore", headers);
    expect(await client.reply).toMatch(/^HTTP\/1.1 413/);
  });
});

describe("overload", () => {
  test("of requests is 503 with Retry-After, spares the probes, and passes when clients leave", async () => {
    using clients = new DisposableStack();
    for (let n = 0; n < MAX_REQUESTS; n++)
      clients.use(await beginRequest(server.url, "GET /invoke/probe/hang"));
    await untilOpen(MAX_REQUESTS);

    const refused = await server.fetch("/invoke/probe/open");
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "1"]);
    await expect(callGrpc(server.url, "Invoker/Invoke", { service: "probe:open" })).rejects.toMatchObject({
      code: status.UNAVAILABLE,
    });
    expect((await server.fetch("/readyz")).status).toBe(200);

    clients.dispose();
    await until('millrace_service_errors_total{service="probe:hang"}', (stopped) => stopped === MAX_REQUESTS);
    expect((await server.fetch("/invoke/probe/open")).status).toBe(200);
  });

  test("of bodies is 503 for the one that does not fit", async () => {
    const body = Buffer.alloc(40 * MiB);
    const headers = { "content-type": "application/octet-stream" };
    using first = await beginRequest(server.url, "POST /invoke/probe/hang", {
      ...headers,
      "content-length": body.length,
    });
    first.socket.write(body);
    await until("millrace_buffered_bytes", (bytes) => bytes === body.length);
    expect(await post(body, headers)).toMatchObject({ status: 503 });
  });
});

describe("a client", () => {
  test("that stalls in its body, in its gRPC message, or before reading its reply is dropped", async () => {
    using sender = await beginRequest(server.url, "POST /invoke/edge/ignore", { "content-length": 100 });
    sender.socket.write("{");

    const json = JSON.stringify({ text: "x".repeat(16 * MiB) });
    const headers = { authorization: basicLogin(), "content-length": json.length };
    using reader = await beginRequest(server.url, "POST /invoke/probe/respond", headers);
    reader.socket.pause().write(json);

    const session = connect(`http://${grpcAddressOf(server.url)}`);
    const call = session.request({
      ":method": "POST",
      ":path": "/millrace.v1.Invoker/Invoke",
      "content-type": "application/grpc",
    });
    call.write(Buffer.from([0, 0, 0, 1, 0]));

    const [trailers] = await once(call, "response");
    expect(trailers["grpc-status"]).toBe(`${status.DEADLINE_EXCEEDED}`);
    expect(await sender.reply).toMatch(/^HTTP\/1.1 408/);
    await untilOpen(0);
    session.destroy();
    reader.socket.resume();
    expect((await reader.reply).length).toBeLessThan(json.length);
  });

  test("that vanishes in mid-body leaves no error in the log", async () => {
    using client = await beginRequest(server.url, "POST /invoke/edge/ignore", { "content-length": 100 });
    client.socket.write("{");
    await untilOpen(1);
    client.socket.resetAndDestroy();
    await untilOpen(0);
    expect(server.output()).not.toContain('"level":"error"');
  });

  test("that vanishes with several requests on one connection frees them all", async () => {
    using client = await beginRequest(server.url, "GET /invoke/probe/hang", { connection: "keep-alive" });
    for (const service of ["hang", "open"])
      client.socket.write(`GET /invoke/probe/${service} HTTP/1.1\r\nHost: test\r\n\r\n`);
    await untilOpen(3);
    client.socket.destroy();
    await untilOpen(0);
  });
});
