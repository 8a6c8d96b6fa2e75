import { ProblemError, problemError } from "./problem.ts";

/**
 * Tells running work to stop. It is a plain field until someone asks for the `signal`,
 * because an AbortController for every request is too dear for the synchronous path.
 */
export class Cancellation {
  #reason: ProblemError | undefined;
  #controller: AbortController | undefined;
  #listeners: Set<(reason: ProblemError) => void> | undefined;

  static following(signal: AbortSignal): Cancellation {
    const cancellation = new Cancellation();
    const cancel = (): void =>
      cancellation.cancel(signal.reason instanceof ProblemError ? signal.reason : undefined);
    if (signal.aborted) cancel();
    else signal.addEventListener("abort", cancel, { once: true });
    return cancellation;
  }

  /** Why the work should stop, once it should. */
  get reason(): ProblemError | undefined {
    return this.#reason;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#reason) this.#controller.abort(this.#reason);
    return this.#controller.signal;
  }

  /** A cheaper way to listen than the signal, for work not yet cancelled. Returns the function that stops. */
  onCancel(listener: (reason: ProblemError) => void): () => void {
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
    return () => this.#listeners?.delete(listener);
  }

  cancel(reason: ProblemError = problemError("CANCELLED", "the call was cancelled")): void {
    if (this.#reason) return;
    this.#reason = reason;
    this.#controller?.abort(reason);
    for (const listener of this.#listeners ?? []) listener(reason);
  }
}
