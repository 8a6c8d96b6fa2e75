import { timedOut } from "./failure.ts";

export interface Bounds {
  /** The remote side, for the message. */
  readonly subject: string;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal | undefined;
  /** Ends the work that nobody waits for any more, usually by closing its socket. */
  abandon(): void;
}

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Gives up on work that is cancelled or silent for too long. A transfer calls `progress` to show life. */
export async function bounded<T>(bounds: Bounds, work: (progress: () => void) => Promise<T>): Promise<T> {
  const { subject, timeoutMs, signal } = bounds;
  signal?.throwIfAborted();
  const stopped = Promise.withResolvers<never>();
  const stop = (reason: unknown): void => {
    stopped.reject(reason);
    bounds.abandon();
  };
  const cancel = (): void => stop(signal?.reason);
  const timer = setTimeout(() => stop(timedOut(subject, timeoutMs)), Math.min(timeoutMs, LONGEST_TIMER_MS));
  signal?.addEventListener("abort", cancel);
  try {
    return await Promise.race([stopped.promise, work(() => timer.refresh())]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
  }
}

/** Lets the calls of one session take turns on a connection that does one thing at a time. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }
}
