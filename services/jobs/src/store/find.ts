import type { JobQuery } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { isUuid } from "../ids.ts";
import type { JobRow, WholeJobRow } from "./job.ts";
import { columnText } from "./packing.ts";

const SUMMARY = `
  tid, status, attempts, service, reason, last_error as "lastError", owner, origin, remote,
  follows, blocked, ended, status = 'NEW' and (expires_at <= now()) is true as overdue,
  created_at as "createdAt", expires_at as "expiresAt", finished_at as "finishedAt"`;

/** Answers in the order of the tids. */
export async function findJobs(sql: Sql, tids: readonly string[]): Promise<(JobRow | undefined)[]> {
  const { rows } = await sql.query<JobRow>(`select ${SUMMARY}, outcome from jobs where tid = any ($1)`, [
    tids,
  ]);
  const byTid = new Map(rows.map((row) => [row.tid, row]));
  return tids.map((tid) => byTid.get(tid));
}

/** Those that there is no more waiting for: finished, ended or gone. */
export async function findFinishedTids(sql: Sql, tids: readonly string[]): Promise<string[]> {
  const { rows } = await sql.query<{ tid: string }>(
    "select tid from jobs where tid = any ($1) and finished_at is null and not ended",
    [tids],
  );
  const unfinished = new Set(rows.map(({ tid }) => tid));
  return tids.filter((tid) => !unfinished.has(tid));
}

export async function findWholeJob(
  sql: Sql,
  by: "tid" | "key",
  value: string,
): Promise<WholeJobRow | undefined> {
  const { rows } = await sql.query<WholeJobRow>(
    `select ${SUMMARY}, outcome, request, traceparent, retries, retry_seconds as "retrySeconds",
       extract(epoch from ttl)::float8 as "ttlSeconds", heuristic, jsonb_strip_nulls(to_jsonb(audit)) as audit
     from jobs where ${by} = $1`,
    [value],
  );
  return rows[0];
}

export type ListedRow = Omit<JobRow, "outcome"> & { readonly cursor: string };

/** Each status has its own index, so a page costs the same however many jobs have finished. */
function pageOf(status: string, time: string): string {
  return `(
    select ${SUMMARY}, ${time} as time from jobs
    where status = '${status}' and ${time} <= $5 and (${time}, tid) < ($5, $6)
      and ($1::text is null or status = $1)
      and ($2::text is null or service like $2)
      and ($3::text is null or owner = $3)
      and (not $4 or status = 'FAILED' or last_error is not null)
    order by ${time} desc, tid desc limit $7
  )`;
}

const LIST = `
  select *, to_char(time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z_"') || tid as cursor
  from (
    ${pageOf("NEW", "created_at")} union all ${pageOf("PENDING", "created_at")}
    union all ${pageOf("DONE", "finished_at")} union all ${pageOf("FAILED", "finished_at")}
  ) as pages
  order by time desc, tid desc limit $7`;

export async function listJobRows(
  sql: Sql,
  query: JobQuery & { readonly limit: number },
): Promise<ListedRow[]> {
  const { status, service, owner, errors = false, after, limit } = query;
  const [time, tid] = after?.split("_") ?? ["infinity", "00000000-0000-0000-0000-000000000000"];
  if (after !== undefined && !(isUuid(tid) && Date.parse(time ?? ""))) {
    throw problemError("BAD_INPUT", "after must be the next of an earlier page");
  }
  const pattern =
    service &&
    columnText(service)
      .replace(/[\\%_]/g, "\\$&")
      .replaceAll("*", "%");
  const values = [status, pattern, owner && columnText(owner), errors, time, tid, limit];
  return (await sql.query<ListedRow>(LIST, values)).rows;
}
