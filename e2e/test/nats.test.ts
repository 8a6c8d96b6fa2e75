import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { natsOptions } from "@millrace/platform/nats";
import { eventually, type ServerControl, testNats, testPostgres } from "@millrace/testing";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect, headers, type NatsConnection } from "@nats-io/transport-node";
import { afterAll, beforeAll, expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { deliveryOn } from "../support/delivery.ts";
import { startOneProcess, type TestServer } from "../support/server.ts";

const opened = new AsyncDisposableStack();
let postgres: ServerControl;
let natsServer: ServerControl;
let server: TestServer;
let nats: NatsConnection;
const { entries, job } = deliveryOn({ fetch: (path, init) => server.fetch(path, init) });

beforeAll(async () => {
  postgres = opened.use(await testPostgres());
  natsServer = opened.use(await testNats());
  server = opened.use(
    await startOneProcess({
      packages: ["Delivery", "Probe", "Wire"].map((name) => join(projectRoot, "e2e/packages", name)),
      env: {
        MILLRACE_DATABASE_URL: postgres.url,
        MILLRACE_NATS_URL: natsServer.url,
        MILLRACE_NATS_USER: "mill",
      },
    }),
  );
  nats = opened.use(await connect(natsOptions(natsServer.url)));
});
afterAll(() => opened.disposeAsync());

function headersOf(given: Record<string, string>) {
  const made = headers();
  for (const [name, value] of Object.entries(given)) made.set(name, value);
  return made;
}

async function nextOn(subject: string) {
  for await (const message of nats.subscribe(subject, { max: 1, timeout: 30_000 })) return message;
  throw new Error(`nothing came on ${subject}`);
}

async function submit(service: string, body: string, given: Record<string, string> = {}) {
  const replyTo = `outcomes.${randomUUID()}`;
  const reply = nextOn(replyTo);
  nats.publish(`millrace.jobs.submit.${service}`, body, {
    headers: headersOf({ "Reply-To": replyTo, ...given }),
  });
  return JSON.parse((await reply).string());
}

const held = async () => (await (await jetstreamManager(nats)).streams.info("MILLRACE_JOBS")).state.messages;

test("a plain publish is a job of the configured user, whose outcome goes to the done subject", async () => {
  const done = nextOn("millrace.jobs.done.*");
  nats.publish("millrace.jobs.submit.wire.xml", "<order>rye</order>");
  const message = await done;
  const outcome = JSON.parse(message.string());
  expect(outcome).toMatchObject({ status: "DONE", result: { document: { order: "rye" } } });
  expect(message.subject).toBe(`millrace.jobs.done.${outcome.tid}`);
  expect(await job(outcome.tid)).toMatchObject({ owner: "mill", origin: "nats" });
});

test("Nats-Msg-Id is the idempotency key, and each repeat's Reply-To gets the first outcome", async () => {
  const [diary, id] = [randomUUID(), { "Nats-Msg-Id": randomUUID() }];
  const body = JSON.stringify({ diary, entry: "a" });
  const first = await submit("delivery.note", body, id);
  expect(await submit("delivery.note", body, id)).toEqual(first);
  expect(await submit("delivery.note", JSON.stringify({ diary, entry: "b" }), id)).toMatchObject({
    status: "FAILED",
    error: { $errorInfo: { code: "KEY_REUSED" } },
  });
  expect((await submit("probe.echo", body, id)).status).toBe("DONE");
  expect(await entries(diary)).toEqual(["a"]);
});

test.each([
  ["delivery.nothing", "{}", "UNKNOWN_SERVICE"],
  ["nothing", "{}", "UNKNOWN_SERVICE"],
  ["probe.guarded", "{}", "FORBIDDEN"],
  ["pub.flow.debugLog", "{}", "FORBIDDEN"],
  ["probe.echo", "<order>", "BAD_INPUT"],
])("%s with %s can never run, and becomes a FAILED job", async (service, body, code) => {
  const { tid } = await submit(service, body);
  expect(await job(tid)).toMatchObject({
    status: "FAILED",
    reason: "rejected",
    error: { $errorInfo: { code } },
  });
  await eventually(async () => (await held()) === 0);
});

test("an outcome is not published to a subject of the server's own", async () => {
  const done = nextOn("millrace.jobs.done.*");
  nats.publish("millrace.jobs.submit.probe.echo", "{}", {
    headers: headersOf({ "Reply-To": "millrace.jobs.submit.probe.echo" }),
  });
  expect((await done).json()).toMatchObject({
    status: "FAILED",
    error: { $error: expect.stringContaining("Reply-To") },
  });
});

// This client refuses to write such names, but those of other languages do not.
test.each(["Order No", "Größe"])("a header named %s makes a FAILED job that says so", async (name) => {
  const done = nextOn("millrace.jobs.done.*");
  const sent = Object.assign(headers(), { encode: () => Buffer.from(`NATS/1.0\r\n${name}: 7\r\n\r\n`) });
  nats.publish("millrace.jobs.submit.probe.echo", "{}", { headers: sent });
  expect((await done).json()).toMatchObject({
    status: "FAILED",
    error: { $error: expect.stringContaining("header name") },
  });
  await eventually(async () => (await held()) === 0);
});

test("a traceparent with a tail that Postgres cannot store does not hold up its job", async () => {
  const traceparent = `01-${"a".repeat(32)}-${"b".repeat(16)}-01-\0`;
  expect((await submit("probe.echo", "{}", { traceparent })).status).toBe("DONE");
});

test("an outcome too large for NATS says where it is", async () => {
  const outcome = await submit("probe.respond", JSON.stringify({ text: "x".repeat(600_000) }));
  expect(outcome).toMatchObject({ status: "DONE", truncated: true, location: `/tx/${outcome.tid}` });
});

test("a message stays in the stream until Postgres has committed its job", async () => {
  const manager = await jetstreamManager(nats);
  await postgres.stop();
  const reply = nextOn("outcomes.late");
  await jetstream(nats).publish("millrace.jobs.submit.probe.echo", "{}", {
    headers: headersOf({ "Reply-To": "outcomes.late" }),
  });
  await eventually(async () => (await manager.consumers.info("MILLRACE_JOBS", "intake")).num_redelivered > 0);
  expect(await held()).toBe(1);
  await postgres.restart();
  expect((await reply).json()).toMatchObject({ status: "DONE" });
  await eventually(async () => (await held()) === 0);
});

test("the stream is made again when NATS comes back without it", async () => {
  await natsServer.wipe();
  await eventually(held);
  expect((await submit("probe.echo", "{}")).status).toBe("DONE");
});
