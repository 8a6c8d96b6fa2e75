import { statusOf } from "@millrace/content";
import { describeProblem, type Log, problemOf } from "@millrace/core";

/** A bug is an error, and a service that failed a warning. A caller's own mistake is only for debugging. */
export function logFailure(log: Log, error: unknown, facts: Record<string, unknown>): void {
  const problem = problemOf(error);
  if (problem.code === "INTERNAL") log.error({ ...facts, err: error }, problem.message);
  else if (statusOf(problem) === 500 && problem.code !== "CANCELLED")
    log.warn(facts, describeProblem(problem));
  else log.debug(facts, describeProblem(problem));
}
