import { hostname } from "node:os";
import { join } from "node:path";
import { deliveryErrorTypes } from "@millrace/contracts";
import { ProblemError, problemOf } from "@millrace/core";
import { type Database, migrate, readMigrations, type Sql, sqlStateOf } from "@millrace/platform/postgres";

/** How the audit trail names this job manager. */
export const thisRunner = `${hostname()}:${process.pid}`;

const LOCK_CONFLICTS = ["40P01", "55P03"];
const LOCK_PATIENCE_MS = 20_000;

export type Store = Pick<Database, "query" | "transaction">;

/** Brings the tables up to date. What loses a fight over locks has been rolled back, and is tried again. */
export async function openStore(database: Database): Promise<Store> {
  await migrate(database, "jobs", await readMigrations(join(import.meta.dirname, "../../migrations")));
  return {
    query: (statement, values) => persist(() => database.query(statement, values)),
    transaction: (work) => persist(() => database.transaction((sql) => briefly(sql, work))),
  };
}

/** The settings of Postgres under which a power cut would undo commits that it has confirmed. */
export async function unsafeSettings(sql: Sql): Promise<string[]> {
  const { rows } = await sql.query<{ name: string }>(
    "select name from pg_settings where name in ('fsync', 'synchronous_commit') and setting = 'off'",
  );
  return rows.map(({ name }) => name);
}

/** A replica that is paused inside a transaction must not keep its locks from the others. */
async function briefly<T>(sql: Sql, work: (sql: Sql) => Promise<T>): Promise<T> {
  await sql.query("set local idle_in_transaction_session_timeout = '5s'");
  return work(sql);
}

async function persist<T>(attempt: () => Promise<T>): Promise<T> {
  const giveUpAt = performance.now() + LOCK_PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (LOCK_CONFLICTS.includes(sqlStateOf(error) ?? "") && performance.now() < giveUpAt) continue;
      throw new ProblemError(
        { ...problemOf(error), errorType: deliveryErrorTypes.delivery },
        { cause: error },
      );
    }
  }
}
