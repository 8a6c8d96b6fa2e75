-- Messages that wait for a consumer, a reply's requester or a suspended trigger.
create table job_messages (
  position bigint generated always as identity primary key,
  mailbox text not null,
  id uuid not null,
  priority smallint not null,
  message bytea not null,
  expires_at timestamptz,
  deliveries integer not null default 0,
  lent_until timestamptz,
  unique (mailbox, id)
);

create index job_messages_in_turn on job_messages (mailbox, (-priority), position);
create index job_messages_expiring on job_messages (expires_at) where expires_at is not null;

-- Consumers of topics. A durable one never expires.
create table job_subscriptions (
  mailbox text primary key,
  topic text not null,
  selector text,
  expires_at timestamptz
);
