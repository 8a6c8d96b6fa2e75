import { REGISTRY_CHANGED } from "@millrace/contracts";
import { didYouMean, type Log, type ProblemError, problemError } from "@millrace/core";
import type { Bus } from "@millrace/platform";
import type { Database, Sql } from "@millrace/platform/postgres";

export interface Store {
  readonly sql: Sql;
  /** Sees the registry as of one moment. */
  read<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** Runs alone, then is logged and announced. The description must hold no secret. */
  change<T>(by: string, description: string, work: (sql: Sql) => Promise<T>): Promise<T>;
}

export function storeOn(database: Database, bus: Bus, log: Log): Store {
  return {
    sql: database,
    read: (work) =>
      database.transaction(async (sql) => {
        await sql.query("set transaction isolation level repeatable read, read only");
        return work(sql);
      }),
    async change(by, description, work) {
      const result = await database.transaction(async (sql) => {
        await sql.query("update registry_state set revision = gen_random_uuid()");
        return work(sql);
      });
      log.info({ by }, description);
      bus.publish(REGISTRY_CHANGED);
      return result;
    },
  };
}

export function notFound(what: string, name: string, known: Iterable<string>): ProblemError {
  return problemError("NOT_FOUND", `there is no ${what} named "${name}"`, { hint: didYouMean(name, known) });
}

const LONGEST_NAME = 200;

/** A name that can stand in a URL, a login and a log line. */
export function requireName(what: string, name: string): void {
  const flaw = [
    { found: name === "" || name.length > LONGEST_NAME, rule: `have 1 to ${LONGEST_NAME} characters` },
    { found: /[\p{Cc}\p{Cf}\p{Cs}]/u.test(name), rule: "have no control characters" },
    { found: name !== name.trim(), rule: "not begin or end with a space" },
    { found: /^\.\.?$/.test(name), rule: "be more than dots" },
  ].find(({ found }) => found);
  if (flaw) throw problemError("BAD_INPUT", `the name of ${what} must ${flaw.rule}`);
}
