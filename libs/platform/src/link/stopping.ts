import type { CallOptions } from "@millrace/contracts";
import { type ProblemError, problemError } from "@millrace/core";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

const timedOut = (): ProblemError => problemError("TIMED_OUT", "the call ran past its deadline");

export function timeLeft(deadline: number): number {
  return Math.min(Math.max(Math.ceil(deadline - Date.now()), 0), LONGEST_TIMER_MS);
}

export function throwIfStopped({ cancellation, deadline }: CallOptions): void {
  if (cancellation?.reason) throw cancellation.reason;
  if (deadline !== undefined && deadline <= Date.now()) throw timedOut();
}

/** Calls `stop` when the call is cancelled or passes its deadline. Returns the function that stops watching. */
export function watchForStop(
  { cancellation, deadline }: CallOptions,
  stop: (reason: ProblemError) => void,
): (() => void) | undefined {
  const unlisten = cancellation?.onCancel(stop);
  if (deadline === undefined) return unlisten;
  const timer = setTimeout(() => stop(timedOut()), timeLeft(deadline));
  return () => {
    unlisten?.();
    clearTimeout(timer);
  };
}
