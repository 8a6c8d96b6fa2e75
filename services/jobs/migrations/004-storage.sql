-- Spaces and keys are any text of any length, so both are indexed by their digests.
create table storage_entries (
  space bytea not null,
  slot bytea not null,
  -- UTF-16, as a key may hold what a text column refuses.
  key bytea not null,
  value bytea not null,
  write_id uuid not null,
  expires_at timestamptz not null,
  primary key (space, slot)
);

create index storage_entries_expiry on storage_entries (expires_at) where expires_at < 'infinity';

create table storage_locks (
  space bytea not null,
  -- Empty, with a null key, for a lock on the whole space.
  slot bytea not null,
  key bytea,
  holder text not null,
  exclusive boolean not null,
  promoting boolean not null,
  expires_at timestamptz not null,
  primary key (space, slot, holder)
);
