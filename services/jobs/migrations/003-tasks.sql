create table job_tasks (
  id uuid primary key,
  definition bytea not null,
  created_at timestamptz not null default now(),
  suspended boolean not null default false,
  -- Null once the schedule has run out.
  next_run timestamptz,
  latest_job uuid
);

create index job_tasks_due on job_tasks (next_run) where not suspended;
