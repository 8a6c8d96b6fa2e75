import type { Result } from "@millrace/contracts";
import { type Problem, problemOf } from "@millrace/core";
import type { JobSettings } from "./settings.ts";
import type { LeasedJob, Outcome } from "./store/job.ts";
import { columnText, encodeStored } from "./store/packing.ts";
import type { Verdict } from "./store/settle.ts";

/** The link between services marks so a call whose other end vanished. */
const CONNECTION_LOST = "millrace.ConnectionLost";
const ASKED_FOR_RETRY = "com.wm.app.b2b.server.ISRuntimeException";
/** A job that found no engine looks again soon, however long the outage has been. */
const MAX_DEFERRAL_SECONDS = 5;

/** Decides what becomes of a job, from how its attempt ended. */
export class Judge {
  readonly #settings: JobSettings;

  constructor(settings: JobSettings) {
    this.#settings = settings;
  }

  succeeded(job: LeasedJob, result: Result): Verdict {
    try {
      return { status: "DONE", outcome: encodeStored({ result } satisfies Outcome) };
    } catch (error) {
      // The service has done its work, so it must not run again.
      const message = `the service ran, but its result cannot be stored: ${problemOf(error).message}`;
      return this.serviceFailed({ code: "SERVICE_FAILED", message, service: job.service });
    }
  }

  failed(job: LeasedJob, problem: Problem): Verdict {
    const { code, message, retryable, errorType } = problem;
    const hasBegun = problem.service !== undefined;
    if (errorType === CONNECTION_LOST || code === "CANCELLED") return this.crashed(job, message);
    if (!hasBegun && retryable) return this.deferred(job, message);
    if (!hasBegun && code === "UNAVAILABLE") return this.crashed(job, message);
    if (retryable) return this.#transient(job, problem);
    if (!hasBegun || job.remote !== null)
      return { status: "FAILED", reason: "rejected", ...recorded(problem) };
    if (job.holds === "on any error") return { status: "FAILED", reason: "suspended", ...recorded(problem) };
    return this.serviceFailed(problem);
  }

  serviceFailed(problem: Problem): Verdict {
    return { status: "DONE", ...recorded(problem) };
  }

  /** The service was never started. */
  deferred(job: LeasedJob, why: string): Verdict {
    const delaySeconds = Math.min(this.#backoff(job.lease - job.attempts), MAX_DEFERRAL_SECONDS);
    return { status: "NEW", setback: "deferred", error: columnText(why), delaySeconds };
  }

  /** Nobody knows how far the service got. That is not its fault, so its retries are not used up. */
  crashed(job: LeasedJob, why: string): Verdict {
    const crash = { setback: "interrupted", counts: "interruption", error: columnText(why) } as const;
    if (job.heuristic) return { ...crash, status: "FAILED", reason: "heuristic" };
    // The job itself may be what brings its runners down.
    if (job.interruptions + 1 >= this.#settings.jobMaxInterruptions) {
      return { ...crash, status: "FAILED", reason: "retries" };
    }
    return {
      ...crash,
      status: "NEW",
      delaySeconds: job.interruptions && this.#backoff(job.interruptions - 1),
    };
  }

  #transient(job: LeasedJob, problem: Problem): Verdict {
    // A broken connection may have carried its request; only the service itself can say that nothing was done.
    const isSafe = problem.errorType === ASKED_FOR_RETRY || job.remote !== null;
    const failure = { counts: "failure", error: columnText(problem.message) } as const;
    const doubt = isSafe ? undefined : "interrupted";
    if (doubt && job.heuristic) return { ...failure, setback: doubt, status: "FAILED", reason: "heuristic" };
    if (job.retries !== null && job.failures >= job.retries) {
      return { ...failure, setback: doubt, status: "FAILED", reason: "retries" };
    }
    const delaySeconds = job.retrySeconds ?? this.#backoff(job.failures);
    return { ...failure, setback: doubt ?? "retrying", status: "NEW", delaySeconds };
  }

  /** With some spread, so that jobs which failed together do not come back together. */
  #backoff(earlier: number): number {
    const { jobBackoffSeconds, jobMaxBackoffSeconds } = this.#settings;
    return Math.min(jobBackoffSeconds * 2 ** earlier, jobMaxBackoffSeconds) * (1 - Math.random() / 4);
  }
}

function recorded(error: Problem): Pick<Verdict, "outcome" | "error"> {
  return { outcome: encodeStored({ error } satisfies Outcome), error: columnText(error.message) };
}
