import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:https";
import { createServer } from "node:net";
import { join } from "node:path";
import { credentials } from "@grpc/grpc-js";
import { isPortFree } from "@millrace/platform/embedded";
import { copyPostgresTemplate, eventually, freePort, makeCertificate, tempFolder } from "@millrace/testing";
import { expect, onTestFinished, test } from "vitest";
import { millrace, projectRoot, spawnMillrace } from "../support/command.ts";
import { callGrpc } from "../support/grpc.ts";
import { basicLogin, clientOf, metricAt, startOneProcess, untilReady } from "../support/server.ts";

const probe = join(projectRoot, "e2e/packages/Probe");

function serve(args, env = {}) {
  const running = spawnMillrace(["serve", "--packages", probe, ...args], { env });
  onTestFinished(async () => void (running.process.kill() && (await running.finished)));
  return running;
}

const embeddedPorts = (data) =>
  ["postgres", "nats"].map((name) => Number(new URL(readFileSync(join(data, name, "url"), "utf8")).port));

test("a first start makes a password, and the data and the password outlast kill -9", async () => {
  using data = tempFolder();
  const port = await freePort(2);
  const url = `http://127.0.0.1:${port}`;
  const args = ["--port", `${port}`, "--data", data.path];
  const first = serve(args);
  await untilReady(url, first);
  const headers = {
    authorization: basicLogin("Administrator", /Administrator is (\w+)/.exec(first.output())[1]),
  };
  await clientOf(url)("/admin/globals/kept", { method: "PUT", headers, body: '{"value":"rye"}' });
  first.process.kill("SIGKILL");
  await first.finished;

  const second = serve(args);
  await untilReady(url, second);
  expect(second.output()).not.toContain("Administrator is");
  expect(await (await clientOf(url)("/admin/globals", { headers })).json()).toMatchObject([{ value: "rye" }]);

  second.process.kill();
  expect(await second.finished).toMatchObject({ code: 0 });
  expect(await Promise.all(embeddedPorts(data.path).map(isPortFree))).toEqual([true, true]);
});

test("SIGTERM lets calls finish over HTTP and gRPC, and takes no new ones", async () => {
  await using server = await startOneProcess({ packages: [probe] });
  await callGrpc(server.url, "Invoker/Invoke", { service: "probe:echo" });
  const overHttp = server.fetch("/invoke/probe/pause");
  const overGrpc = callGrpc(server.url, "Invoker/Invoke", { service: "probe:pause" });
  await eventually(async () => (await metricAt(server.url, "millrace_open_requests")) === 2);
  server.running.process.kill();
  await eventually(() => isPortFree(Number(new URL(server.url).port)));
  expect(await (await overHttp).json()).toMatchObject({ paused: "yes" });
  expect(JSON.parse((await overGrpc).json)).toMatchObject({ paused: "yes" });
  expect(await server.running.finished).toMatchObject({ code: 0 });
});

test("HTTP and gRPC use the certificate, and take up a renewed one", async () => {
  using folder = tempFolder();
  await copyPostgresTemplate(join(folder.path, "data/postgres"));
  const port = await freePort(2);
  const { certFile, keyFile, cert } = makeCertificate(folder.path);
  serve([
    "--port",
    `${port}`,
    "--data",
    join(folder.path, "data"),
    "--https-cert",
    certFile,
    "--https-key",
    keyFile,
  ]);

  async function callTrusting(ca) {
    const url = `https://localhost:${port}`;
    const [response] = await once(get(`${url}/invoke/probe/open`, { ca, agent: false }), "response");
    expect(response.resume().statusCode).toBe(200);
    const options = { credentials: credentials.createSsl(ca), metadata: { authorization: "" } };
    expect(await callGrpc(url, "Invoker/Invoke", { service: "probe:open" }, options)).toMatchObject({
      status: 200,
    });
  }
  await eventually(() => callTrusting(cert));
  const renewed = makeCertificate(folder.path);
  await eventually(() => callTrusting(renewed.cert));
});

test.each([
  {
    when: "the port is in use",
    taken: 0,
    code: 1,
    says: /^error: port \d+ is already in use\n {2}hint: --port/m,
  },
  {
    when: "the gRPC port is in use",
    taken: 1,
    code: 1,
    says: /already in use\n {2}hint: gRPC takes the port after/,
  },
  {
    when: "the database is down",
    args: (port) => ["--database-url", `postgres://shop:hush@127.0.0.1:${port + 2}/orders`],
    code: 1,
    says: /^error: Postgres at 127.0.0.1:\d+\/orders is unavailable: connect ECONNREFUSED/m,
  },
  {
    when: "a role lacks settings",
    args: () => ["--role", "worker"],
    code: 2,
    says: /needs MILLRACE_CLUSTER_SECRET, MILLRACE_REGISTRY_ADDRESS/,
  },
])("serve says so when $when", async ({ taken, args = () => [], code, says }) => {
  using folder = tempFolder();
  const port = await freePort(3);
  await using other = taken === undefined ? undefined : createServer().listen(port + taken, "127.0.0.1");
  if (other) await copyPostgresTemplate(join(folder.path, "postgres"));
  const ended = await millrace([
    "serve",
    "--port",
    `${port}`,
    "--data",
    folder.path,
    "--nats-url",
    "none",
    ...args(port),
  ]);
  expect(ended).toMatchObject({ code, stderr: expect.stringMatching(says) });
  expect(ended.stderr).not.toMatch(/hush|^ +at /m);
});
