import type { Sql } from "@millrace/platform/postgres";
import type { JobState } from "./job.ts";

/** NATS takes 1 MB by default, and advises against more than this. */
const LARGE_BYTES = 8 * 1024 * 1024;

export interface Unannounced extends JobState {
  readonly listeners: readonly string[];
  readonly traceparent: string | null;
  /** The outcome was left out. */
  readonly isLarge: boolean | null;
}

/** Locks finished jobs whose listeners have not been told. */
export async function takeUnannounced(sql: Sql, count: number): Promise<Unannounced[]> {
  const { rows } = await sql.query<Unannounced>(
    `select tid, status, attempts, service, reason, last_error as "lastError", listeners, traceparent,
       length(outcome) > $2 as "isLarge", case when length(outcome) <= $2 then outcome end as outcome
     from jobs where finished_at is not null and listeners is not null
     order by finished_at limit $1 for update skip locked`,
    [count, LARGE_BYTES],
  );
  return rows;
}

export async function markAnnounced(sql: Sql, jobs: readonly Unannounced[]): Promise<void> {
  await sql.query("update jobs set listeners = null where tid = any ($1)", [jobs.map(({ tid }) => tid)]);
}
