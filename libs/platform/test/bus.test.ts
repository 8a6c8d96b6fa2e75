import { silentLog } from "@millrace/core";
import { localBus, natsOptions, openNats } from "@millrace/platform/nats";
import { eventually, testNats } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";

const nats = await testNats();
afterAll(() => nats[Symbol.asyncDispose]());

test.each(["local", "NATS"])("the %s bus matches subjects and survives a failing listener", async (kind) => {
  await using remote = await openNats(nats.url, silentLog);
  const bus = kind === "local" ? localBus() : remote;
  const heard: string[] = [];
  bus.subscribe(">", () => JSON.parse("{"));
  bus.subscribe("a.b", () => heard.push("stopped"))();
  for (const pattern of ["a.b", "a.*", "a.>", "end"]) {
    bus.subscribe(pattern, (payload, subject) => heard.push(`${pattern} ${subject} ${Buffer.from(payload)}`));
  }
  for (const subject of ["a", "a.b", "a.b.c", "end"]) bus.publish(subject, "é");
  await eventually(() => heard.includes("end end é"));
  expect(heard.sort()).toEqual(["a.* a.b é", "a.> a.b é", "a.> a.b.c é", "a.b a.b é", "end end é"]);
});

test("a bus opens while NATS is down, and comes back after each loss", async () => {
  await nats.stop();
  await using bus = await openNats(nats.url, silentLog);
  expect(bus.connection).toBeUndefined();
  let [connections, heard] = [0, 0];
  bus.onConnect(() => connections++);
  bus.subscribe("ping", () => heard++);

  for (const [round, comeBack] of [nats.restart, nats.wipe].entries()) {
    await comeBack();
    await eventually(() => connections === round + 1);
    bus.publish("ping");
    await eventually(() => heard === round + 1);
  }
});

test.each([
  { url: "nats://me:p%40ss@a:1,nats://b:2", want: { servers: ["a:1", "b:2"], user: "me", pass: "p@ss" } },
  { url: "tls://token@a", want: { servers: ["a"], token: "token", tls: {} } },
  { url: "localhost:4222", want: { servers: ["localhost:4222"] } },
])("reads $url", ({ url, want }) => expect(natsOptions(url)).toMatchObject(want));
