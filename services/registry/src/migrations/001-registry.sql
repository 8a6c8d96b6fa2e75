-- One row. Every change updates it first, which puts the changes in one order.
create table registry_state (
  only_row boolean primary key default true check (only_row),
  revision uuid not null default gen_random_uuid(),
  release text,
  session_seed text not null default gen_random_uuid() || '/' || gen_random_uuid()
);
insert into registry_state default values;

-- Stored once, however many versions share them.
create table registry_files (
  digest text primary key,
  content bytea not null
);

create table registry_versions (
  name text not null,
  version integer not null,
  digest text not null,
  files jsonb not null,
  deployed_at timestamptz not null default now(),
  deployed_by text not null,
  note text,
  primary key (name, version),
  unique (name, digest)
);

create function registry_refuse_change() returns trigger language plpgsql as $$
begin
  raise exception 'the rows of % never change', tg_table_name;
end $$;

create trigger immutable before update on registry_files execute function registry_refuse_change();
create trigger immutable before update on registry_versions execute function registry_refuse_change();

-- A stack for each package: the highest step is in use, and a rollback removes it.
-- Packages that were activated together share a step.
create table registry_activations (
  name text not null,
  step integer not null,
  version integer,
  primary key (name, step),
  foreign key (name, version) references registry_versions
);

create table registry_disabled_packages (
  name text primary key
);

-- Every set of versions that was ever in use, for calls that began on it.
create table registry_releases (
  id text primary key,
  content jsonb not null
);

create table registry_users (
  name text primary key,
  password_hash text,
  enabled boolean not null default true,
  groups text[] not null default '{}'
);
create unique index on registry_users (lower(name));

create table registry_acls (
  name text primary key,
  allow text[] not null,
  deny text[] not null
);

create table registry_acl_assignments (
  subject text primary key,
  acl text not null
);

-- Aliases and global variables. Every value is encrypted.
create table registry_entries (
  key text primary key,
  kind text not null,
  name text not null,
  secret boolean not null,
  sealed bytea not null
);
