import type { Sql } from "@millrace/platform/postgres";
import { thisRunner } from "./store.ts";

/** Rows to a statement, which keeps its locks short. */
const PORTION = 2000;

/** Runs a statement that takes a portion until it has taken everything. Answers with the total. */
async function inPortions(sql: Sql, statement: string, values: readonly unknown[]): Promise<number> {
  for (let total = 0; ; ) {
    const count = (await sql.query(statement, values)).rowCount ?? 0;
    total += count;
    if (count < PORTION) return total;
  }
}

/** Fails the jobs whose time ran out while they waited. One that is running may finish. */
export function expireJobs(sql: Sql): Promise<number> {
  return inPortions(
    sql,
    `update jobs set
       status = 'FAILED', reason = 'expired', finished_at = now(),
       audit = audit || job_audit('failed', attempts, $1, 'expired')
     where tid = any (array(
       select tid from jobs where status = 'NEW' and expires_at <= now()
       order by expires_at limit ${PORTION} for update skip locked
     ))`,
    [thisRunner],
  );
}

/** Deletes old jobs, except those that others still wait for. */
export function purgeJobs(sql: Sql, status: "DONE" | "FAILED", days: number): Promise<number> {
  return inPortions(
    sql,
    `delete from jobs where tid = any (array(
       select tid from jobs as old
       where status = $1 and finished_at < now() - make_interval(secs => $2::float8 * 86400)
         and not (followed and exists (
           select from jobs where follows = old.tid and blocked and (status = 'NEW' or followed)
         ))
       order by finished_at limit ${PORTION} for update skip locked
     ))`,
    [status, days],
  );
}

export interface Backlog {
  readonly waiting: number;
  /** How long the oldest job that could run has waited. */
  readonly seconds: number;
}

export async function measureBacklog(sql: Sql): Promise<Backlog> {
  const { rows } = await sql.query<Backlog>(
    `select count(*)::integer as waiting, coalesce(extract(epoch from now() - min(run_at)), 0)::float8 as seconds
     from jobs where status = 'NEW' and not blocked and request is not null and run_at <= now()`,
  );
  return rows[0] as Backlog;
}
