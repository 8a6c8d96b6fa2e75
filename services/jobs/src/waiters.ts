import { deliveryErrorTypes } from "@millrace/contracts";
import { type Cancellation, problemError } from "@millrace/core";
import { Chore } from "./chore.ts";
import type { JobContext } from "./context.ts";
import { findFinishedTids } from "./store/find.ts";
import type { JobState } from "./store/job.ts";

const POLL_MS = 100;

export interface Patience {
  readonly cancellation?: Cancellation;
  readonly waitMs?: number;
}

/** Undefined says "read the job": it has finished elsewhere, or the time is up. */
type Wake = (state: JobState | undefined | Error) => void;

/** Callers who wait for outcomes. One that is recorded here reaches them at once, any other by a poll. */
export class Waiters implements AsyncDisposable {
  readonly #waiting = new Map<string, Set<Wake>>();
  readonly #polling: Chore;
  #closed = false;

  constructor({ store, log }: JobContext) {
    this.#polling = new Chore("look for outcomes", POLL_MS, log, async () => {
      if (this.#waiting.size === 0) return;
      for (const tid of await findFinishedTids(store, [...this.#waiting.keys()])) this.wake(tid, undefined);
    });
  }

  wait(tid: string, { cancellation, waitMs }: Patience): Promise<JobState | undefined> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw stopping();
      if (cancellation?.reason) throw cancellation.reason;
      const others = this.#waiting.get(tid) ?? new Set();
      const timer = waitMs === undefined ? undefined : setTimeout(() => wake(undefined), waitMs);
      const cancel = (): void => wake(cancellation?.reason);
      const wake: Wake = (state) => {
        clearTimeout(timer);
        cancellation?.signal.removeEventListener("abort", cancel);
        others.delete(wake);
        if (others.size === 0) this.#waiting.delete(tid);
        if (state instanceof Error) reject(state);
        else resolve(state);
      };
      this.#waiting.set(tid, others.add(wake));
      cancellation?.signal.addEventListener("abort", cancel);
    });
  }

  wake(tid: string, state: JobState | undefined | Error): void {
    for (const wake of this.#waiting.get(tid) ?? []) wake(state);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    for (const tid of this.#waiting.keys()) this.wake(tid, stopping());
    await this.#polling[Symbol.asyncDispose]();
  }
}

function stopping(): Error {
  return problemError("UNAVAILABLE", "the job manager is stopping; the transaction is kept, so ask again", {
    retryable: true,
    errorType: deliveryErrorTypes.delivery,
  });
}
