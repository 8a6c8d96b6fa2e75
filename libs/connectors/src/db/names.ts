import { didYouMean, problemError } from "@millrace/core";
import type { Database } from "./connection.ts";
import type { ColumnInfo, Driver, QualifiedName, Routine, Scope } from "./driver.ts";
import { literalPattern } from "./sql-text.ts";
import { sqlError } from "./sql-types.ts";

export interface KnownTable extends QualifiedName {
  readonly columns: readonly ColumnInfo[];
}

export function quotedName(driver: Pick<Driver, "quote">, { catalog, schema, name }: QualifiedName): string {
  return [schema ?? catalog, name].flatMap((part) => (part ? driver.quote(part) : [])).join(".");
}

/** Those with exactly this name, or else those that have it in another letter case. */
export function named<T extends { readonly name: string }>(candidates: readonly T[], name: string): T[] {
  const exact = candidates.filter((candidate) => candidate.name === name);
  const lower = name.toLowerCase();
  return exact.length > 0 ? exact : candidates.filter((candidate) => candidate.name.toLowerCase() === lower);
}

export async function findTable(database: Database, scope: Scope, name: string): Promise<KnownTable> {
  const table = await lookUpTable(database, scope, name);
  if (table) return table;
  throw sqlError(`the table "${name}" does not exist`);
}

/** Names are always quoted, so this finds the spelling that the database has. */
export async function lookUpTable(
  database: Database,
  scope: Scope,
  name: string,
): Promise<KnownTable | undefined> {
  const tables = await search(scope, name, async (where, bare) => {
    const columns = await database.driver.columns(database, where, bare);
    const byTable = Map.groupBy(columns, ({ table }) => quotedName(database.driver, table));
    return [...byTable.values()].map((own) => ({ ...(own[0] as ColumnInfo).table, columns: own }));
  });
  const [table, rival] = tables;
  if (!rival) return table;
  const names = tables.map((one) => quotedName(database.driver, one));
  throw sqlError(`the table name "${name}" could mean ${names.join(" or ")}`);
}

export function findColumn(table: KnownTable, name: string): ColumnInfo {
  const [column, rival] = named(table.columns, name);
  if (column && !rival) return column;
  const names = table.columns.map((one) => one.name);
  throw problemError("SERVICE_FAILED", `the table "${table.name}" has no column "${name}"`, {
    errorType: "java.sql.SQLException",
    hint: didYouMean(name, names),
  });
}

/** Every overload. */
export async function findRoutines(database: Database, scope: Scope, name: string): Promise<Routine[]> {
  const routines = await lookUpRoutines(database, scope, name);
  if (routines.length === 0) throw sqlError(`the stored procedure "${name}" does not exist`);
  return routines;
}

export function lookUpRoutines(database: Database, scope: Scope, name: string): Promise<Routine[]> {
  return search(scope, name, (where, bare) =>
    database.driver.routines(database, where, literalPattern(bare)),
  );
}

/** Tries the name as it is, then as `schema.name`. */
async function search<T extends QualifiedName>(
  scope: Scope,
  name: string,
  look: (scope: Scope, name: string) => Promise<T[]>,
): Promise<T[]> {
  const found = named(await look(scope, name), name);
  const [, schema, bare] = /^([^.]+)\.([^.]+)$/.exec(name) ?? [];
  if (found.length > 0 || !schema || !bare) return found;
  return named(await look({ ...scope, schema: literalPattern(schema) }, bare), bare);
}
