import { type Log, messageOf, problemOf } from "@millrace/core";

/** Background work that runs at an interval, or sooner when it is woken, and never twice at once. */
export class Chore implements AsyncDisposable {
  readonly #name: string;
  readonly #work: () => Promise<void>;
  readonly #log: Log;
  readonly #timer: NodeJS.Timeout;
  #running: Promise<void> | undefined;
  #wanted = false;
  #failing = false;
  #stopped = false;

  /** `name` completes "could not …". */
  constructor(name: string, intervalMs: number, log: Log, work: () => Promise<void>) {
    this.#name = name;
    this.#work = work;
    this.#log = log;
    this.#timer = setInterval(() => this.wake(), intervalMs);
  }

  wake(): void {
    if (this.#stopped) return;
    this.#wanted = true;
    this.#running ??= this.#run();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    do {
      await new Promise(setImmediate);
      this.#wanted = false;
      try {
        await this.#work();
        this.#failing = false;
      } catch (error) {
        // An outage is worth one line, not one for each try.
        const level = this.#failing ? "debug" : problemOf(error).retryable ? "warn" : "error";
        this.#log[level]({ reason: messageOf(error) }, `could not ${this.#name}; will try again`);
        this.#failing = true;
      }
    } while (this.#wanted && !this.#failing && !this.#stopped);
    this.#running = undefined;
  }
}
