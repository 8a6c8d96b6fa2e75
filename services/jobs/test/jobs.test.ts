import { randomUUID } from "node:crypto";
import type { Invocation, Jobs, Message, TaskDefinition } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { eventually } from "@millrace/testing";
import { DataRecord } from "@millrace/values";
import { describe, expect, onTestFinished, test } from "vitest";
import { caller, invocation, jobManagers } from "./support/managers.ts";

const newDeployment = jobManagers();
const answer = (by: string) => ({ pipeline: DataRecord.of({ by }) });
const outcome = (jobs: Jobs, tid: string) => jobs.retrieve({ caller, tid, waitMs: 30_000 });
const trail = async (jobs: Jobs, tid: string) =>
  (await jobs.showJob({ caller, tid })).audit.map(({ event }) => event).join(" ");

describe("a runner that is paused past its lease", () => {
  async function pausedInMidService(jobHeuristic: boolean) {
    const { start } = await newDeployment();
    const [begun, finish] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    const settings = { jobLeaseSeconds: 0.5, jobHeuristic };
    const first = await start(async () => {
      begun.resolve();
      await finish.promise;
      return answer("first");
    }, settings);
    const { tid } = await first.submit({ invocation });
    await begun.promise;
    const wake = first.freeze();
    const second = await start(() => answer("second"), settings);
    const before = await outcome(second, tid);
    finish.resolve();
    wake();
    await eventually(() => first.count("given.lease") > 0);
    // A statement that was sent later has been answered.
    await first.invoke({ invocation });
    expect(await outcome(first, tid)).toEqual(before);
    return { ...before, trail: await trail(second, tid) };
  }

  test("loses its job to another, and cannot overwrite the outcome", async () => {
    const { result, trail } = await pausedInMidService(false);
    expect([result?.pipeline?.get("by"), trail]).toEqual([
      "second",
      "accepted started interrupted started done",
    ]);
  });

  test("leaves a heuristic failure and no second run, if the server is so set", async () => {
    const failure = {
      status: "FAILED",
      reason: "heuristic",
      attempts: 1,
      trail: "accepted started interrupted failed",
    };
    expect(await pausedInMidService(true)).toMatchObject(failure);
  });
});

test("an outcome outlasts a restart of Postgres, without a second run", async () => {
  const { start, postgres } = await newDeployment();
  const [begun, finish] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const jobs = await start(async () => {
    begun.resolve();
    await finish.promise;
    return answer("first");
  });
  const { tid } = await jobs.submit({ invocation });
  await begun.promise;
  await postgres.stop();
  finish.resolve();
  await expect(jobs.submit({ invocation })).rejects.toMatchObject({
    problem: { code: "UNAVAILABLE", retryable: true },
  });
  await postgres.restart();
  expect(await eventually(() => outcome(jobs, tid))).toMatchObject({ status: "DONE", attempts: 1 });
});

test("a database that confirms commits before they are on disk is warned of", async () => {
  const { start, database, warnings } = await newDeployment();
  await start(() => answer("first"));
  expect(warnings).toEqual([]);
  await database.query("alter system set synchronous_commit = off");
  onTestFinished(async () => {
    await database.query("alter system reset synchronous_commit");
    await database.query("select pg_reload_conf()");
  });
  await database.query("select pg_reload_conf()");
  await eventually(
    async () => (await database.query("show synchronous_commit")).rows[0]?.synchronous_commit === "off",
  );
  await start(() => answer("second"));
  expect(warnings).toEqual([{ setting: "synchronous_commit" }]);
});

test("a job that brings down every runner fails in the end, and one that finds no engine only waits", async () => {
  const { start } = await newDeployment();
  let calls = 0;
  const jobs = await start(
    () => {
      if (++calls <= 3) throw problemError("UNAVAILABLE", "no engine is up", { retryable: true });
      throw problemError("UNAVAILABLE", "lost", { errorType: "millrace.ConnectionLost" });
    },
    { jobMaxInterruptions: 2, jobBackoffSeconds: 0.01 },
  );
  expect(await jobs.invoke({ invocation })).toMatchObject({
    status: "FAILED",
    reason: "retries",
    attempts: 2,
  });
});

test("jobs that arrive together share their commits, and are listed page by page", async () => {
  const { start } = await newDeployment();
  const jobs = await start(() => answer("first"), { jobConcurrency: 1000 });
  // Until the manager has seen that no backlog waits, new jobs queue up behind it.
  const done = [await jobs.invoke({ invocation })];
  done.push(...(await Promise.all(Array.from({ length: 200 }, () => jobs.invoke({ invocation })))));
  expect([jobs.count("insert into jobs"), jobs.count("given.lease")]).toEqual([2, 2]);

  const first = await jobs.listJobs({ caller, limit: 150 });
  const second = await jobs.listJobs({ caller, limit: 150, after: first.next });
  expect([...first.jobs, ...second.jobs].map(({ tid }) => tid).sort()).toEqual(
    done.map(({ tid }) => tid).sort(),
  );
  expect(second.next).toBeUndefined();
});

test("a chain waits behind a FAILED transaction, also past one that was given up, until it is ended", async () => {
  const { start } = await newDeployment();
  const jobs = await start(() => answer("first"));
  const expired = await jobs.start({ caller, ttlSeconds: 0.01 });
  const middle = await jobs.start({ caller, follows: expired.tid });
  const { tid } = await jobs.start({ caller, follows: middle.tid });
  await jobs.submit({ invocation, tid });
  await jobs.end({ caller, tid: middle.tid });
  await outcome(jobs, expired.tid);
  expect(await jobs.showJob({ caller, tid })).toMatchObject({ status: "NEW", blocked: true });
  await jobs.end({ caller, tid: expired.tid });
  expect((await outcome(jobs, tid)).status).toBe("DONE");
});

test("retention deletes finished jobs, FAILED ones later, and never one that waits", async () => {
  const { start, database } = await newDeployment();
  const jobs = await start(() => answer("first"));
  await jobs.invoke({ invocation });
  await jobs.start({ caller });
  await jobs.cancelJob({ caller, tid: (await jobs.start({ caller })).tid });
  await database.query("update jobs set finished_at = finished_at - interval '8 days'");
  await start(() => answer("second"));
  await eventually(async () =>
    expect((await jobs.listJobs({ caller })).jobs.map(({ status }) => status)).toEqual(["NEW", "FAILED"]),
  );
});

describe("a trigger", () => {
  const trigger = (keys = "") => ({
    "Shop/ns/shop/onOrder.yaml": `kind: trigger\non: {document: "shop:Order", service: "shop:order", as: order}\n${keys}`,
  });
  const order = (entry: string): Message => ({
    id: randomUUID(),
    destination: { kind: "document", name: "shop:Order" },
    content: DataRecord.of({ entry }),
  });

  function recorder() {
    const entries: string[] = [];
    async function engine({ input }: Invocation) {
      const entry = input?.getRecord("order")?.getString("entry") ?? "";
      await new Promise(setImmediate);
      entries.push(entry);
      if (entry === "bad") throw problemError("SERVICE_FAILED", "bad", { service: "shop:order" });
      return {};
    }
    return { entries, engine };
  }

  test("that is serial keeps the order across replicas, and takes a repeated message once", async () => {
    const { start } = await newDeployment(trigger());
    const { entries, engine } = recorder();
    const replicas = [await start(engine), await start(engine)];
    const wanted = Array.from({ length: 30 }, (_, index) => (index === 9 ? "bad" : `${index}`));
    for (const entry of wanted) {
      const messages = [order(entry)];
      await Promise.all(replicas.map((jobs) => jobs.publish({ caller, messages })));
    }
    await eventually(() => expect(entries).toEqual(wanted));
  });

  test("that is suspended keeps its messages, which then go before any new one", async () => {
    const { start, deploy } = await newDeployment(trigger("suspended: true"));
    const { entries, engine } = recorder();
    const [one, other] = [await start(engine), await start(engine)];
    await one.publish({ caller, messages: ["a", "b", "c"].map(order) });
    expect((await one.listJobs({ caller })).jobs).toEqual([]);
    deploy(trigger());
    await other.publish({ caller, messages: [order("d")] });
    await eventually(() => expect(entries).toEqual(["a", "b", "c", "d"]));
  });

  test("that suspends on an error goes on once the failed job is cancelled", async () => {
    const { start } = await newDeployment(trigger("suspendOnError: true"));
    const { entries, engine } = recorder();
    const jobs = await start(engine);
    await jobs.publish({ caller, messages: ["bad", "next"].map(order) });
    const failed = await eventually(
      async () => (await jobs.listJobs({ caller, status: "FAILED" })).jobs[0] ?? false,
    );
    expect((await jobs.listJobs({ caller, status: "NEW" })).jobs).toMatchObject([{ blocked: true }]);
    await jobs.cancelJob({ caller, tid: failed.tid });
    await eventually(() => expect(entries).toEqual(["bad", "next"]));
  });
});

describe("a task", () => {
  const task = (changes: Partial<TaskDefinition> = {}) => ({
    id: randomUUID(),
    definition: {
      service: "shop:order",
      runAs: caller,
      start: new Date(),
      schedule: { type: "repeat", intervalSeconds: 1 },
      ...changes,
    } as const,
  });

  test("fires once for each of its times, among three replicas", async () => {
    const { start } = await newDeployment();
    const times: unknown[] = [];
    const engine = ({ transport }: Invocation) => {
      times.push(Number(transport?.details?.get("due")));
      return {};
    };
    const replicas = await Promise.all([1, 2, 3].map(() => start(engine)));
    const added = { ...task(), keepExisting: true };
    await Promise.all(replicas.map((jobs) => jobs.saveTask(added)));
    await eventually(() => times.length >= 3);
    expect(new Set(times).size).toBe(times.length);
  });

  test.each([
    { action: "run", runs: 1, suspended: false },
    { action: "skip", runs: 0, suspended: false },
    { action: "suspend", runs: 0, suspended: true },
  ] as const)("that is late and set to $action", async ({ action, runs, suspended }) => {
    const { start, database } = await newDeployment();
    const jobs = await start(() => ({}));
    const tomorrow = new Date(Date.now() + 86_400_000);
    await jobs.saveTask(task({ start: tomorrow, lateness: { minutes: 5, action } }));
    await database.query("update job_tasks set next_run = now() - interval '1 hour'");
    await eventually(async () =>
      expect(await jobs.listTasks({})).toMatchObject([suspended ? { suspended } : { nextRun: tomorrow }]),
    );
    expect((await jobs.listJobs({ caller })).jobs).toHaveLength(runs);
  });
});
