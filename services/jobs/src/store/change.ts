import type { Problem } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { columnText, encodeStored } from "./packing.ts";
import { thisRunner } from "./store.ts";

/* What people do to one job. Each answers whether the job was in a state that allows it. */

async function change(sql: Sql, statement: string, values: readonly unknown[]): Promise<boolean> {
  return (await sql.query(statement, values)).rowCount === 1;
}

export const DONE_SUBJECT = "millrace.jobs.done";

export function restartJob(sql: Sql, tid: string, user: string): Promise<boolean> {
  return change(
    sql,
    `update jobs set
       status = 'NEW', reason = null, outcome = null, last_error = null, failures = 0, interruptions = 0,
       run_at = now(), expires_at = now() + ttl, finished_at = null,
       listeners = case when origin = 'nats' then coalesce(listeners, array['${DONE_SUBJECT}.' || tid]) end,
       audit = audit || job_audit('restarted', attempts, $2)
     where tid = $1 and status = 'FAILED' and not ended`,
    [tid, user],
  );
}

/** A running job loses its lease by this, and its runner then stops it. */
export function cancelJobRow(sql: Sql, tid: string, user: string): Promise<boolean> {
  return change(
    sql,
    `update jobs set
       status = 'FAILED', reason = 'cancelled', outcome = null, lease_until = null, finished_at = now(),
       audit = audit || job_audit('cancelled', attempts, $2)
     where tid = $1 and status <> 'DONE' and reason is distinct from 'cancelled'`,
    [tid, user],
  );
}

/** The row stays, for its audit trail and so that a late repeat finds it. A running job gets no retry. */
export function endJob(sql: Sql, tid: string, user: string): Promise<boolean> {
  return change(
    sql,
    `update jobs set
       ended = true, key = null, request = null, outcome = null, listeners = null,
       status = case status when 'NEW' then 'FAILED' else status end,
       reason = case status when 'NEW' then 'cancelled' else reason end,
       finished_at = case status when 'NEW' then now() else finished_at end,
       expires_at = case status when 'PENDING' then now() else expires_at end,
       audit = audit || job_audit('ended', attempts, $2)
     where tid = $1 and not ended`,
    [tid, user],
  );
}

/** Fails a job that has not run. */
export function rejectJob(sql: Sql, tid: string, error: Problem): Promise<boolean> {
  return change(
    sql,
    `update jobs set
       status = 'FAILED', reason = 'rejected', outcome = $2, last_error = $3, finished_at = now(),
       audit = audit || job_audit('failed', attempts, $4, 'rejected: ' || $3)
     where tid = $1 and status = 'NEW'`,
    [tid, encodeStored({ error }), columnText(error.message), thisRunner],
  );
}

export function noteCopy(sql: Sql, tid: string, user: string, copy: string): Promise<boolean> {
  const statement = "update jobs set audit = audit || job_audit('copied', attempts, $2, $3) where tid = $1";
  return change(sql, statement, [tid, user, `to ${copy}`]);
}

export function addListener(sql: Sql, tid: string, subject: string): Promise<boolean> {
  const statement = "update jobs set listeners = array_remove(listeners, $2) || $2::text where tid = $1";
  return change(sql, statement, [tid, subject]);
}
