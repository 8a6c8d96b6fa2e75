import { type Execution, type Frame, Handles, type Lifetime } from "@millrace/flow";
import type { HostObject, Value } from "@millrace/values";
import { CallConnections } from "./call-connections.ts";
import { type Connection, lostTransaction } from "./connection.ts";
import { poolsCapability } from "./pools.ts";
import { sqlError } from "./sql-types.ts";
import type { Target } from "./target.ts";

const handles = new Handles<Target>("database connection", "com.wm.app.b2b.server.DBConnection");

interface Transaction {
  readonly connection: Connection;
  /** The running calls that have used it, each with the function that withdraws its cleanup. */
  readonly calls: Map<Lifetime, () => void>;
  withdrawFromSession(): void;
  unpark?: () => void;
}

// Beside the lifetime, not in it: a session that holds nothing must stay empty, so that it is forgotten.
const sessions = new WeakMap<Lifetime, DatabaseSession>();

/** What pub.db keeps for a session: the handles that it gave out, and the open transactions. */
export class DatabaseSession {
  readonly #handles = new Map<string, { target: Target; handle: HostObject }>();
  readonly #transactions = new Map<string, Transaction>();

  static of({ sessionLifetime }: Execution): DatabaseSession {
    const session = sessions.get(sessionLifetime) ?? new DatabaseSession();
    sessions.set(sessionLifetime, session);
    return session;
  }

  static targetOf(execution: Execution, handle: Value): Target {
    return handles.get(execution, handle);
  }

  /** The database that services use when they name none. */
  get latest(): Target | undefined {
    return [...this.#handles.values()].at(-1)?.target;
  }

  async connect(caller: Frame, target: Target): Promise<HostObject> {
    await this.connection(caller, target);
    const forget = (): void => void this.#handles.delete(target.key);
    const handle =
      this.#handles.get(target.key)?.handle ?? handles.hold(caller.execution.sessionLifetime, target, forget);
    forget();
    this.#handles.set(target.key, { target, handle });
    return handle;
  }

  /** The transaction's connection if there is one, else the call's own. */
  async connection(caller: Frame, target: Target): Promise<Connection> {
    const transaction = this.#transactions.get(target.key);
    if (!transaction) return CallConnections.of(caller.execution).get(caller, target);
    this.#join(transaction, caller, { began: false });
    return transaction.connection;
  }

  async begin(caller: Frame, target: Target): Promise<void> {
    const { execution } = caller;
    const earlier = this.#transactions.get(target.key);
    if (earlier && !earlier.connection.isOpen && earlier.calls.size === 0) await this.#discard(earlier);
    this.#requireNone(target);
    const connection = await CallConnections.of(execution).take(caller, target);
    try {
      await connection.begin(execution.cancellation.signal);
      // Another call of this session may have been quicker.
      this.#requireNone(target);
    } catch (error) {
      connection.release();
      throw error;
    }
    const withdrawFromSession = execution.sessionLifetime.onEnd(({ failed }) => {
      const forgotten = lostTransaction(target, `${caller.owner.name || "its caller"} never committed it`);
      if (!failed) execution.environment.log.warn({}, forgotten.message);
      return this.#discard(transaction);
    });
    const transaction: Transaction = { connection, calls: new Map(), withdrawFromSession };
    this.#transactions.set(target.key, transaction);
    this.#join(transaction, caller, { began: true });
  }

  /** False if no transaction was open. */
  async end(caller: Frame, target: Target, how: "commit" | "rollback"): Promise<boolean> {
    const transaction = this.#transactions.get(target.key);
    if (!transaction) return false;
    this.#forget(transaction);
    try {
      await transaction.connection[how]();
    } finally {
      CallConnections.of(caller.execution).adopt(transaction.connection);
    }
    return true;
  }

  async close(caller: Frame, target: Target, options?: { close?: boolean }): Promise<void> {
    await this.end(caller, target, "rollback");
    CallConnections.of(caller.execution).release(target, options);
    handles.withdraw(caller.execution, this.#handles.get(target.key)?.handle);
    this.#handles.delete(target.key);
  }

  async closeAll(caller: Frame): Promise<void> {
    const transactions = [...this.#transactions.values()].map(({ connection }) => connection);
    for (const { target } of [...transactions, ...this.#handles.values()]) await this.close(caller, target);
    CallConnections.of(caller.execution).releaseAll();
  }

  #requireNone({ key, subject }: Target): void {
    if (this.#transactions.has(key)) throw sqlError(`${subject}: a transaction is already in progress`);
  }

  #join(transaction: Transaction, caller: Frame, { began }: { began: boolean }): void {
    const { lifetime } = caller.execution;
    const { connection, calls } = transaction;
    if (calls.has(lifetime)) return;
    transaction.unpark?.();
    const wasLost = !connection.isOpen;
    const withdraw = lifetime.onEnd(async ({ failed }) => {
      calls.delete(lifetime);
      // A call that found the transaction lost has been told so, and the session may start afresh.
      if (wasLost || (failed && began)) await this.#discard(transaction);
      else if (calls.size === 0 && this.#isCurrent(transaction)) {
        transaction.unpark = caller.need(poolsCapability).park(connection);
      }
    });
    calls.set(lifetime, withdraw);
  }

  async #discard(transaction: Transaction): Promise<void> {
    if (!this.#isCurrent(transaction)) return;
    this.#forget(transaction);
    await transaction.connection.rollback();
    transaction.connection.release();
  }

  #isCurrent(transaction: Transaction): boolean {
    return this.#transactions.get(transaction.connection.target.key) === transaction;
  }

  #forget(transaction: Transaction): void {
    this.#transactions.delete(transaction.connection.target.key);
    transaction.unpark?.();
    transaction.withdrawFromSession();
    for (const withdraw of transaction.calls.values()) withdraw();
  }
}
