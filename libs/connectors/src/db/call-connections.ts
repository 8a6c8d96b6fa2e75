import type { Execution, Frame } from "@millrace/flow";
import type { Connection } from "./connection.ts";
import { poolsCapability } from "./pools.ts";
import type { Target } from "./target.ts";

/**
 * The connections that a call uses outside transactions. It keeps one for each database until it ends,
 * so that a later step sees an earlier one's temporary tables and generated keys.
 */
export class CallConnections {
  readonly #held = new Map<string, Connection>();
  #hasEnded = false;

  static of({ lifetime }: Execution): CallConnections {
    return lifetime.keep(CallConnections, () => {
      const connections = new CallConnections();
      const end = (): void => {
        connections.#hasEnded = true;
        connections.releaseAll();
      };
      lifetime.onEnd(end, { expendable: true });
      return connections;
    });
  }

  async get(caller: Frame, target: Target): Promise<Connection> {
    const held = this.#held.get(target.key);
    if (held?.isOpen) return held;
    const { signal } = caller.execution.cancellation;
    this.release(target);
    return this.adopt(await caller.need(poolsCapability).borrow(target, signal));
  }

  /** For a transaction, which gives it to `adopt` when it is over. */
  async take(caller: Frame, target: Target): Promise<Connection> {
    const connection = await this.get(caller, target);
    this.#held.delete(target.key);
    return connection;
  }

  /** Returns the connection that the call now has to that database. */
  adopt(connection: Connection): Connection {
    const held = this.#held.get(connection.target.key);
    if (held || this.#hasEnded || !connection.isOpen) connection.release();
    else this.#held.set(connection.target.key, connection);
    return held ?? connection;
  }

  release({ key }: Target, options?: { close?: boolean }): void {
    this.#held.get(key)?.release(options);
    this.#held.delete(key);
  }

  releaseAll(): void {
    for (const { target } of this.#held.values()) this.release(target);
  }
}
