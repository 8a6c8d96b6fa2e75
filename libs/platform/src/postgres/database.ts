import { type Log, messageOf, problemError } from "@millrace/core";
import pg from "pg";
import { parseServerUrl } from "../server-url.ts";
import { databaseProblem } from "./errors.ts";

/** A statement with a name is prepared once per connection. */
export type Statement = string | { readonly name: string; readonly text: string };

export interface Rows<Row> {
  readonly rows: Row[];
  readonly rowCount: number | null;
}

/** The database, or one transaction in it. */
export interface Sql {
  query<Row = Record<string, unknown>>(statement: Statement, values?: readonly unknown[]): Promise<Rows<Row>>;
}

export interface Database extends Sql, AsyncDisposable {
  /** Commits when the work returns and rolls back when it throws. */
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
}

export interface DatabaseOptions {
  readonly log: Log;
  /** Shows in pg_stat_activity. */
  readonly name?: string;
  readonly connections?: number;
  readonly statementTimeoutMs?: number;
}

const CONNECT_TIMEOUT_MS = 5000;
const EXAMPLE_URL = "postgres://user:password@host:5432/database";

/** Connects on first use, and again whenever a connection is lost. Every failure is a ProblemError. */
export function openDatabase(url: string, options: DatabaseOptions): Database {
  const { log, name = "millrace", connections = 10, statementTimeoutMs = 30_000 } = options;
  const address = addressOf(url);
  const pool = new pg.Pool({
    connectionString: url,
    application_name: name,
    max: connections,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idleTimeoutMillis: 30_000,
    statement_timeout: statementTimeoutMs,
    // The server's own timeout cannot fire when the network has gone silent.
    query_timeout: statementTimeoutMs + CONNECT_TIMEOUT_MS,
    idle_in_transaction_session_timeout: 60_000,
  });
  pool.on("error", (error) => log.debug({ address, reason: messageOf(error) }, "lost an idle connection"));
  // Between two statements of a transaction nobody else listens; the next statement reports the loss.
  pool.on("connect", (client) => client.on("error", () => {}));

  const fail = (error: unknown): never => {
    throw databaseProblem(error, address);
  };
  const sqlOn = (target: pg.Pool | pg.PoolClient): Sql => ({
    query<Row>(statement: Statement, values?: readonly unknown[]): Promise<Rows<Row>> {
      const config = typeof statement === "string" ? { text: statement } : statement;
      return target.query({ ...config, values: values as unknown[] }).catch(fail);
    },
  });

  return {
    ...sqlOn(pool),
    async transaction(work) {
      const client = await pool.connect().catch(fail);
      const sql = sqlOn(client);
      try {
        await sql.query("begin");
        const result = await work(sql);
        const { command } = await client.query("commit").catch(fail);
        // Postgres answers so when the work has swallowed the error of a statement.
        if (command === "ROLLBACK") throw problemError("INTERNAL", "the transaction was rolled back");
        client.release();
        return result;
      } catch (error) {
        await client.query("rollback").then(
          () => client.release(),
          () => client.release(true),
        );
        throw error;
      }
    },
    [Symbol.asyncDispose]: async () => (pool.ending ? undefined : pool.end()),
  };
}

function addressOf(url: string): string {
  const { protocol, host, pathname } = parseServerUrl(url, "Postgres", EXAMPLE_URL);
  if (/^postgres(?:ql)?:$/.test(protocol)) return host + pathname;
  throw problemError("BAD_INPUT", "the URL of Postgres must begin with postgres://", {
    hint: `it looks like ${EXAMPLE_URL}`,
  });
}
