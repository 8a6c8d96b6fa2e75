import type { Socket } from "node:net";
import type { Network } from "../network/network.ts";
import type { Syntax } from "./sql-text.ts";
import type { Bound, Cell, SqlType } from "./sql-types.ts";
import type { Target } from "./target.ts";

/** SQL with a `?` for each value. */
export interface Sql {
  readonly text: string;
  readonly values?: readonly Bound[];
}

export interface ResultSet {
  readonly columns: readonly string[];
  readonly rows: Cell[][];
}

export interface Outcome {
  readonly resultSets: readonly ResultSet[];
  /** Undefined for a query. */
  readonly updateCount: number | undefined;
}

/** Takes a statement's results as they arrive. */
export interface ResultSink {
  columns(names: readonly string[]): void;
  row(cells: Cell[]): void;
  updated(count: number): void;
}

/** One live connection, as its driver speaks to it. Timeouts, turns and pooling are the caller's job. */
export interface Wire {
  readonly isOpen: boolean;
  /** As the server last reported it. */
  readonly inTransaction: boolean;
  /** In a transaction, a statement that fails undoes either itself alone or all: `inTransaction` tells which. */
  run(sql: Sql, sink: ResultSink): Promise<void>;
  /** Asks the server, over another connection, to stop the running statement. */
  interrupt(): Promise<void>;
  /** Says goodbye. The server rolls back what is open. */
  close(): void;
}

export interface Route {
  readonly network: Network;
  /** Already connected. */
  readonly socket: Socket;
  /** Another socket to the same server. */
  dial(): Promise<Socket>;
}

export interface Runner {
  run(sql: Sql): Promise<Outcome>;
  /** All of the work or none of it. */
  atomically<T>(work: () => Promise<T>): Promise<T>;
}

/** Without a schema, the tables and routines that an unqualified name would reach. */
export interface Scope {
  readonly catalog?: string | undefined;
  /** A LIKE pattern. */
  readonly schema?: string | undefined;
}

export interface QualifiedName {
  readonly catalog: string | null;
  readonly schema: string | null;
  readonly name: string;
}

export interface TableInfo extends QualifiedName {
  /** As JDBC has it: TABLE, VIEW, SYSTEM TABLE. */
  readonly type: string;
  readonly remarks: string | null;
}

export interface ColumnInfo {
  readonly table: QualifiedName;
  readonly name: string;
  readonly type: SqlType;
  readonly typeName: string;
  readonly size: string | null;
  readonly scale: string | null;
  readonly nullable: boolean;
  readonly default: string | null;
  readonly generated: boolean;
  readonly inPrimaryKey: boolean;
  readonly remarks: string | null;
}

export interface RoutineParameter {
  readonly name: string;
  readonly mode: "in" | "out" | "inout" | "return";
  readonly type: SqlType;
  readonly typeName: string;
  readonly hasDefault: boolean;
}

/** A stored procedure or function. */
export interface Routine extends QualifiedName {
  readonly kind: "procedure" | "function" | "table function";
  readonly parameters: readonly RoutineParameter[];
  readonly remarks: string | null;
}

export type Arguments = ReadonlyMap<RoutineParameter, Sql>;

export interface CallOutcome extends Outcome {
  readonly outputs: ReadonlyMap<RoutineParameter, Cell>;
}

/** All that differs between database products. To add one, write this and list it in target.ts. */
export interface Driver {
  readonly syntax: Syntax;
  connect(target: Target, route: Route): Promise<Wire>;
  /** Whether the server's error may pass: a deadlock, a shutdown, a lost connection. */
  isTransient(error: unknown): boolean;
  quote(identifier: string): string;
  limited(query: string, rows: number): string;
  /** Patterns are LIKE patterns, and names match in any letter case. */
  tables(runner: Runner, scope: Scope, pattern: string): Promise<TableInfo[]>;
  columns(runner: Runner, scope: Scope, table: string): Promise<ColumnInfo[]>;
  routines(runner: Runner, scope: Scope, pattern: string): Promise<Routine[]>;
  call(runner: Runner, routine: Routine, given: Arguments): Promise<CallOutcome>;
}
