import type { FailureReason, TransactionStatus } from "@millrace/contracts";
import type { Sql } from "@millrace/platform/postgres";
import type { LeasedJob } from "./job.ts";
import { Pack } from "./packing.ts";
import { thisRunner } from "./store.ts";

/** What becomes of a job after one attempt. */
export interface Verdict {
  readonly status: Exclude<TransactionStatus, "PENDING">;
  /** How the attempt ended, if it left no outcome. A deferred one never began, and does not count. */
  readonly setback?: "deferred" | "retrying" | "interrupted";
  readonly reason?: FailureReason;
  /** An encoded Outcome. */
  readonly outcome?: Uint8Array;
  /** Has been through `columnText`. */
  readonly error?: string;
  /** Counts against the retry limit, or against that of interruptions. */
  readonly counts?: "failure" | "interruption";
  readonly delaySeconds?: number;
}

export interface Settlement {
  readonly job: LeasedJob;
  readonly verdict: Verdict;
}

export interface Settled {
  /** Another job may have been waiting for this one. */
  readonly followed: boolean;
  readonly hasListeners: boolean;
  readonly ended: boolean;
}

const SETTLE = `
  update jobs set
    status = given.status,
    reason = given.reason,
    outcome = case when not ended then substring($2::bytea from start for size) end,
    last_error = error,
    attempts = attempts - (setback is not distinct from 'deferred')::integer,
    failures = failures + (counts is not distinct from 'failure')::integer,
    interruptions = interruptions + (counts is not distinct from 'interruption')::integer,
    lease_until = null,
    run_at = now() + make_interval(secs => coalesce(delay, 0)),
    finished_at = case when given.status <> 'NEW' then now() end,
    audit = audit
      || case when setback is not null then array[job_audit(setback, attempts, $3, error)] end
      || case given.status
        when 'DONE' then array[job_audit('done', attempts, $3, error)]
        when 'FAILED' then array[job_audit('failed', attempts, $3, concat_ws(': ', given.reason, error))]
      end
  from json_to_recordset($1) as given (
    index integer, tid uuid, lease integer, status text, setback text, reason text, error text, counts text,
    delay float8, start integer, size integer
  )
  where jobs.tid = given.tid and job_lease_holds(jobs.status, jobs.lease, given.lease)
  returning index, followed, listeners is not null as "hasListeners", ended`;

/** Records how attempts ended. The answer is undefined for one whose runner has lost the job. */
export async function settleJobs(
  sql: Sql,
  settlements: readonly Settlement[],
): Promise<(Settled | undefined)[]> {
  const pack = new Pack();
  const given = settlements.map(({ job, verdict }, index) => ({
    index,
    tid: job.tid,
    lease: job.lease,
    status: verdict.status,
    setback: verdict.setback,
    reason: verdict.reason,
    error: verdict.error,
    counts: verdict.counts,
    delay: verdict.delaySeconds,
    start: pack.add(verdict.outcome),
    size: verdict.outcome?.length,
  }));
  const values = [JSON.stringify(given), pack.bytes, thisRunner];
  const { rows } = await sql.query<Settled & { index: number }>(SETTLE, values);
  const settled = new Array<Settled | undefined>(settlements.length);
  for (const row of rows) settled[row.index] = row;
  return settled;
}
