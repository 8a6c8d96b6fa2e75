import type { JobContext } from "./context.ts";
import type { Settlement } from "./store/settle.ts";

/** Makes the function that counts and logs the end of each attempt. */
export function attemptReporter({ telemetry, log }: JobContext): (settlement: Settlement) => void {
  const counter = (end: string) =>
    telemetry.metrics.counter("millrace_job_attempts_total", "Attempts, by how they ended", { end });
  const counters = {
    succeeded: counter("succeeded"),
    error: counter("error"),
    failed: counter("failed"),
    retrying: counter("retrying"),
    interrupted: counter("interrupted"),
    deferred: counter("deferred"),
  };
  return ({ job, verdict: { status, setback = "retrying", reason, error } }) => {
    if (error === undefined) return counters.succeeded.add();
    const end = status === "DONE" ? "error" : status === "FAILED" ? "failed" : setback;
    counters[end].add();
    const { tid, service, attempts, traceparent } = job;
    const facts = { tid, service, attempts, reason, error, traceparent: traceparent ?? undefined };
    if (status === "NEW") log[end === "interrupted" ? "info" : "debug"](facts, "a job will be tried again");
    else log.warn(facts, status === "DONE" ? "the service of a job failed" : "a job has FAILED");
  };
}
