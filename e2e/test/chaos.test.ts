import { randomBytes } from "node:crypto";
import { natsOptions } from "@millrace/platform/nats";
import { eventually } from "@millrace/testing";
import { connect, headers } from "@nats-io/transport-node";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Arena, openArena, runChaos, switchOffFencing } from "../chaos/chaos.ts";
import { check, type Evidence, type FinalState } from "../chaos/checker.ts";
import { type Collector, startCollector } from "../support/collector.ts";

describe("six services, with two job managers and two engines", { timeout: 240_000 }, () => {
  const plan = { seed: "1", jobs: 300, jobsPerSecond: 80 };
  let collector: Collector;
  let arena: Arena;

  beforeAll(async () => {
    collector = await startCollector();
    arena = await openArena(collector.env);
  });
  afterAll(async () => {
    await arena?.[Symbol.asyncDispose]();
    collector[Symbol.dispose]();
  });

  test("one connected trace leads from a NATS publish through jobs, engine and worker", async () => {
    const [traceId = "", root] = [16, 8].map((size) => randomBytes(size).toString("hex"));
    await using nats = await connect(natsOptions(arena.cluster.nats?.url ?? ""));
    const sent = headers();
    sent.set("traceparent", `00-${traceId}-${root}-01`);
    nats.publish("millrace.jobs.submit.chaos.work", '{"job": "traced", "linger": "0"}', { headers: sent });
    await eventually(() => {
      const spans = collector.spansOf(traceId);
      const ancestry = [];
      let span = spans.find(({ service }) => service === "millrace-worker");
      for (; span; span = spans.find(({ spanId }) => spanId === span?.parentSpanId)) ancestry.unshift(span);
      expect(ancestry[0]).toMatchObject({ name: "process millrace.jobs.submit", parentSpanId: root });
      expect([...new Set(ancestry.map(({ service }) => service))]).toEqual([
        "millrace-jobs",
        "millrace-engine",
        "millrace-worker",
      ]);
    });
  });

  test("a short chaos run breaks no rule", async () => {
    const faults = [
      "kill jobs",
      "pause jobs",
      "kill engine",
      "kill worker",
      "restart Postgres",
      "wipe NATS",
    ] as const;
    const outcome = await runChaos(arena, { ...plan, faults });
    expect([...check(outcome), ...outcome.complaints]).toEqual([]);
    expect(outcome.accepted.length).toBeGreaterThanOrEqual(plan.jobs);
    expect(outcome.finals.some(({ reason }) => reason === "heuristic")).toBe(true);
  });

  test("the checker fails once fencing is switched off", async () => {
    await switchOffFencing(arena);
    // A pause must catch a job in mid-service, which a busy machine can make it miss.
    await eventually(
      async () =>
        check(await runChaos(arena, { ...plan, jobs: 1, faults: ["pause jobs"] })).some(
          ({ rule }) => rule === "outcomes",
        ),
      { timeoutMs: 60_000 },
    );
  });
});

describe("the checker", () => {
  const audit = (text: string) =>
    text.split(", ").map((entry) => ({ event: entry.slice(0, -2), attempt: Number(entry.at(-1)) }));
  const first: FinalState = { job: "a", tid: "A", status: "DONE", run: 1, audit: audit("started 1, done 1") };
  const second: FinalState = {
    job: "b",
    tid: "B",
    status: "DONE",
    run: 3,
    audit: audit("started 1, interrupted 1, started 2, done 2"),
  };
  const sound: Evidence = {
    accepted: [
      { job: "a", tid: "A" },
      { job: "b", tid: "B", follows: "a" },
    ],
    sightings: [first, second],
    finals: [first, second],
    rows: [
      { id: 1, job: "a", attempt: 1 },
      { id: 2, job: "b", attempt: 1 },
      { id: 3, job: "b", attempt: 2 },
    ],
  };

  test.each<[string, Partial<Evidence>, string[]]>([
    ["a sound run", {}, []],
    ["a job that has vanished", { finals: [first] }, ["lost"]],
    ["a DONE job without its row", { rows: sound.rows.slice(0, 2) }, ["lost"]],
    ["two answers", { sightings: [{ ...second, run: 2 }] }, ["outcomes"]],
    ["a follower that went first", { accepted: [{ job: "a", tid: "A", follows: "b" }] }, ["order"]],
    [
      "an unexplained repeat",
      { finals: [first, { ...second, audit: audit("started 1, started 2, done 2") }] },
      ["repeats"],
    ],
    ["a heuristic repeat", { accepted: [{ job: "b", tid: "B", heuristic: true }] }, ["heuristic"]],
  ])("judges %s", (_, changes, rules) => {
    expect(check({ ...sound, ...changes }).map(({ rule }) => rule)).toEqual(rules);
  });
});
