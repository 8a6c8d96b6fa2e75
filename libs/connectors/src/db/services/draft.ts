import { defineService, field, type InputOf, serviceError } from "@millrace/flow";
import { optionalText } from "../../parameters.ts";
import type { ColumnInfo, Driver } from "../driver.ts";
import { findColumn, findTable, type KnownTable, quotedName } from "../names.ts";
import { countParameters } from "../sql-text.ts";
import { familyOf, type SqlType, sqlTypeNamed } from "../sql-types.ts";
import { addressInput, targetOf, withDatabase } from "./parameters.ts";

export const DRAFT_OPERATIONS = ["select", "insert", "update", "delete"] as const;

/** A parameter of a statement, or a column of its result. */
export type DraftField = {
  readonly name: string;
  readonly sqlType?: SqlType | undefined;
  /** What a flow holds for it. */
  readonly content: "text" | "integer" | "decimal" | "bytes";
  readonly nullable: boolean;
};

export type Draft = {
  readonly sql: string;
  readonly parameters: DraftField[];
  readonly columns: DraftField[];
};

const optional = { optional: true } as const;

const input = {
  ...addressInput,
  table: optionalText("The table, or `schema.table`."),
  operation: field.choice("What to do with its rows.", DRAFT_OPERATIONS, { default: "select" }),
  set: field.stringList("The columns to write, as `column=name:TYPE`; name and type are optional.", optional),
  where: field.stringList("The columns that choose rows, likewise. Without it, the primary key.", optional),
  allRows: field.boolean("Chooses every row.", { default: false }),
  statement: optionalText("In place of a table: SQL with a `?` for each parameter."),
  names: field.stringList("Its parameters, as `name:TYPE`; the type is optional.", optional),
};

type Request = InputOf<typeof input>;

interface Chosen extends DraftField {
  readonly column: ColumnInfo;
}

function fieldOf(name: string, sqlType: SqlType | undefined, nullable: boolean): DraftField {
  const family = familyOf(sqlType);
  const number = sqlType === "DECIMAL" || sqlType === "NUMERIC" ? "decimal" : "integer";
  return {
    name,
    sqlType,
    nullable,
    content: family === "number" ? number : family === "bytes" ? family : "text",
  };
}

function splitType(text: string): [string, SqlType | undefined] {
  const [, name = text, type] = /^(.+):(\w+)$/.exec(text) ?? [];
  return [name, type === undefined ? undefined : sqlTypeNamed(type)];
}

function whole(column: ColumnInfo): Chosen {
  return { ...fieldOf(column.name, column.type, column.nullable), column };
}

function choose(table: KnownTable, wishes: readonly (string | null)[] = []): Chosen[] {
  return wishes.map((wish) => {
    const [names, type] = splitType(wish ?? "");
    const [columnName = "", name] = names.split("=");
    const column = findColumn(table, columnName);
    return { ...fieldOf(name || column.name, type ?? column.type, column.nullable), column };
  });
}

function criteriaOf(table: KnownTable, { operation, where, allRows }: Request): Chosen[] {
  if (operation === "insert" || allRows) return [];
  const named = choose(table, where);
  const criteria = named.length > 0 ? named : table.columns.filter((one) => one.inPrimaryKey).map(whole);
  if (criteria.length > 0) return criteria.map((one) => ({ ...one, nullable: false }));
  throw serviceError(
    `the table "${table.name}" has no primary key: name the columns that choose rows, or ask for all rows`,
  );
}

function writtenOf(table: KnownTable, { operation, set }: Request, criteria: readonly Chosen[]): Chosen[] {
  if (operation === "select" || operation === "delete") return [];
  const isFree = (one: ColumnInfo): boolean =>
    !one.generated && !criteria.some(({ column }) => column === one);
  const written = set?.length ? choose(table, set) : table.columns.filter(isFree).map(whole);
  if (written.length > 0) return written;
  throw serviceError(`the table "${table.name}" has no column left to write`);
}

function fromTable(driver: Driver, table: KnownTable, request: Request): Draft {
  const criteria = criteriaOf(table, request);
  const written = writtenOf(table, request, criteria);
  const parameters = [...written, ...criteria].map(({ column: _, ...parameter }) => parameter);
  const twice = criteria.find((one) => written.some(({ name }) => name === one.name));
  if (twice) {
    throw serviceError(
      `"${twice.name}" is written and also chooses rows: rename one, as in ${twice.column.name}=old`,
    );
  }

  const name = quotedName(driver, table);
  const quoted = (some: readonly Chosen[]): string[] => some.map(({ column }) => driver.quote(column.name));
  const equations = (some: readonly Chosen[]): string[] => quoted(some).map((column) => `${column} = ?`);
  const all = table.columns.map(whole);
  const start = {
    select: `SELECT ${quoted(all).join(", ")} FROM ${name}`,
    insert: `INSERT INTO ${name} (${quoted(written).join(", ")}) VALUES (${written.map(() => "?").join(", ")})`,
    update: `UPDATE ${name} SET ${equations(written).join(", ")}`,
    delete: `DELETE FROM ${name}`,
  }[request.operation];
  return {
    sql: criteria.length > 0 ? `${start} WHERE ${equations(criteria).join(" AND ")}` : start,
    parameters,
    columns: request.operation === "select" ? all.map(({ column: _, ...column }) => column) : [],
  };
}

function fromStatement({ syntax }: Driver, sql: string, given: Request["names"]): Draft {
  const count = countParameters(sql, syntax);
  const names = given?.length ? given : Array.from({ length: count }, (_, index) => `param${index}`);
  if (names.length !== count)
    throw serviceError(`the statement has ${count} ? parameters, but ${names.length} are named`);
  return { sql, parameters: names.map((name) => fieldOf(...splitType(name ?? ""), false)), columns: [] };
}

export const draftStatement = defineService({
  name: "millrace.db:draftStatement",
  summary: "Works out an SQL statement and its parameters, for `millrace generate db`.",
  notes: "It reads a table's definition, and runs no statement of its own making.",
  input,
  output: {
    sql: field.string("The statement."),
    parameters: field.recordList("For each `?`: name, sqlType, content and nullable."),
    columns: field.recordList("The same for each column that a select from a table returns."),
  },
  async run(request, caller) {
    const { statement, table } = request;
    if (statement)
      return fromStatement(await targetOf(request, caller).loadDriver(), statement, request.names);
    if (!table) throw serviceError("Missing Parameter: table or statement");
    return withDatabase(request, caller, async (database) => {
      const found = await findTable(database, {}, table);
      // The flow may run where the database or the default schema has another name.
      const portable = table.includes(".") ? found : { ...found, catalog: null, schema: null };
      return fromTable(database.driver, portable, request);
    });
  },
});
