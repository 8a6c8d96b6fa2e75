import type { Sql } from "@millrace/platform/postgres";
import type { NewJob } from "./job.ts";
import { columnText, Pack } from "./packing.ts";
import { thisRunner } from "./store.ts";

const INSERT = {
  name: "insert jobs",
  text: `
    insert into jobs (
      tid, key, owner, origin, service, remote, request, traceparent, listeners, retries, retry_seconds,
      heuristic, follows, lane, holds, ttl, expires_at, status, attempts, lease, lease_until, audit
    )
    select
      tid, key, owner, origin, service, remote, substring($2::bytea from start for size), traceparent,
      listeners, retries, "retrySeconds", heuristic, follows, lane, holds,
      make_interval(secs => "ttlSeconds"), now() + make_interval(secs => "ttlSeconds"),
      case when leased then 'PENDING' else 'NEW' end, leased::integer, leased::integer,
      case when leased then now() + make_interval(secs => $4) end,
      case
        when leased then array[job_audit('accepted', 0, owner), job_audit('started', 1, $3)]
        else array[job_audit(case when size is null then 'opened' else 'accepted' end, 0, owner)]
      end
    from json_to_recordset($1) as given (
      tid uuid, key uuid, owner text, origin text, service text, remote text, start integer, size integer,
      traceparent text, listeners text[], retries integer, "retrySeconds" real, heuristic boolean,
      follows uuid, lane text, holds text, "ttlSeconds" float8, leased boolean
    )
    on conflict do nothing
    returning tid`,
};

export interface Leasing {
  /** These are inserted as already running here, which saves the write that would claim them. */
  readonly jobs: ReadonlySet<NewJob>;
  readonly seconds: number;
}

/** Inserts in the given order, in one statement. Answers with the tids of the jobs that were no repeats. */
export async function insertJobs(sql: Sql, jobs: readonly NewJob[], leasing?: Leasing): Promise<Set<string>> {
  const pack = new Pack();
  const given = jobs.map((job) => ({
    tid: job.tid,
    key: job.key,
    owner: job.owner,
    origin: job.origin,
    service: job.service && columnText(job.service),
    remote: job.remote,
    start: pack.add(job.request),
    size: job.request?.length,
    traceparent: job.traceparent,
    listeners: job.listeners,
    retries: job.retries,
    retrySeconds: job.retrySeconds,
    heuristic: job.heuristic,
    follows: job.follows,
    lane: job.lane,
    holds: job.holds,
    ttlSeconds: job.ttlSeconds,
    leased: leasing?.jobs.has(job) ?? false,
  }));
  const values = [JSON.stringify(given), pack.bytes, thisRunner, leasing?.seconds];
  const { rows } = await sql.query<{ tid: string }>(INSERT, values);
  return new Set(rows.map(({ tid }) => tid));
}

export interface Attachment {
  readonly tid: string;
  readonly user: string;
  readonly service: string;
  readonly request: Uint8Array;
  readonly traceparent?: string;
}

const ATTACH = `
  update jobs set
    service = given.service,
    request = substring($2::bytea from start for size),
    traceparent = coalesce(given.traceparent, jobs.traceparent),
    run_at = now(),
    audit = audit || job_audit('accepted', attempts, given.user)
  from json_to_recordset($1) as given (
    index integer, tid uuid, "user" text, service text, traceparent text,
    start integer, size integer
  )
  where jobs.tid = given.tid and jobs.service is null and not ended
  returning index, status = 'NEW' and expires_at > now() as active`;

/** Gives open transactions their requests. Answers, for each, whether it is now a job that will run. */
export async function attachRequests(sql: Sql, attachments: readonly Attachment[]): Promise<boolean[]> {
  const pack = new Pack();
  const given = attachments.map(({ request, service, ...rest }, index) => ({
    ...rest,
    index,
    service: columnText(service),
    start: pack.add(request),
    size: request.length,
  }));
  const { rows } = await sql.query<{ index: number; active: boolean }>(ATTACH, [
    JSON.stringify(given),
    pack.bytes,
  ]);
  const active = new Set(rows.filter((row) => row.active).map(({ index }) => index));
  return attachments.map((_, index) => active.has(index));
}
