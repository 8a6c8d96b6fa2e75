import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import { type Database, openDatabase } from "@millrace/platform/postgres";
import { projectRoot } from "../support/command.ts";

const MIGRATIONS_TABLE = `create table millrace_migrations (
  component text not null,
  number integer not null,
  applied_at timestamptz not null default now(),
  primary key (component, number)
);`;

/** SQL that makes this database again. The embedded Postgres comes without pg_dump. */
export async function dumpDatabase(url: string): Promise<string> {
  await using database = openDatabase(url, { log: silentLog });
  const migrations = globSync(join(projectRoot, "{libs,services}/*/{,src/}migrations/*.sql")).sort();
  const statements = [
    ...migrations.map((file) => readFileSync(file, "utf8")),
    MIGRATIONS_TABLE,
    "set session_replication_role = replica; -- Rows go in as they were, past the triggers.",
    ...(await inserts(database)),
    ...(await lines(
      database,
      "select format('select setval(%L, %s);', sequencename, last_value) as line from pg_sequences where last_value is not null",
    )),
    "reset session_replication_role;",
  ];
  return `${statements.join("\n")}\n`;
}

async function inserts(database: Database): Promise<string[]> {
  const { rows: tables } = await database.query<{ name: string; columns: string[] }>(`
    select table_name as name, array_agg(quote_ident(column_name) order by ordinal_position) as columns
    from information_schema.columns
    where table_schema = 'public' and is_generated = 'NEVER'
    group by table_name order by table_name`);
  const statements: string[] = [];
  for (const { name, columns } of tables) {
    const literals = columns.map((column) => `quote_nullable(${column}::text)`);
    const rows = await lines(database, `select concat_ws(', ', ${literals}) as line from ${name}`);
    const into = `insert into ${name} (${columns.join(", ")}) overriding system value values`;
    if (rows.length === 0) continue;
    // A migration may have put in a first row.
    statements.push(`delete from ${name};`, `${into}\n${rows.map((row) => `  (${row})`).join(",\n")};`);
  }
  return statements;
}

async function lines(database: Database, query: string): Promise<string[]> {
  return (await database.query<{ line: string }>(query)).rows.map(({ line }) => line);
}
