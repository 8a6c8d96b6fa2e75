import type { Database } from "../db/connection.ts";
import type { ColumnInfo, Scope } from "../db/driver.ts";
import { findColumn, type KnownTable, lookUpTable, named, quotedName } from "../db/names.ts";
import { literalPattern } from "../db/sql-text.ts";
import { type SqlType, sqlError } from "../db/sql-types.ts";

export interface StoredTable {
  readonly name: string;
  /** `t1`, or empty. */
  readonly alias: string;
  readonly schema: string;
  readonly catalog: string;
}

/** How the names in a service's settings are written in SQL. */
export interface Spelling {
  table(table: StoredTable): string;
  column(name: string): string;
  expression(text: string): string;
  /** If the expression is just a column. */
  typeOf(expression: string): SqlType | undefined;
  limited(query: string, rows: number): string;
}

export const storedSpelling: Spelling = {
  table: ({ name }) => name,
  column: (name) => name,
  expression: (text) => text,
  typeOf: () => undefined,
  limited: (query) => query,
};

/** A literal, or a name with an optional qualifier that is not a function's. */
const TERM =
  /'[^']*'|(?<![\w.$#])(?:(\w+)\.)?(?:`([^`]+)`|"([^"]+)"|\[([^\]]+)\]|([\p{L}_][\p{L}\d_$#]*))(\s*[(.])?/gu;

/** What SQL Server and Oracle call the present, which authors put in as a column's value. */
const NOW = /^\s*(?:getdate\s*\(\s*\)|sysdatetime\s*\(\s*\)|sysdate|systimestamp)\s*$/i;

const unquoted = (name: string): string => name.trim().replace(/^[`"[](.*)[`"\]]$/, "$1");

/** A stored schema or catalog is the author's. It counts only if this database has the table there too. */
export function scopesFor(schema: string, catalog: string): Scope[] {
  const isGiven = (name: string): boolean => name !== "" && !name.startsWith("<");
  return [
    ...(isGiven(schema) ? [{ schema: literalPattern(schema) }] : []),
    {},
    ...(isGiven(catalog) ? [{ catalog }] : []),
  ];
}

async function locate(database: Database, { name, schema, catalog }: StoredTable): Promise<KnownTable> {
  for (const scope of scopesFor(schema, catalog)) {
    const table = await lookUpTable(database, scope, unquoted(name));
    if (table) return table;
  }
  throw sqlError(`the table "${name}" does not exist`);
}

/** Quotes every table and column as this database spells it, so that neither case nor a reserved word matters. */
export async function spellingIn(database: Database, stored: readonly StoredTable[]): Promise<Spelling> {
  const { driver } = database;
  const tables = new Map<StoredTable, KnownTable>();
  for (const table of stored) tables.set(table, await locate(database, table));
  const columnOf = ([, alias, ...rest]: readonly (string | undefined)[]): ColumnInfo | undefined => {
    const name = rest.slice(0, 4).find(Boolean);
    if (name === undefined || rest[4] !== undefined) return undefined;
    const owners = [...tables].filter(
      ([table]) => !alias || table.alias.toLowerCase() === alias.toLowerCase(),
    );
    return owners.flatMap(([, { columns }]) => named(columns, name))[0];
  };
  return {
    table: (table) => quotedName(driver, tables.get(table) as KnownTable),
    column: (name) => driver.quote(findColumn([...tables.values()][0] as KnownTable, unquoted(name)).name),
    expression: (text) =>
      NOW.test(text)
        ? "CURRENT_TIMESTAMP"
        : text.replace(TERM, (...match: string[]) => {
            const [whole = "", alias] = match;
            const column = columnOf(match);
            return column ? `${alias ? `${alias.toLowerCase()}.` : ""}${driver.quote(column.name)}` : whole;
          }),
    typeOf(expression) {
      const [match] = expression.matchAll(TERM);
      return match?.[0] === expression.trim() ? columnOf(match)?.type : undefined;
    },
    limited: driver.limited,
  };
}
