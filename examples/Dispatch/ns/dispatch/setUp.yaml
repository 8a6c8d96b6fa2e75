# Makes the table. MILLRACE_DB_ORDERS says in which database.
acl: Administrators
steps:
  - invoke: pub.db:execSQL
    in:
      $dbAlias: orders
      $dbSQL: >-
        create table if not exists orders (
          id text primary key,
          buyer text not null,
          total numeric(12, 2) not null,
          forwarded boolean not null default false
        )
