import { configurationFrom, fixedCatalog } from "@millrace/contracts";
import { Cancellation, silentLog } from "@millrace/core";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { DataRecord } from "@millrace/values";
import { afterEach, expect, test, vi } from "vitest";
import { ServiceWorker, workerSettings } from "../src/index.ts";

function workerRunning(run) {
  const catalog = createCatalog([
    openPackage("T", memoryFiles("T", new Map([["ns/t/coded.yaml", "kind: java"]]))),
  ]);
  const parts = { catalog: fixedCatalog(catalog), configuration: configurationFrom({}), log: silentLog };
  const worker = new ServiceWorker(readSettings(workerSettings, {}), {
    ...parts,
    runners: { java: () => ({ run }) },
  });
  const base = {
    service: "t:coded",
    caller: { user: "u" },
    callId: "1",
    catalogId: catalog.id,
    flow: { name: "", dialect: "modern" },
  };
  return {
    worker,
    call: (more, options) => worker.run({ ...base, pipeline: new DataRecord(), ...more }, options),
  };
}

afterEach(() => vi.useRealTimers());

test("an abandoned call is rolled back, and can then neither go on nor commit", async () => {
  vi.useFakeTimers();
  const endings = [];
  const { worker, call } = workerRunning(
    (_, { execution }) => void execution.lifetime.onEnd((ending) => void endings.push(ending)),
  );
  expect((await call()).holds).toBe("connections");
  await vi.advanceTimersByTimeAsync(600_000);
  expect(endings).toEqual([{ failed: true }]);
  await expect(call({ continues: true })).rejects.toMatchObject({
    problem: { code: "UNAVAILABLE", retryable: true },
  });
  await expect(worker.endCall({ callId: "1", continues: true, failed: false })).rejects.toThrow(
    "rolled back",
  );
});

test.each(["between two steps", "during a step"])(
  "a call whose engine goes away %s is rolled back at once, and its session stays",
  async (when) => {
    const endings = [];
    const link = new Cancellation();
    const { call } = workerRunning((_, { execution }) => {
      execution.lifetime.onEnd(({ failed }) => void endings.push({ of: "call", failed }));
      execution.sessionLifetime.onEnd(() => void endings.push({ of: "session" }));
      if (when === "during a step") link.cancel();
    });
    await call({ caller: { user: "u", session: "s" } }, { link });
    link.cancel();
    await new Promise(setImmediate);
    expect(endings).toEqual([{ of: "call", failed: true }]);
  },
);

test("a session outlives its calls, and belongs to one user", async () => {
  const { call } = workerRunning((pipeline, { execution }) => {
    pipeline.set("visits", `${++execution.sessionLifetime.keep("counter", () => ({ visits: 0 })).visits}`);
  });
  const visits = async (user, callId) =>
    (await call({ callId, caller: { user, session: "s" } })).pipeline.get("visits");
  expect([await visits("a", "1"), await visits("a", "2"), await visits("b", "3")]).toEqual(["1", "2", "1"]);
});

test("what a coded service invokes goes back to the engine", async () => {
  const { call } = workerRunning((pipeline, caller) => caller.invoke("a:flow", pipeline));
  const { pipeline, holds } = await call(
    {},
    { callback: async ({ service }) => DataRecord.of({ ran: service }) },
  );
  expect([[...pipeline], holds]).toEqual([[["ran", "a:flow"]], "nothing"]);
});
