import type { MaybePromise } from "@millrace/core";

export interface Ending {
  /** The call failed, or its owner vanished: what was begun must be undone. */
  readonly failed: boolean;
}

export type Cleanup = (ending: Ending) => MaybePromise<void>;

/** Holds what belongs to one call or one session, and releases it when that ends. */
export class Lifetime {
  #kept: Map<unknown, unknown> | undefined;
  /** Each with whether it is expendable. */
  #cleanups: Map<Cleanup, boolean> | undefined;

  /** Whether it holds something that its owner cannot do without. */
  get hasCleanups(): boolean {
    return this.#cleanups?.values().some((expendable) => !expendable) ?? false;
  }

  get isEmpty(): boolean {
    return !this.#cleanups?.size && !this.#kept?.size;
  }

  /** The value kept under a key, made on first use. */
  keep<T>(key: unknown, create: () => T): T {
    this.#kept ??= new Map();
    if (!this.#kept.has(key)) this.#kept.set(key, create());
    return this.#kept.get(key) as T;
  }

  /**
   * Returns the function that withdraws the cleanup again. What is `expendable`, such as an idle
   * connection, may be lost with its process without failing its owner.
   */
  onEnd(cleanup: Cleanup, options?: { readonly expendable: boolean }): () => void {
    this.#cleanups ??= new Map();
    this.#cleanups.set(cleanup, options?.expendable ?? false);
    return () => this.#cleanups?.delete(cleanup);
  }

  /** For what must wait until every other cleanup, a commit above all, has gone well. */
  atVeryEnd(cleanup: Cleanup): void {
    this.#cleanups = new Map([[cleanup, false], ...(this.#cleanups ?? [])]);
  }

  /** Runs every cleanup, newest first, and then throws the first error: a failed commit must fail its call. */
  end(ending: Ending): MaybePromise<void> {
    const cleanups = this.#cleanups;
    this.#cleanups = undefined;
    if (cleanups) return runAll([...cleanups.keys()].reverse(), ending).finally(() => this.#kept?.clear());
    this.#kept?.clear();
  }
}

async function runAll(cleanups: readonly Cleanup[], ending: Ending): Promise<void> {
  const errors: unknown[] = [];
  for (const cleanup of cleanups) {
    try {
      await cleanup(errors.length > 0 ? { failed: true } : ending);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
