import { type ProblemError, problemError } from "@millrace/core";
import { bounded, Turns } from "../network/bounded.ts";
import { isTransient, remoteFailure, tooLarge } from "../network/failure.ts";
import type { Network } from "../network/network.ts";
import type { Driver, Outcome, ResultSet, Runner, Sql, Wire } from "./driver.ts";
import { countParameters, mayChangeSession } from "./sql-text.ts";
import { sqlError } from "./sql-types.ts";
import type { Target } from "./target.ts";

export interface StatementLimits {
  readonly signal?: AbortSignal | undefined;
  readonly timeoutMs?: number | undefined;
  /** Later rows of a result are dropped. */
  readonly maxRows?: number | undefined;
}

/** What a service does its work with. */
export interface Database extends Runner {
  readonly driver: Driver;
  readonly target: Target;
  run(sql: Sql, limits?: StatementLimits): Promise<Outcome>;
}

export interface Loan {
  readonly wire: Wire;
  readonly driver: Driver;
  readonly target: Target;
  readonly network: Network;
  giveBack(): void;
}

/** What a cell costs in memory besides its content. */
const CELL_BYTES = 24;

export function databaseFailure(subject: string, error: unknown, driver: Driver): ProblemError {
  const retryable = isTransient(error) || driver.isTransient(error);
  return remoteFailure(subject, error, { errorType: "java.sql.SQLException", retryable });
}

export function lostTransaction({ subject }: Target, reason: string): ProblemError {
  return problemError("SERVICE_FAILED", `${subject}: the transaction was rolled back, because ${reason}`, {
    errorType: "java.sql.SQLException",
    retryable: true,
  });
}

/** A connection on loan from the pool, and its transaction. */
export class Connection {
  readonly target: Target;
  readonly #loan: Loan;
  readonly #turns = new Turns();
  #inTransaction = false;
  /** Why the transaction is gone. Nothing more may run then, or its later half would be committed alone. */
  #lost: string | undefined;
  #isTainted = false;
  #isReleased = false;
  #running = 0;

  constructor(loan: Loan) {
    this.target = loan.target;
    this.#loan = loan;
  }

  get isOpen(): boolean {
    return !this.#isReleased && this.#loan.wire.isOpen;
  }

  /** Gives the work the connection to itself. */
  use<T>(signal: AbortSignal | undefined, work: (database: Database) => Promise<T>): Promise<T> {
    const database: Database = {
      driver: this.#loan.driver,
      target: this.target,
      run: (sql, limits) => this.#run(sql, { ...limits, signal }),
      atomically: (part) => this.#atomically(part, signal),
    };
    return this.#turns.take(() => work(database));
  }

  begin(signal?: AbortSignal): Promise<void> {
    return this.#turns.take(() => this.#begin(signal));
  }

  /** It takes no signal: a commit that is broken off has an unknown outcome. */
  commit(): Promise<void> {
    return this.#turns.take(() => this.#commit());
  }

  /** It cannot fail, because a server rolls back for a connection that is closed. */
  rollback(): Promise<void> {
    return this.#turns.take(() => this.#rollback());
  }

  /** Gives the connection up at once, and makes every later use of its transaction fail with the reason. */
  abandon(reason: string): void {
    if (this.#inTransaction) this.#lost ??= reason;
    this.release({ close: true });
  }

  release({ close = false } = {}): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    const { wire, giveBack } = this.#loan;
    if (this.#running > 0) void wire.interrupt().catch(() => {});
    if (close || this.#isTainted || this.#running > 0 || wire.inTransaction) wire.close();
    giveBack();
  }

  async #run(sql: Sql, limits: StatementLimits): Promise<Outcome> {
    const { wire, driver } = this.#loan;
    if (this.#lost) throw lostTransaction(this.target, this.#lost);
    const [wanted, given] = [countParameters(sql.text, driver.syntax), sql.values?.length ?? 0];
    if (wanted !== given) throw sqlError(`the statement has ${wanted} ? parameters, but ${given} values`);
    this.#isTainted ||= mayChangeSession(sql.text, driver.syntax);
    try {
      const outcome = await this.#send(sql, limits);
      // The statement committed, as MySQL's DDL does. In JDBC the next transaction then begins by itself.
      if (this.#inTransaction && !wire.inTransaction) await this.#begin(limits.signal);
      return outcome;
    } catch (error) {
      if (this.#inTransaction && !(this.isOpen && wire.inTransaction)) {
        this.#lost ??= `of an earlier failure (${(error as Error).message})`;
      }
      throw error;
    }
  }

  async #atomically<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    const isNested = this.#inTransaction || this.#loan.wire.inTransaction;
    if (this.#lost) throw lostTransaction(this.target, this.#lost);
    await (isNested ? this.#send({ text: "SAVEPOINT millrace_work" }, { signal }) : this.#begin(signal));
    let result: T;
    try {
      result = await work();
    } catch (error) {
      const undo = { text: "ROLLBACK TO SAVEPOINT millrace_work" };
      if (!isNested) await this.#rollback();
      else if (!this.#lost)
        await this.#send(undo).catch(() => this.abandon("a part of it could not be undone"));
      throw error;
    }
    await (isNested ? this.#send({ text: "RELEASE SAVEPOINT millrace_work" }) : this.#commit());
    return result;
  }

  async #begin(signal: AbortSignal | undefined): Promise<void> {
    await this.#send({ text: "START TRANSACTION" }, { signal });
    this.#inTransaction = true;
  }

  async #commit(): Promise<void> {
    const lost = this.#lost ?? (this.isOpen ? undefined : "its connection was lost");
    [this.#inTransaction, this.#lost] = [false, undefined];
    if (lost) throw lostTransaction(this.target, lost);
    try {
      await this.#send({ text: "COMMIT" });
    } catch (error) {
      if (this.isOpen) throw error;
      const message = `${(error as Error).message}; whether the transaction was committed is unknown`;
      throw problemError("SERVICE_FAILED", message, { errorType: "java.sql.SQLException", retryable: true });
    }
  }

  async #rollback(): Promise<void> {
    [this.#inTransaction, this.#lost] = [false, undefined];
    await this.#send({ text: "ROLLBACK" }).catch(() => this.release({ close: true }));
  }

  async #send(sql: Sql, limits: StatementLimits = {}): Promise<Outcome> {
    const { wire, driver, network } = this.#loan;
    const { subject } = this.target;
    if (!this.isOpen) {
      const kind = { errorType: "java.sql.SQLException", retryable: true };
      throw remoteFailure(subject, new Error("the connection was lost"), kind);
    }
    const { signal, timeoutMs = network.timeoutMs, maxRows = Number.POSITIVE_INFINITY } = limits;
    const abandon = (): void => this.release({ close: true });
    const resultSets: ResultSet[] = [];
    let updateCount: number | undefined;
    let size = 0;
    this.#running++;
    try {
      await bounded({ subject, signal, timeoutMs, abandon }, (progress) =>
        wire.run(sql, {
          columns: (columns) => void resultSets.push({ columns, rows: [] }),
          updated(count) {
            updateCount = (updateCount ?? 0) + count;
          },
          row(cells) {
            const rows = resultSets.at(-1)?.rows;
            if (!rows || rows.length >= maxRows) return;
            if (rows.length % 1000 === 0) progress();
            for (const cell of cells) size += CELL_BYTES + (cell?.length ?? 0);
            if (size > network.maxTransferBytes) abandon();
            else rows.push(cells);
          },
        }),
      );
    } catch (error) {
      if (size <= network.maxTransferBytes) throw databaseFailure(subject, error, driver);
    } finally {
      this.#running--;
    }
    if (size > network.maxTransferBytes) throw tooLarge(subject, network.maxTransferBytes);
    return { resultSets, updateCount };
  }
}
