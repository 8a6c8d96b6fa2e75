import { storageCapability } from "@millrace/contracts";
import { Cancellation, problemError } from "@millrace/core";
import { type Environment, Execution, environmentOf, Frame, namespaceOf } from "@millrace/flow";
import { JavaNumber, recordFromPlain, recordToPlain } from "@millrace/values";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { builtins } from "../src/index.ts";
import { withoutServer } from "./support/invoke.ts";

let environment: Environment;
beforeEach(() => {
  const globals = (name) => ({ "cache.tokens.seconds": "60" })[name];
  environment = environmentOf({ namespace: namespaceOf(builtins), capabilities: withoutServer(), globals });
});
afterEach(() => vi.useRealTimers());

/** A top-level call that stays open, so that it keeps its locks. */
function openCall(folder, fixed = {}, options = {}) {
  const execution = new Execution(environment, options);
  async function call(name, input = {}) {
    const pipeline = recordFromPlain({ ...fixed, ...input });
    await Frame.root(execution).invoke(name.includes(":") ? name : `${folder}:${name}`, pipeline);
    return recordToPlain(pipeline);
  }
  return Object.assign(call, { end: () => execution.lifetime.end({ failed: false }) });
}

const storeCall = (options) => openCall("pub.storage", { storeName: "s", waitLength: "0" }, options);
const skip = (ms) => vi.setSystemTime(Date.now() + ms);

test.each([
  ["SHARE a", "SHARE a", true],
  ["SHARE a", "EXCLUSIVE a", false],
  ["Exclusive a", "Read a", false],
  ["EXCLUSIVE a", "EXCLUSIVE b", true],
  ["SHARE a", "EXCLUSIVE", false],
  ["EXCLUSIVE", "SHARE a", false],
  ["SHARE", "EXCLUSIVE a", true],
])("while one call holds %s, another gets %s: %s", async (held, wanted, isGranted) => {
  const lock = (call, words) => call("lock", { lockMode: words.split(" ")[0], key: words.split(" ")[1] });
  const [first, second] = [storeCall(), storeCall()];
  await lock(first, held);
  if (!isGranted) {
    await expect(lock(second, wanted)).rejects.toThrow("still locked by another call");
    await first.end();
  }
  await lock(second, wanted);
});

test.each([
  ["put", (call) => call("put", { key: "a", value: {} })],
  ["remove", (call) => call("remove", { key: "a" })],
  ["unlock", (call) => call("unlock", { key: "a" })],
  ["three minutes", () => skip(180_001)],
])("a lock ends with %s", async (_ending, end) => {
  const [first, second] = [storeCall(), storeCall()];
  await first("get", { key: "a", lockMode: "EXCLUSIVE" });
  await first("get", { key: "a" });
  await expect(second("get", { key: "a" })).rejects.toThrow("still locked");
  await end(first);
  await second("get", { key: "a" });
});

test("of two readers that both go on to write, one is told at once, and the other writes", async () => {
  const [first, second] = [storeCall(), storeCall()];
  await Promise.all([first("get", { key: "a" }), second("get", { key: "a" })]);
  const writing = first("put", { key: "a", value: { by: "first" }, waitLength: "60000" });
  await expect(second("put", { key: "a", value: { by: "second" }, waitLength: "60000" })).rejects.toThrow(
    "both want to write",
  );
  await writing;
  expect((await second("get", { key: "a" })).value).toEqual({ by: "first" });
});

test("a call that waits for a lock can be cancelled", async () => {
  const cancellation = new Cancellation();
  await storeCall()("lock", { lockMode: "EXCLUSIVE" });
  const waiting = storeCall({ cancellation })("get", { key: "a", waitLength: "600000" });
  cancellation.cancel();
  await expect(waiting).rejects.toThrow("cancelled");
});

test("an add whose answer is lost still says that it added", async () => {
  const storage = environment.capabilities.need(storageCapability);
  const { writeSlot } = storage;
  vi.spyOn(storage, "writeSlot").mockImplementationOnce(async (write) => {
    await writeSlot(write);
    throw problemError("UNAVAILABLE", "the connection was lost");
  });
  const call = storeCall();
  expect((await call("add", { key: "a" })).result).toBe("true");
  expect((await call("add", { key: "a" })).result).toBe("false");
  expect((await call("deleteStore")).count).toBe("1");
  expect((await call("keys")).keys).toEqual([]);
});

test("a cache tells keys apart by type, and forgets after its time", async () => {
  const call = openCall("pub.cache", { cacheManagerName: "m", cacheName: "tokens" });
  const one = new JavaNumber("Long", "1");
  await call("putAll", {
    elements: [
      { key: "1", value: "text" },
      { key: one, value: { a: "b" } },
    ],
  });
  await call("put", { cacheName: "other", key: "1", value: "kept" });
  expect((await call("getAll", { keys: [one, "1", "2"] })).elements.map(({ value }) => value)).toEqual([
    { a: "b" },
    "text",
    null,
  ]);
  expect((await call("getKeys")).keys).toHaveLength(2);
  skip(61_000);
  expect((await call("containsKey", { key: "1" })).found).toBe("false");
  expect((await call("get", { cacheName: "other", key: "1" })).value).toBe("kept");
  await call("removeAll", { cacheName: "other" });
  expect((await call("remove", { cacheName: "other", key: "1" })).removed).toBe("false");
});

test("the atomic changes of a cache happen only as expected", async () => {
  const call = openCall("pub.cache.atomic", { cacheManagerName: "m", cacheName: "c", key: "k" });
  expect(await call("replaceIfKeyExists", { value: "0" })).toMatchObject({ keyExists: "false" });
  expect(await call("putIfAbsent", { value: "1" })).toMatchObject({ keyExists: "false" });
  expect(await call("putIfAbsent", { value: "2" })).toMatchObject({ keyExists: "true", oldValue: "1" });
  expect(await call("replace", { oldValue: "2", newValue: "3" })).toMatchObject({ replaced: "false" });
  expect(await call("replace", { oldValue: "1", newValue: "4" })).toMatchObject({ replaced: "true" });
  expect(await call("replaceIfKeyExists", { value: "5" })).toMatchObject({
    keyExists: "true",
    oldValue: "4",
  });
  expect(await call("remove", { value: "4" })).toMatchObject({ removed: "false" });
  expect(await call("remove", { value: "5" })).toMatchObject({ removed: "true" });
});

const syncCall = () => openCall("pub.sync", { key: "k", time: "60" });

test("a notification reaches all who wait, and for a minute those who come later", async () => {
  const waits = [syncCall()("wait"), syncCall()("wait")];
  await expect(syncCall()("wait", { exclusive: "yes" })).rejects.toThrow("cannot obtain exclusive wait");
  expect((await syncCall()("notify", { value: { n: "1" } })).notified).toBe("2");
  for (const wait of [...waits, syncCall()("wait")]) expect((await wait).value).toEqual({ n: "1" });
  skip(61_000);
  await expect(syncCall()("wait", { time: "0" })).rejects.toThrow("wait timed out");
});

test("an exclusive wait keeps others out, and uses the notification up", async () => {
  const waiting = syncCall()("wait", { exclusive: "yes" });
  await expect(syncCall()("wait")).rejects.toThrow("already in exclusive wait");
  await syncCall()("notify", { value: { n: "1" } });
  expect((await waiting).value).toEqual({ n: "1" });
  await expect(syncCall()("wait", { time: "0" })).rejects.toThrow("wait timed out");
});
