import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { problemError } from "@millrace/core";
import type { Database } from "./database.ts";

/** The SQL of each migration, in order: the first is number 1. One that was released never changes. */
export type Migrations = readonly string[];

/** Reads `001-name.sql`, `002-name.sql` and so on from a folder. */
export async function readMigrations(folder: string): Promise<Migrations> {
  const files = (await readdir(folder)).filter((file) => file.endsWith(".sql")).sort();
  const misplaced = files.find((file, index) => Number.parseInt(file, 10) !== index + 1);
  if (misplaced) throw problemError("INTERNAL", `the migration ${misplaced} is out of sequence`);
  return Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
}

/** Brings one component's tables up to date, wholly or not at all. Returns how many migrations ran. */
export function migrate(database: Database, component: string, migrations: Migrations): Promise<number> {
  return database.transaction(async (sql) => {
    // One lock for all components: even `create table if not exists` races with itself.
    await sql.query(`
      select pg_advisory_xact_lock(hashtext('millrace migrations'));
      create table if not exists millrace_migrations (
        component text not null,
        number integer not null,
        applied_at timestamptz not null default now(),
        primary key (component, number)
      )`);
    const { rows } = await sql.query<{ applied: number | null }>(
      "select max(number) as applied from millrace_migrations where component = $1",
      [component],
    );
    const applied = rows[0]?.applied ?? 0;
    if (applied > migrations.length) {
      throw problemError(
        "CONFLICT",
        `the database is from a newer release: its ${component} tables are at migration ${applied}, and this release knows ${migrations.length}`,
        { hint: "run the newer release, or restore a backup from before the upgrade" },
      );
    }
    for (const [index, migration] of migrations.entries()) {
      if (index < applied) continue;
      await sql.query(migration);
      await sql.query("insert into millrace_migrations (component, number) values ($1, $2)", [
        component,
        index + 1,
      ]);
    }
    return migrations.length - applied;
  });
}
