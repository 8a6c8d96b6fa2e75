import { problemError, problemOf } from "@millrace/core";

const MAX_ITEMS = 500;
const MAX_BYTES = 8 * 1024 * 1024;
const MAX_WAITING = 20_000;

interface Waiting<Item, Result> {
  readonly item: Item;
  readonly bytes: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Group commit. One statement is under way at a time, and whatever arrives meanwhile shares the next one,
 * so a lone item waits for nothing and a crowd pays for one flush.
 */
export class Batcher<Item, Result> {
  readonly #run: (items: readonly Item[]) => Promise<readonly Result[]>;
  readonly #waiting: Waiting<Item, Result>[] = [];
  #busy = false;

  /** `run` is all or nothing, and answers in the order of its items. */
  constructor(run: (items: readonly Item[]) => Promise<readonly Result[]>) {
    this.#run = run;
  }

  add(item: Item, bytes = 0): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#waiting.length >= MAX_WAITING) {
        throw problemError("OVERLOADED", "the job store has too much to write", { retryable: true });
      }
      this.#waiting.push({ item, bytes, resolve, reject });
      if (!this.#busy) this.#schedule();
    });
  }

  #schedule(): void {
    this.#busy = this.#waiting.length > 0;
    // Lets the rest of this turn of the event loop join the batch.
    if (this.#busy) setImmediate(() => this.#send(this.#take()).then(() => this.#schedule()));
  }

  #take(): Waiting<Item, Result>[] {
    let count = 0;
    let total = 0;
    for (const { bytes } of this.#waiting) {
      total += bytes;
      if (count === MAX_ITEMS || (count > 0 && total > MAX_BYTES)) break;
      count++;
    }
    return this.#waiting.splice(0, count);
  }

  async #send(batch: readonly Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.#run(batch.map(({ item }) => item));
      for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
    } catch (error) {
      if (batch.length === 1 || problemOf(error).retryable) for (const { reject } of batch) reject(error);
      // The database has refused one of them, which must not fail the others.
      else for (const one of batch) await this.#send([one]);
    }
  }
}
