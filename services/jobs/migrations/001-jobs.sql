create type job_audit_entry as (at timestamptz, event text, attempt integer, actor text, detail text);

-- One row is one transaction, with its audit trail, so no change of state can commit without its entry.
create table jobs (
  tid uuid primary key,
  -- A digest of an idempotency key and its scope.
  key uuid,
  owner text not null,
  origin text not null,
  service text,
  -- The alias of the server that is to run the service, if not this one.
  remote text,
  -- An Invocation. Null until it is submitted, and after the transaction is ended.
  request bytea,
  traceparent text,

  status text not null,
  reason text,
  outcome bytea,
  last_error text,
  ended boolean not null default false,
  audit job_audit_entry[] not null,
  -- NATS subjects that have yet to be told the outcome.
  listeners text[],

  attempts integer not null default 0,
  failures integer not null default 0,
  interruptions integer not null default 0,
  retries integer,
  retry_seconds real,
  heuristic boolean not null,

  -- The fencing token: it grows whenever the job changes hands.
  lease integer not null default 0,
  lease_until timestamptz,

  ttl interval,
  created_at timestamptz not null default now(),
  run_at timestamptz not null default now(),
  expires_at timestamptz,
  finished_at timestamptz,

  follows uuid,
  -- A new job in a lane follows the lane's latest.
  lane text,
  blocked boolean not null default false,
  followed boolean not null default false,
  -- When its followers must go on waiting: 'never', 'if failed' or 'on any error'.
  holds text not null
) with (autovacuum_vacuum_scale_factor = 0.05, autovacuum_vacuum_threshold = 5000);

-- Work in progress has indexes of its own, so that finished jobs cost it nothing.
create unique index jobs_key on jobs (key) where key is not null;
create index jobs_ready on jobs (run_at) where status = 'NEW' and not blocked and request is not null;
create index jobs_expiring on jobs (expires_at) where status = 'NEW';
create index jobs_leased on jobs (lease_until) where status = 'PENDING';
create index jobs_blocked on jobs (follows) where blocked;
create index jobs_finished on jobs (status, finished_at) where finished_at is not null;
create index jobs_unannounced on jobs (finished_at) where finished_at is not null and listeners is not null;

create table job_lanes (name text primary key, latest uuid);

create function job_audit(event text, attempt integer, actor text, detail text default null)
returns job_audit_entry language sql stable
return row(now(), event, attempt, actor, detail)::job_audit_entry;

-- The fence. A runner that was paused past its lease fails it, and so changes nothing.
create function job_lease_holds(status text, lease integer, offered integer)
returns boolean language sql immutable
return status = 'PENDING' and lease = offered;

-- Whether the jobs that follow this one may run.
create function job_lets_pass(job jobs)
returns boolean language sql immutable
return not job.blocked and (
  job.status = 'DONE'
  or job.status = 'FAILED' and (job.holds = 'never' or job.ended or job.reason = 'cancelled')
);

-- The two triggers below meet on the predecessor's row lock, so a follower either sees that its predecessor
-- has finished or is released by it. Batches lock rows in any order: the short lock_timeout ends a deadlock
-- early, and the statement is tried again. Their plans are cached, and must not date from an empty table.

create function job_link() returns trigger language plpgsql
set lock_timeout = '100ms' set enable_seqscan = off as $$
begin
  if new.lane is not null then
    insert into job_lanes (name) values (new.lane)
      on conflict (name) do update set name = excluded.name
      returning latest into new.follows;
    -- A repeat is about to be dropped, and must not become the lane's latest.
    if exists (select from jobs where key = new.key) then
      return null;
    end if;
    update job_lanes set latest = new.tid where name = new.lane;
  end if;
  update jobs set followed = true where tid = new.follows and not job_lets_pass(jobs);
  new.blocked := found;
  return new;
end $$;

create trigger job_link before insert on jobs
for each row when (new.follows is not null or new.lane is not null)
execute function job_link();

create function job_release() returns trigger language plpgsql
set lock_timeout = '100ms' set enable_seqscan = off as $$
declare
  passing uuid[] := array[new.tid];
begin
  -- A follower that was given up while it waited hands the turn on. A loop, since there may be thousands.
  while passing is not null loop
    with released as (
      update jobs set blocked = false where blocked and follows = any (passing)
      returning tid, job_lets_pass(jobs) as passes
    )
    select array_agg(tid) into passing from released where passes;
  end loop;
  return null;
end $$;

create trigger job_release after update of status, ended, reason on jobs
for each row when (new.followed and job_lets_pass(new))
execute function job_release();
