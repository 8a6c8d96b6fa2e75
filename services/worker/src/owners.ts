import type { CallOptions } from "@millrace/contracts";
import { type Cancellation, type Log, messageOf } from "@millrace/core";
import { type Ending, Lifetime } from "@millrace/flow";

interface Owner {
  readonly lifetime: Lifetime;
  readonly affinity: string | undefined;
  running: number;
  stopWatching: (() => void) | undefined;
}

/** The calls or the sessions that hold things in this worker. One that falls silent is ended as failed. */
export class Owners {
  readonly #owners = new Map<string, Owner>();
  /** How many owners each affinity has brought here. */
  readonly #affinities = new Map<string | undefined, number>();
  readonly #idleMs: number;
  readonly #log: Log;

  constructor(idleSeconds: number, log: Log) {
    this.#idleMs = idleSeconds * 1000;
    this.#log = log;
  }

  get size(): number {
    return this.#owners.size;
  }

  hasAffinity(affinity: string): boolean {
    return this.#affinities.has(affinity);
  }

  has(id: string): boolean {
    return this.#owners.has(id);
  }

  /** The owner does not count as idle until the result is disposed. */
  use(id: string, { affinity, link }: CallOptions): { readonly lifetime: Lifetime } & Disposable {
    const owner = this.#owners.get(id) ?? this.#add(id, affinity);
    owner.running++;
    owner.stopWatching?.();
    return {
      lifetime: owner.lifetime,
      [Symbol.dispose]: () => {
        if (--owner.running > 0) return;
        // Whatever was opened after the owner ended still has to be released.
        if (this.#owners.get(id) !== owner) void this.#release(owner);
        else if (owner.lifetime.isEmpty) this.#remove(id);
        else if (link?.reason) void this.#abandon(id);
        else owner.stopWatching = this.#watch(id, link);
      },
    };
  }

  async end(id: string, ending: Ending): Promise<void> {
    await this.#remove(id)?.lifetime.end(ending);
  }

  async abandonAll(): Promise<void> {
    await Promise.all([...this.#owners.keys()].map((id) => this.#abandon(id)));
  }

  /** The connections and locks of a dead engine's calls would stand in the way of their own second runs. */
  #watch(id: string, link: Cancellation | undefined): () => void {
    const abandon = (): void => void this.#abandon(id);
    const timer = setTimeout(abandon, this.#idleMs).unref();
    const stopListening = link?.onCancel(abandon);
    return () => {
      clearTimeout(timer);
      stopListening?.();
    };
  }

  #add(id: string, affinity: string | undefined): Owner {
    const owner = { lifetime: new Lifetime(), affinity, running: 0, stopWatching: undefined };
    this.#owners.set(id, owner);
    this.#count(affinity, 1);
    return owner;
  }

  #count(affinity: string | undefined, change: number): void {
    const count = (this.#affinities.get(affinity) ?? 0) + change;
    if (count > 0) this.#affinities.set(affinity, count);
    else this.#affinities.delete(affinity);
  }

  #remove(id: string): Owner | undefined {
    const owner = this.#owners.get(id);
    if (owner) this.#count(owner.affinity, -1);
    this.#owners.delete(id);
    owner?.stopWatching?.();
    return owner;
  }

  #abandon(id: string): Promise<void> {
    return this.#release(this.#remove(id));
  }

  async #release(owner: Owner | undefined): Promise<void> {
    try {
      await owner?.lifetime.end({ failed: true });
    } catch (error) {
      this.#log.warn({}, `could not release what an abandoned call held: ${messageOf(error)}`);
    }
  }
}
