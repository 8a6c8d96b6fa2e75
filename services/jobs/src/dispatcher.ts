import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Cancellation, messageOf, problemError, problemOf } from "@millrace/core";
import { attempt, type Run } from "./attempt.ts";
import { Batcher } from "./batcher.ts";
import { Chore } from "./chore.ts";
import type { JobContext } from "./context.ts";
import type { LeasedJob } from "./store/job.ts";
import { claimJobs, MAX_CLAIM, renewLeases, takeOverJobs } from "./store/leases.ts";
import { type Settled, type Settlement, settleJobs, type Verdict } from "./store/settle.ts";
import { Judge } from "./verdict.ts";

/** A wake-up only shortens the wait. The dispatcher also polls, so a lost one cannot lose a job. */
const WAKE_SUBJECT = "millrace.jobs.wake";
const POLL_MS = 1000;
const SETTLE_RETRY_MS = 250;
/** Renewals in one lease. */
const HEARTBEATS = 10;
/** After a start or an outage, runners get this many heartbeats to show that they are alive. */
const GRACE_HEARTBEATS = 3;
/** How long a stopping manager waits for cancelled services, and for the database. */
const LAST_WORDS_MS = 2000;

export type SettleListener = (settlement: Settlement, settled: Settled) => void;

/** Takes jobs under a lease, runs them, and records how they ended. */
export class Dispatcher implements AsyncDisposable {
  readonly #context: JobContext;
  readonly #judge: Judge;
  readonly #onSettled: SettleListener;
  readonly #runs = new Set<Run>();
  readonly #settlements: Batcher<Settlement, Settled | undefined>;
  readonly #claiming: Chore;
  readonly #heartbeat: Chore;
  readonly #stopListening: () => void;
  readonly #id = randomUUID();
  /** Slots promised to a statement that is under way. */
  #reserved = 0;
  /** Jobs may be ready in the table, and new ones must not overtake them. */
  #hasBacklog = true;
  #heartbeats = 0;
  #state: "open" | "draining" | "closed" = "open";

  constructor(context: JobContext, onSettled: SettleListener) {
    const { store, settings, log, bus, telemetry } = context;
    this.#context = context;
    this.#judge = new Judge(settings);
    this.#onSettled = onSettled;
    this.#settlements = new Batcher((settlements) => settleJobs(store, settlements));
    this.#claiming = new Chore("take jobs", POLL_MS, log, () => this.#claim());
    this.#heartbeat = new Chore("renew leases", this.#leaseMs / HEARTBEATS, log, () => this.#beat());
    this.#stopListening = bus.subscribe(WAKE_SUBJECT, (sender) => {
      if (Buffer.from(sender).toString() !== this.#id) this.#claiming.wake();
    });
    telemetry.metrics.gauge("millrace_jobs_running", "Jobs that this replica runs", () => this.#runs.size);
    this.#claiming.wake();
  }

  /** Says that jobs have become ready in the table. */
  wake(): void {
    this.#claiming.wake();
    if (this.#freeSlots === 0) this.#context.bus.publish(WAKE_SUBJECT, this.#id);
  }

  /** Lets `insert` lease as many as it may of `wanted` new jobs, and runs those that it answers with. */
  leaseNew(wanted: number, insert: (slots: number) => Promise<readonly LeasedJob[]>): Promise<void> {
    return this.#lease(this.#hasBacklog ? 0 : Math.min(wanted, this.#freeSlots), insert);
  }

  /** Lets running jobs finish for a while. The rest are stopped, and handed back as interrupted. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#state = "draining";
    this.#stopListening();
    await this.#claiming[Symbol.asyncDispose]();
    await this.#idle(this.#context.settings.jobDrainSeconds * 1000);
    const stopping = problemError("CANCELLED", "the job manager was stopped");
    for (const { cancellation } of this.#runs) cancellation.cancel(stopping);
    await this.#idle(LAST_WORDS_MS);
    this.#state = "closed";
    await this.#heartbeat[Symbol.asyncDispose]();
  }

  get #leaseMs(): number {
    return this.#context.settings.jobLeaseSeconds * 1000;
  }

  get #freeSlots(): number {
    const free = this.#context.settings.jobConcurrency - this.#runs.size - this.#reserved;
    return this.#state === "open" ? Math.max(free, 0) : 0;
  }

  async #claim(): Promise<void> {
    const { store, settings, bus } = this.#context;
    const slots = Math.min(this.#freeSlots, MAX_CLAIM);
    if (slots === 0) {
      this.#hasBacklog = true;
      return;
    }
    await this.#lease(slots, async () => {
      const jobs = await claimJobs(store, slots, settings.jobLeaseSeconds);
      this.#hasBacklog = jobs.length === slots;
      return jobs;
    });
    if (!this.#hasBacklog) return;
    if (this.#freeSlots > 0) this.#claiming.wake();
    else bus.publish(WAKE_SUBJECT, this.#id);
  }

  async #lease(slots: number, take: (slots: number) => Promise<readonly LeasedJob[]>): Promise<void> {
    const safeUntil = performance.now() + this.#leaseMs;
    this.#reserved += slots;
    try {
      for (const job of await take(slots))
        void this.#run({ job, safeUntil, cancellation: new Cancellation() });
    } finally {
      this.#reserved -= slots;
    }
  }

  async #run(run: Run, verdict?: Verdict): Promise<void> {
    this.#runs.add(run);
    // Whoever waits for the commit that leased the job is answered before any service takes the thread.
    await nextTurn();
    await this.#settle({
      job: run.job,
      verdict: verdict ?? (await attempt(run, this.#judge, this.#context)),
    });
    this.#runs.delete(run);
    if (this.#hasBacklog) this.#claiming.wake();
  }

  /** Holds on to an outcome through an outage of the database, since dropping it would mean a second run. */
  async #settle(settlement: Settlement): Promise<void> {
    const { job, verdict } = settlement;
    const { log } = this.#context;
    while (this.#state !== "closed") {
      try {
        const settled = await this.#settlements.add(settlement, verdict.outcome?.length);
        if (!settled)
          return log.warn({ tid: job.tid }, "dropped the end of an attempt: the job had moved on");
        if (settled.followed) this.wake();
        if (verdict.status === "NEW") this.#wakeAfter(verdict.delaySeconds ?? 0);
        return this.#onSettled(settlement, settled);
      } catch (error) {
        const facts = { tid: job.tid, reason: messageOf(error) };
        if (!problemOf(error).retryable) return log.error(facts, "could not record the end of an attempt");
        await sleep(SETTLE_RETRY_MS);
      }
    }
  }

  #wakeAfter(seconds: number): void {
    // A longer wait is left to the poll.
    if (seconds * 1000 < 10 * POLL_MS) setTimeout(() => this.wake(), seconds * 1000 + 1).unref();
  }

  async #beat(): Promise<void> {
    const earlier = this.#heartbeats;
    this.#heartbeats = 0;
    await this.#renew();
    if (earlier < GRACE_HEARTBEATS) await this.#context.store.query("select");
    else if (this.#state === "open") await this.#takeOver();
    this.#heartbeats = earlier + 1;
  }

  async #renew(): Promise<void> {
    const { store, settings } = this.#context;
    const safeUntil = performance.now() + this.#leaseMs;
    // Most jobs are over before their first heartbeat.
    const due = [...this.#runs].filter((run) => safeUntil - run.safeUntil >= this.#leaseMs / HEARTBEATS / 2);
    if (due.length === 0) return;
    const jobs = due.map(({ job }) => job);
    const lost = new Set(await renewLeases(store, jobs, settings.jobLeaseSeconds));
    for (const run of due) {
      if (!lost.has(run.job)) run.safeUntil = safeUntil;
      else run.cancellation.cancel(problemError("CANCELLED", "the job was cancelled or has changed hands"));
    }
  }

  async #takeOver(): Promise<void> {
    const { store, settings } = this.#context;
    for (let more = true; more; ) {
      const jobs = await takeOverJobs(store, settings.jobLeaseSeconds);
      for (const job of jobs) {
        const verdict = this.#judge.crashed(job, "its runner fell silent, and the lease ran out");
        void this.#run({ job, safeUntil: performance.now(), cancellation: new Cancellation() }, verdict);
      }
      more = jobs.length === MAX_CLAIM;
    }
  }

  async #idle(limitMs: number): Promise<void> {
    const deadline = performance.now() + limitMs;
    while (this.#runs.size + this.#reserved > 0 && performance.now() < deadline) await sleep(10);
  }
}

let turn: Promise<void> | undefined;

/** One promise for everyone who waits for the same turn of the event loop. */
function nextTurn(): Promise<void> {
  turn ??= new Promise((resolve) =>
    setImmediate(() => {
      turn = undefined;
      resolve();
    }),
  );
  return turn;
}
