import type { Invocation } from "@millrace/contracts";
import type { Counter } from "@millrace/platform";
import { Batcher } from "./batcher.ts";
import type { JobContext } from "./context.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { newTid } from "./ids.ts";
import { type Attachment, attachRequests, insertJobs } from "./store/insert.ts";
import type { LeasedJob, NewJob } from "./store/job.ts";
import { encodeStored } from "./store/packing.ts";

/** Commits new jobs in groups, and gets them running. */
export class Acceptor {
  readonly #context: JobContext;
  readonly #dispatcher: Dispatcher;
  readonly #accepted: Counter;
  /** Jobs that follow others may have to wait for locks, and the rest should not wait with them. */
  readonly #free = new Batcher((groups: readonly (readonly NewJob[])[]) => this.#insert(groups));
  readonly #linked = new Batcher((groups: readonly (readonly NewJob[])[]) => this.#insert(groups));
  readonly #attachments = new Batcher((attachments: readonly Attachment[]) => this.#attach(attachments));

  constructor(context: JobContext, dispatcher: Dispatcher) {
    this.#context = context;
    this.#dispatcher = dispatcher;
    this.#accepted = context.telemetry.metrics.counter("millrace_jobs_accepted_total", "Jobs committed");
  }

  /** A job with the server's defaults. */
  jobFor(invocation: Invocation, details: Partial<NewJob> = {}): NewJob {
    const { settings } = this.#context;
    return {
      tid: newTid(),
      owner: invocation.caller.user,
      origin: invocation.transport?.protocol ?? "flow",
      service: invocation.service,
      request: encodeRequest(invocation),
      ttlSeconds: settings.jobTtlSeconds,
      heuristic: settings.jobHeuristic,
      holds: "if failed",
      ...details,
    };
  }

  /** Commits all of the jobs or none. Answers false if every one was a repeat. */
  accept(jobs: readonly NewJob[]): Promise<boolean> {
    const bytes = jobs.reduce((total, job) => total + (job.request?.length ?? 0), 0);
    return (jobs.some(isLinked) ? this.#linked : this.#free).add(jobs, bytes);
  }

  /** Gives an open transaction its request. Answers false unless that made it a job which will run. */
  attach(attachment: Attachment): Promise<boolean> {
    return this.#attachments.add(attachment, attachment.request.length);
  }

  /** For jobs that were committed as part of a larger transaction. */
  committed(count: number): void {
    this.#accepted.add(count);
    if (count > 0) this.#dispatcher.wake();
  }

  async #insert(groups: readonly (readonly NewJob[])[]): Promise<boolean[]> {
    const { store, settings } = this.#context;
    const jobs = groups.flat();
    const ready = jobs.filter((job) => job.request && !isLinked(job));
    let inserted = new Set<string>();
    await this.#dispatcher.leaseNew(ready.length, async (slots) => {
      const leasing = { jobs: new Set(ready.slice(0, slots)), seconds: settings.jobLeaseSeconds };
      inserted = await insertJobs(store, jobs, leasing);
      const accepted = jobs.filter((job) => job.request && inserted.has(job.tid));
      const leased = accepted.filter((job) => leasing.jobs.has(job));
      this.#accepted.add(leased.length);
      this.committed(accepted.length - leased.length);
      return leased.map(firstLease);
    });
    // Of two that bring the same tid, only the first was inserted.
    return groups.map((group) => group.filter(({ tid }) => inserted.delete(tid)).length > 0);
  }

  async #attach(attachments: readonly Attachment[]): Promise<boolean[]> {
    const attached = await attachRequests(this.#context.store, attachments);
    this.committed(attached.filter(Boolean).length);
    return attached;
  }
}

/** A job may run long after its caller's session, and its whole pipeline is kept for any way of asking. */
export function encodeRequest({
  service,
  caller,
  query,
  body,
  input,
  binding,
  transport,
}: Invocation): Uint8Array {
  const { user, groups } = caller;
  return encodeStored({ service, caller: { user, groups }, query, body, input, binding, transport });
}

function isLinked(job: NewJob): boolean {
  return job.follows !== undefined || job.lane !== undefined;
}

function firstLease(job: NewJob): LeasedJob {
  return {
    tid: job.tid,
    lease: 1,
    service: job.service ?? "",
    request: job.request ?? null,
    remote: job.remote ?? null,
    traceparent: job.traceparent ?? null,
    attempts: 1,
    failures: 0,
    interruptions: 0,
    retries: job.retries ?? null,
    retrySeconds: job.retrySeconds ?? null,
    secondsLeft: job.ttlSeconds ?? null,
    heuristic: job.heuristic,
    holds: job.holds,
  };
}
