import type { Driver, QualifiedName, Routine, RoutineParameter, Runner, Scope, Sql } from "../driver.ts";
import { quotedName } from "../names.ts";
import { type TextRow, textRows } from "../results.ts";
import { literalPattern } from "../sql-text.ts";
import { findSqlType, type SqlType } from "../sql-types.ts";

export const quote = (identifier: string): string => `\`${identifier.replaceAll("`", "``")}\``;

/** Those that JDBC does not call by the same name. */
const TYPES: Readonly<Record<string, SqlType>> = {
  int: "INTEGER",
  mediumint: "INTEGER",
  year: "SMALLINT",
  float: "REAL",
  datetime: "TIMESTAMP",
  enum: "CHAR",
  set: "CHAR",
  json: "LONGVARCHAR",
};

const TABLE_TYPES: Readonly<Record<string, string>> = { "BASE TABLE": "TABLE", "SYSTEM VERSIONED": "TABLE" };

/** A database is JDBC's catalog and SQL's schema, so either names one. */
function ask(runner: Runner, scope: Scope, query: (isInScope: string) => string, name: string) {
  const pattern = scope.schema ?? (scope.catalog && literalPattern(scope.catalog));
  const text = query(pattern ? "LIKE ?" : "= DATABASE()");
  return textRows(runner, text, pattern ? [pattern, name] : [name]);
}

const tables = (isInScope: string): string => `
  SELECT table_schema AS db, table_name AS name, table_type AS type, table_comment AS remarks
  FROM information_schema.tables
  WHERE table_schema ${isInScope} AND lower(table_name) LIKE lower(?) ORDER BY 1, 2`;

const columns = (isInScope: string): string => `
  SELECT table_schema AS db, table_name AS name, column_name AS col, data_type AS type,
    coalesce(character_maximum_length, numeric_precision) AS size, numeric_scale AS scale,
    is_nullable AS nullable, column_default AS fallback, extra AS extra, column_key AS role,
    column_comment AS remarks
  FROM information_schema.columns
  WHERE table_schema ${isInScope} AND lower(table_name) = lower(?) ORDER BY ordinal_position`;

const routines = (isInScope: string): string => `
  SELECT r.routine_schema AS db, r.routine_name AS name, lower(r.routine_type) AS kind,
    r.routine_comment AS remarks, p.parameter_name AS parameter, lower(p.parameter_mode) AS mode,
    p.data_type AS type
  FROM information_schema.routines r LEFT JOIN information_schema.parameters p
    ON p.specific_schema = r.routine_schema AND p.specific_name = r.specific_name
      AND p.routine_type = r.routine_type
  WHERE r.routine_schema ${isInScope} AND lower(r.routine_name) LIKE lower(?)
  ORDER BY 1, 2, 3 DESC, p.ordinal_position`;

const nameOf = (row: TextRow): QualifiedName => ({
  catalog: row.db ?? null,
  schema: null,
  name: `${row.name}`,
});

function typeOf(row: TextRow): SqlType {
  const name = `${row.type}`.toLowerCase();
  if (name.endsWith("text")) return "LONGVARCHAR";
  return name.endsWith("blob") ? "LONGVARBINARY" : (TYPES[name] ?? findSqlType(name) ?? "OTHER");
}

function routineOf(rows: readonly TextRow[]): Routine {
  const [head = {}] = rows;
  const parameters = rows
    .filter(({ type }) => type !== null)
    .map((row) => ({
      name: row.parameter ?? "RETURN_VALUE",
      mode: (row.mode ?? "return") as RoutineParameter["mode"],
      type: typeOf(row),
      typeName: `${row.type}`,
      hasDefault: false,
    }));
  return { ...nameOf(head), kind: head.kind as Routine["kind"], remarks: head.remarks || null, parameters };
}

export const mysqlCatalog: Pick<Driver, "tables" | "columns" | "routines" | "call"> = {
  async tables(runner, scope, pattern) {
    return (await ask(runner, scope, tables, pattern)).map((row) => ({
      ...nameOf(row),
      type: TABLE_TYPES[`${row.type}`] ?? `${row.type}`,
      remarks: row.remarks || null,
    }));
  },

  async columns(runner, scope, table) {
    return (await ask(runner, scope, columns, table)).map((row) => ({
      table: nameOf(row),
      name: `${row.col}`,
      type: typeOf(row),
      typeName: `${row.type}`,
      size: row.size ?? null,
      scale: row.scale ?? null,
      nullable: row.nullable === "YES",
      default: row.fallback === "NULL" ? null : (row.fallback ?? null),
      generated: /auto_increment|(?:virtual|stored) generated/i.test(`${row.extra}`),
      inPrimaryKey: row.role === "PRI",
      remarks: row.remarks || null,
    }));
  },

  async routines(runner, scope, pattern) {
    const rows = await ask(runner, scope, routines, pattern);
    return [...Map.groupBy(rows, ({ db, name, kind }) => `${db} ${name} ${kind}`).values()].map(routineOf);
  },

  /** Outputs go through user variables, which both MySQL and MariaDB have for this. */
  async call(runner, routine, given) {
    const list: Sql[] = [];
    const variables = new Map<RoutineParameter, string>();
    for (const parameter of routine.parameters.filter(({ mode }) => mode !== "return")) {
      const argument = given.get(parameter) ?? { text: "NULL" };
      const variable = `@millrace_${list.length}`;
      list.push(parameter.mode === "in" ? argument : { text: variable });
      if (parameter.mode !== "in") variables.set(parameter, variable);
      if (parameter.mode === "inout")
        await runner.run({ ...argument, text: `SET ${variable} = ${argument.text}` });
    }
    const invocation = `${quotedName({ quote }, routine)}(${list.map(({ text }) => text).join(", ")})`;
    const values = list.flatMap((argument) => argument.values ?? []);
    const returned = routine.parameters.find(({ mode }) => mode === "return");
    const outcome = await runner.run({ text: `${returned ? "SELECT" : "CALL"} ${invocation}`, values });
    if (returned) {
      const outputs = new Map([[returned, outcome.resultSets[0]?.rows[0]?.[0] ?? null]]);
      return { resultSets: [], updateCount: undefined, outputs };
    }
    const read =
      variables.size > 0 && (await runner.run({ text: `SELECT ${[...variables.values()].join(", ")}` }));
    const row = read ? read.resultSets[0]?.rows[0] : undefined;
    return {
      ...outcome,
      outputs: new Map([...variables.keys()].map((one, index) => [one, row?.[index] ?? null])),
    };
  },
};
