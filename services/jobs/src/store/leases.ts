import type { Sql } from "@millrace/platform/postgres";
import type { LeasedJob } from "./job.ts";
import { thisRunner } from "./store.ts";

/*
 * A statement commits only once its answer is sent. Large requests are left out of it, so that it fits the
 * socket's buffers even if this process is paused, and no row stays locked.
 */
const LEASED = `
  tid, lease, service, case when length(request) <= 4096 then request end as request, remote, traceparent,
  attempts, failures, interruptions, retries, retry_seconds as "retrySeconds", heuristic, holds,
  ceil(extract(epoch from expires_at - now()))::integer as "secondsLeft"`;

export const MAX_CLAIM = 128;

const CLAIM = `
  update jobs set
    status = 'PENDING',
    attempts = attempts + 1,
    lease = lease + 1,
    lease_until = now() + make_interval(secs => $2),
    audit = audit || job_audit('started', attempts + 1, $3)
  where tid = any (array(
    select tid from jobs
    where status = 'NEW' and not blocked and request is not null
      and run_at <= now() and (expires_at <= now()) is not true
    order by run_at limit $1
    for update skip locked
  ))
  returning ${LEASED}`;

/** Takes the jobs that have been ready longest. */
export async function claimJobs(sql: Sql, count: number, leaseSeconds: number): Promise<LeasedJob[]> {
  return (await sql.query<LeasedJob>(CLAIM, [count, leaseSeconds, thisRunner])).rows;
}

const TAKE_OVER = `
  update jobs set lease = lease + 1, lease_until = now() + make_interval(secs => $1)
  where tid = any (array(
    select tid from jobs where status = 'PENDING' and lease_until < now()
    order by lease_until limit ${MAX_CLAIM}
    for update skip locked
  ))
  returning ${LEASED}`;

/** Takes jobs whose lease has run out, which fences off their runner. */
export async function takeOverJobs(sql: Sql, leaseSeconds: number): Promise<LeasedJob[]> {
  return (await sql.query<LeasedJob>(TAKE_OVER, [leaseSeconds])).rows;
}

// A locked row is skipped rather than waited for: it is being settled, or gets its turn next time.
const RENEW = `
  with held as (
    select index, jobs.tid, job_lease_holds(status, jobs.lease, offered.lease) as holds
    from unnest($1::uuid[], $2::integer[]) with ordinality as offered (tid, lease, index)
    join jobs using (tid)
    for update of jobs skip locked
  ), renewed as (
    update jobs set lease_until = now() + make_interval(secs => $3)
    where tid = any (array(select tid from held where holds))
  )
  select index::integer from held where not holds`;

/** Extends leases, and answers with the jobs that are no longer this runner's. */
export async function renewLeases(
  sql: Sql,
  jobs: readonly LeasedJob[],
  seconds: number,
): Promise<LeasedJob[]> {
  const values = [jobs.map(({ tid }) => tid), jobs.map(({ lease }) => lease), seconds];
  const { rows } = await sql.query<{ index: number }>(RENEW, values);
  return rows.flatMap(({ index }) => jobs[index - 1] ?? []);
}

/** Null once the transaction has been ended. */
export async function fetchRequest(sql: Sql, tid: string): Promise<Uint8Array | null> {
  const { rows } = await sql.query<{ request: Uint8Array | null }>(
    "select request from jobs where tid = $1",
    [tid],
  );
  return rows[0]?.request ?? null;
}
