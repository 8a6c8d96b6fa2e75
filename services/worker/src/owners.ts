import { type Log, messageOf } from "@millrace/core";
import { type Ending, Lifetime } from "@millrace/flow";

interface Owner {
  readonly lifetime: Lifetime;
  running: number;
  idleTimer: NodeJS.Timeout | undefined;
}

/** The calls or the sessions that hold things in this worker. One that falls silent is ended as failed. */
export class Owners {
  readonly #owners = new Map<string, Owner>();
  readonly #idleMs: number;
  readonly #log: Log;

  constructor(idleSeconds: number, log: Log) {
    this.#idleMs = idleSeconds * 1000;
    this.#log = log;
  }

  has(id: string): boolean {
    return this.#owners.has(id);
  }

  /** The owner does not count as idle until the result is disposed. */
  use(id: string): { readonly lifetime: Lifetime } & Disposable {
    const owner = this.#owners.get(id) ?? { lifetime: new Lifetime(), running: 0, idleTimer: undefined };
    this.#owners.set(id, owner);
    owner.running++;
    clearTimeout(owner.idleTimer);
    return {
      lifetime: owner.lifetime,
      [Symbol.dispose]: () => {
        if (--owner.running > 0) return;
        // Whatever was opened after the owner ended still has to be released.
        if (this.#owners.get(id) !== owner) void this.#release(owner);
        else if (owner.lifetime.isEmpty) this.#remove(id);
        else owner.idleTimer = setTimeout(() => this.#abandon(id), this.#idleMs).unref();
      },
    };
  }

  async end(id: string, ending: Ending): Promise<void> {
    await this.#remove(id)?.lifetime.end(ending);
  }

  async abandonAll(): Promise<void> {
    await Promise.all([...this.#owners.keys()].map((id) => this.#abandon(id)));
  }

  #remove(id: string): Owner | undefined {
    const owner = this.#owners.get(id);
    this.#owners.delete(id);
    clearTimeout(owner?.idleTimer);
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
