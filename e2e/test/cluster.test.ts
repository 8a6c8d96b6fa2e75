import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { credentials, Metadata, makeClientConstructor, status } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { CALLEES, ROLES } from "@millrace/cli/roles";
import { silentLog } from "@millrace/core";
import { linkSettings, readSettings } from "@millrace/platform";
import { dialPort } from "@millrace/platform/link";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Cluster, startSixProcesses } from "../support/cluster.ts";
import { type Collector, startCollector } from "../support/collector.ts";
import { projectRoot } from "../support/command.ts";
import { callGrpc } from "../support/grpc.ts";
import { administer } from "../support/in-process-command.ts";
import { ADMIN_PASSWORD, basicLogin, clientOf } from "../support/server.ts";

let collector: Collector;
let cluster: Cluster;

beforeAll(async () => {
  collector = await startCollector();
  cluster = await startSixProcesses({
    packages: [join(projectRoot, "e2e/packages/Probe")],
    replicas: { gateway: 2, engine: 2 },
    env: { ...collector.env, MILLRACE_LOG_LEVEL: "debug" },
  });
});

afterAll(async () => {
  await cluster?.[Symbol.asyncDispose]();
  collector[Symbol.dispose]();
});

const run = (...args) => administer(cluster.url, ...args);

function newTrace() {
  const [traceId, root] = [16, 8].map((size) => randomBytes(size).toString("hex"));
  return { traceId, root, traceparent: `00-${traceId}-${root}-01` };
}

async function deploy(files) {
  using folder = tempFolder(files);
  await run("deploy", folder.path);
}

describe.concurrent("one connected trace", () => {
  const tour = (headers) => cluster.fetch("/invoke/probe/tour", { headers });
  const tourRoles = ["engine", "gateway", "renderer", "worker"];

  /** Waits until these spans have come, from these roles, and every span leads up to the caller's. */
  function connected({ traceId, root }, roles, names) {
    return eventually(() => {
      const spans = collector.spansOf(traceId);
      const known = new Set([root, ...spans.map(({ spanId }) => spanId)]);
      expect(spans.filter(({ parentSpanId }) => !known.has(parentSpanId))).toEqual([]);
      expect(spans.filter(({ parentSpanId }) => parentSpanId === root)).toHaveLength(1);
      expect(new Set(spans.map(({ service }) => service))).toEqual(
        new Set(roles.map((role) => `millrace-${role}`)),
      );
      expect(spans.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
      return spans.map(({ name }) => name);
    });
  }

  test.each([
    ["HTTP", tour, tourRoles],
    [
      "gRPC",
      (metadata) => callGrpc(cluster.url, "Invoker/Invoke", { service: "probe:tour" }, { metadata }),
      tourRoles,
    ],
    ["a job", (headers) => tour({ ...headers, prefer: "respond-async" }), [...tourRoles, "jobs"]],
  ])("follows %s through the processes, with a span for each service", async (_, call, roles) => {
    const trace = newTrace();
    await call({ traceparent: trace.traceparent });
    const names = await connected(trace, roles, ["probe:tour", "pub.db:closeAll", "renderer.renderTemplate"]);
    expect(names).not.toContain("INVOKE pub.db:closeAll");
  });

  test("has a span for each step on request", async () => {
    const trace = newTrace();
    await tour({ traceparent: trace.traceparent, "millrace-trace": "steps" });
    await connected(trace, tourRoles, ["INVOKE pub.db:closeAll"]);
  });
});

test("every role has its own metrics, and an engine counts each service's calls", async () => {
  await cluster.fetch("/invoke/probe/fail");
  for (const one of cluster.processes)
    expect(await one.metric("process_resident_memory_bytes")).toBeGreaterThan(0);
  const errors = await Promise.all(
    [0, 1].map((index) =>
      cluster.replica("engine", index).metric('millrace_service_errors_total{service="probe:fail"}'),
    ),
  );
  expect(errors.filter(Boolean)).toEqual([1]);
  expect(
    await cluster.replica("gateway").metric('millrace_requests_total{protocol="http",status="500"}'),
  ).toBe(1);
});

test("a session goes on at either gateway and either engine, with what it holds", async () => {
  const first = await cluster.fetch("/invoke/probe/remember?note=rye");
  const headers = { authorization: "", cookie: first.headers.get("set-cookie").split(";")[0] };
  for (const index of [1, 1, 0, 0]) {
    const later = await clientOf(cluster.replica("gateway", index).url)("/invoke/probe/remember", {
      headers,
    });
    expect((await later.json()).$session).toEqual({ note: "rye" });
  }
});

describe("the internal ports", () => {
  const link = loadSync(join(projectRoot, "proto/millrace/internal/v1/link.proto"))[
    "millrace.internal.v1.Link"
  ];
  const addressOf = (role) => `127.0.0.1:${cluster.replica(role).port + 1}`;
  const logins = {
    "no login": undefined,
    "a wrong secret": `Bearer ${"x".repeat(32)}`,
    "a user's login": basicLogin(),
  };

  test.each(CALLEES.gateway.flatMap((role) => Object.keys(logins).map((login) => [role, login])))(
    "the %s refuses %s",
    async (role, login) => {
      const client = new (makeClientConstructor(link, "Link"))(addressOf(role), credentials.createInsecure());
      const [error] = await once(
        client.exchange(Metadata.fromHttp2Headers({ authorization: logins[login] })),
        "error",
      );
      client.close();
      expect(error.code).toBe(status.UNAUTHENTICATED);
    },
  );

  test.each([
    ["engine", "invoke", { service: "probe:guarded" }],
    ["jobs", "listJobs", {}],
  ])("the %s refuses a user with too few rights, even from a service", async (role, method, request) => {
    const settings = readSettings(linkSettings, cluster.env);
    using remote = dialPort(role, [addressOf(role)], { settings, log: silentLog, bodyBytes: 1 });
    const as = (user) => remote.port[method]({ ...request, caller: { user } });
    await expect(as("partner")).rejects.toMatchObject({ problem: { code: "FORBIDDEN" } });
    await expect(as("Administrator")).resolves.toBeDefined();
  });

  test.each(CALLEES.gateway)("the %s serves nothing but probes over HTTP", async (role) => {
    expect((await clientOf(cluster.replica(role).url)("/invoke/probe/open")).status).toBe(404);
  });
});

test("no secret reaches a log, a trace or an error, even when a flow tries", async () => {
  const [global, alias, wrong] = ['hush"1 global', "hush2-alias", "hush3-wrong"];
  await run("globals", "set", "leaky.key", global, "--secret");
  await run(
    "aliases",
    "set",
    "db",
    "leaky",
    `postgres://shop:${alias}@127.0.0.1:${new URL(cluster.postgres.url).port}/x`,
  );
  await deploy({
    "Leaky/ns/leaky/tell.yaml": `steps:
      - map: { key: { value: "%leaky.key%", substitute: globals } }
      - invoke: pub.flow:getTransportInfo
      - invoke: pub.flow:tracePipeline
      - invoke: pub.math:addInts
        in: { num1: =key, num2: 1 }`,
    "Leaky/ns/leaky/connect.yaml": "steps:\n  - invoke: pub.db:getTables\n    in: { $dbAlias: leaky }",
  });
  const { traceId, traceparent } = newTrace();
  const errors = [];
  for (const [service, authorization] of [
    ["connect", basicLogin()],
    ["tell", basicLogin(wrong, wrong)],
    ["tell", basicLogin()],
  ])
    errors.push(
      await (
        await cluster.fetch(`/invoke/leaky/${service}`, { headers: { traceparent, authorization } })
      ).text(),
    );

  expect(errors[0]).toContain("password authentication failed");
  expect(JSON.parse(errors[2])).toMatchObject({
    $error: expect.stringContaining("****"),
    $errorInfo: { traceId },
  });
  await eventually(() => collector.spansOf(traceId).some(({ name }) => name === "leaky:tell"));
  const logged = cluster
    .output()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(logged).toContainEqual(
    expect.objectContaining({ role: "engine", traceId, msg: expect.stringContaining("key=****") }),
  );
  const { MILLRACE_CLUSTER_SECRET, MILLRACE_SECRET_KEY } = cluster.env;
  const passwords = [cluster.postgres.url, cluster.nats.url]
    .map((url) => new URL(url).password)
    .filter((one) => one.length > 16);
  const everything = [cluster.output(), collector.received(), ...errors].join();
  for (const secret of [
    "hush",
    ADMIN_PASSWORD,
    basicLogin().slice(6),
    MILLRACE_CLUSTER_SECRET,
    MILLRACE_SECRET_KEY,
    ...passwords,
  ])
    expect(everything).not.toContain(secret);
});

/** The answer names the version three times: from the flow, from one that it calls later, and from the renderer. */
const stamp = (version) => ({
  "Stamp/ns/stamp/late.yaml": `steps:\n  - map: { late: ${version} }`,
  "Stamp/templates/stamp.txt": version,
  "Stamp/ns/stamp/tell.yaml": `steps:
    - map: { early: ${version} }
    - switch: slow
      cases:
        - { when: yes, invoke: probe:pause }
        - { when: $default, invoke: probe:echo }
    - invoke: stamp:late
    - invoke: pub.report:runTemplateOnPipe
      in: { $template: stamp.txt, $package: Stamp }`,
});

async function versionsFrom(url, query = "") {
  const reply = await clientOf(url)(`/invoke/stamp/tell${query}`);
  const { early, late, $txt, $error } = await reply.json();
  return reply.ok ? [early, late, $txt].join(" ") : `${reply.status} ${$error}`;
}

test("under load, a deploy, a rollback and the SIGTERM of an engine fail no request and mix no versions", async () => {
  await deploy(stamp("one"));
  const gateways = [0, 1].map((index) => cluster.replica("gateway", index).url);
  await eventually(async () => (await versionsFrom(gateways[1])) === "one one one");
  const answers = [];
  let isOver = false;
  const clients = Array.from({ length: 16 }, async (_, n) => {
    // The slow ones are in flight during every change.
    while (!isOver) answers.push(await versionsFrom(gateways[n % 2], n < 4 ? "?slow=yes" : "").catch(String));
  });
  const until = (answer) => {
    const from = answers.length;
    return eventually(() => answers.slice(from).filter((one) => one === answer).length >= 100);
  };
  try {
    await until("one one one");
    await deploy(stamp("two"));
    await until("two two two");
    await run("rollback");
    await until("one one one");
    const leaving = cluster.replica("engine");
    await eventually(async () => (await leaving.metric("millrace_link_running_calls")) > 0);
    expect(await leaving.stop()).toMatchObject({ code: 0 });
    await until("one one one");
  } finally {
    isOver = true;
    await Promise.all(clients);
  }
  expect(new Set(answers)).toEqual(new Set(["one one one", "two two two"]));
});

test("deployed packages are served while the registry and Postgres are down, and a registry waits for Postgres", async () => {
  await deploy(stamp("three"));
  const registry = cluster.replica("registry");
  await registry.kill();
  await cluster.postgres.stop();
  expect(await versionsFrom(cluster.url)).toBe("three three three");

  const restarted = registry.restart();
  await eventually(() => registry.output().includes("waiting for it"));
  expect((await fetch(`${registry.url}/readyz`)).status).toBe(503);
  await cluster.postgres.restart();
  await restarted;
  await deploy(stamp("four"));
  expect(await versionsFrom(cluster.url)).toBe("four four four");
});

test("every role ends cleanly on SIGTERM", async () => {
  for (const role of ROLES) expect(await cluster.replica(role).stop(), role).toMatchObject({ code: 0 });
});
