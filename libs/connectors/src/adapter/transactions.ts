import { randomUUID } from "node:crypto";
import { problemError } from "@millrace/core";
import { type Execution, type Frame, type Lifetime, serviceError } from "@millrace/flow";
import { CallConnections } from "../db/call-connections.ts";
import type { Connection } from "../db/connection.ts";
import type { Target } from "../db/target.ts";
import { Turns } from "../network/bounded.ts";

interface Context {
  /** The implicit one has none. */
  readonly name?: string;
  readonly timeoutSeconds?: number | undefined;
  connection?: Connection;
  timer?: NodeJS.Timeout;
}

/** The adapter transactions of one top-level call: the implicit one, and the explicit ones inside it. */
export class AdapterTransactions {
  /** For the transactions that begin from now on. */
  timeoutSeconds: number | undefined;
  readonly #lifetime: Lifetime;
  readonly #connections: CallConnections;
  readonly #implicit: Context = {};
  readonly #explicit: Context[] = [];
  readonly #failedCommits = new Set<string | undefined>();
  readonly #enlisting = new Turns();
  #withdraw: (() => void) | undefined;

  static of(execution: Execution): AdapterTransactions {
    return execution.lifetime.keep(AdapterTransactions, () => new AdapterTransactions(execution));
  }

  private constructor(execution: Execution) {
    this.#lifetime = execution.lifetime;
    this.#connections = CallConnections.of(execution);
  }

  /** The innermost transaction's connection, which the first adapter service in it opens. */
  connection(caller: Frame, target: Target): Promise<Connection> {
    return this.#enlisting.take(async () => {
      const context = this.#explicit.at(-1) ?? this.#implicit;
      const connection = context.connection ?? (await this.#enlist(context, caller, target));
      if (connection.target.key === target.key) return connection;
      const message = `one transaction cannot span ${connection.target.subject} and ${target.subject}`;
      throw problemError("SERVICE_FAILED", `${message}: there is no two-phase commit`, {
        errorType: "com.wm.pkg.art.error.DetailedServiceException",
        hint: "put one of them in a transaction of its own, or add transactionType=NO_TRANSACTION to its URL",
      });
    });
  }

  start(name: string = randomUUID()): string {
    if (this.#explicit.some((open) => open.name === name)) {
      throw serviceError(`the transaction "${name}" is already open`);
    }
    this.#explicit.push({ name, timeoutSeconds: this.timeoutSeconds });
    this.#watchForEnd();
    return name;
  }

  async commit(name: string | undefined): Promise<void> {
    const [context, inner] = this.#explicit.slice(this.#positionOf(name));
    if (inner) throw serviceError(`the transaction "${inner.name}" began later, and must end first`);
    this.#explicit.pop();
    try {
      await this.#finish(context as Context, "commit");
    } catch (error) {
      this.#failedCommits.add(name);
      throw error;
    }
  }

  /** Also those that began inside it. */
  async rollback(name: string | undefined): Promise<void> {
    // A CATCH rolls back whatever went wrong, the commit included.
    if (this.#failedCommits.delete(name) && !this.#explicit.some((open) => open.name === name)) return;
    for (const context of this.#explicit.splice(this.#positionOf(name)).reverse()) {
      await this.#finish(context, "rollback");
    }
  }

  #positionOf(name: string | undefined): number {
    const position = this.#explicit.findLastIndex((open) => name === undefined || open.name === name);
    if (position >= 0) return position;
    throw serviceError(
      name === undefined ? "no transaction is open" : `no transaction named "${name}" is open`,
    );
  }

  async #enlist(context: Context, caller: Frame, target: Target): Promise<Connection> {
    const connection = await this.#connections.take(caller, target);
    await connection.begin(caller.execution.cancellation.signal).catch((error: unknown) => {
      connection.release();
      throw error;
    });
    const seconds = context.name === undefined ? this.timeoutSeconds : context.timeoutSeconds;
    const expire = (): void => connection.abandon(`it was open for more than ${seconds} s`);
    if (seconds) context.timer = setTimeout(expire, seconds * 1000).unref();
    context.connection = connection;
    this.#watchForEnd();
    return connection;
  }

  async #finish({ connection, timer }: Context, how: "commit" | "rollback"): Promise<void> {
    clearTimeout(timer);
    try {
      await connection?.[how]();
    } finally {
      if (connection) this.#connections.adopt(connection);
      if (this.#explicit.length === 0 && !this.#implicit.connection) {
        this.#withdraw?.();
        this.#withdraw = undefined;
      }
    }
  }

  #watchForEnd(): void {
    this.#withdraw ??= this.#lifetime.onEnd(async ({ failed }) => {
      const forgotten = this.#explicit.splice(0).filter(({ connection }) => connection);
      for (const context of forgotten) await this.#finish(context, "rollback");
      await this.#finish(this.#implicit, failed || forgotten.length > 0 ? "rollback" : "commit");
      if (failed || !forgotten[0]) return;
      throw serviceError(`the transaction "${forgotten[0].name}" was never committed, so it was rolled back`);
    });
  }
}
