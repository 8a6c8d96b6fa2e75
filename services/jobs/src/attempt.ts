import { problemFromRecord } from "@millrace/content";
import { DELIVERY_SERVICE, type Invocation, type Result, serverItself } from "@millrace/contracts";
import { type Cancellation, messageOf, problemOf } from "@millrace/core";
import { DataRecord, recordFromPlain } from "@millrace/values";
import type { JobContext } from "./context.ts";
import type { LeasedJob } from "./store/job.ts";
import { fetchRequest } from "./store/leases.ts";
import { decodeStored } from "./store/packing.ts";
import type { Verdict } from "./store/settle.ts";
import type { Judge } from "./verdict.ts";

export interface Run {
  readonly job: LeasedJob;
  readonly cancellation: Cancellation;
  /** Until when the lease is surely this runner's, on the clock of `performance.now()`. */
  safeUntil: number;
}

/** Runs a job's service once. Never throws. */
export async function attempt(run: Run, judge: Judge, context: JobContext): Promise<Verdict> {
  const { job, cancellation } = run;
  let request = job.request;
  try {
    request ??= await fetchRequest(context.store, job.tid);
  } catch (error) {
    return judge.deferred(job, messageOf(error));
  }
  if (!request) return judge.deferred(job, "the transaction was ended");
  // After a pause the job may be running elsewhere, and this is the last moment to stay out of its way.
  if (performance.now() > run.safeUntil) return judge.deferred(job, "the lease ran out before the start");

  const span = context.telemetry.tracer.child("jobs.attempt", job.traceparent ?? undefined, {
    attributes: {
      "millrace.tid": job.tid,
      "millrace.service": job.service,
      "millrace.attempt": job.attempts,
    },
  });
  try {
    const traceparent = span?.traceparent ?? job.traceparent ?? undefined;
    const result = await context.engine.invoke(invocationOf(job, request), { cancellation, traceparent });
    span?.end();
    return job.remote === null ? judge.succeeded(job, result) : delivered(job, result, judge);
  } catch (error) {
    span?.end(error);
    return judge.failed(job, problemOf(error));
  }
}

/** The other server's outcome becomes this job's. */
function delivered(job: LeasedJob, { pipeline }: Result, judge: Judge): Verdict {
  const error = pipeline?.getRecord("error");
  const problem = error && problemFromRecord(error);
  if (problem) return judge.serviceFailed({ ...problem, code: "SERVICE_FAILED", retryable: false });
  return judge.succeeded(job, { pipeline: pipeline?.getRecord("results") });
}

function invocationOf(job: LeasedJob, request: Uint8Array): Invocation {
  const { tid, service, remote } = job;
  const stored = decodeStored<Invocation>(request);
  const retries = { count: job.attempts - 1, limit: job.retries ?? Number.POSITIVE_INFINITY };
  if (remote !== null) {
    const input = recordFromPlain({
      alias: remote,
      tid,
      service,
      inputs: stored.input,
      ttlSeconds: job.secondsLeft === null ? null : Math.ceil(Math.max(job.secondsLeft, 1)),
      retries: job.retries,
      // Only a restart sets both counts back.
      restart: job.attempts > 1 && job.failures + job.interruptions === 0,
    });
    return { service: DELIVERY_SERVICE, caller: serverItself, input, retries };
  }
  // The tid is the same in every attempt, so a flow can use it to make its own effects happen once.
  const details = (stored.transport?.details ?? new DataRecord()).set("tid", tid);
  return { ...stored, retries, transport: stored.transport && { ...stored.transport, details } };
}
