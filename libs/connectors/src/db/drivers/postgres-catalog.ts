import type {
  Arguments,
  CallOutcome,
  Driver,
  QualifiedName,
  ResultSet,
  Routine,
  RoutineParameter,
  Runner,
  Scope,
  Sql,
} from "../driver.ts";
import { quotedName } from "../names.ts";
import { type TextRow, textRows } from "../results.ts";
import { type Cell, type SqlType, sqlError } from "../sql-types.ts";

export const quote = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

const TYPES: Readonly<Record<string, SqlType>> = {
  bool: "BOOLEAN",
  int2: "SMALLINT",
  int4: "INTEGER",
  int8: "BIGINT",
  numeric: "NUMERIC",
  float4: "REAL",
  float8: "DOUBLE",
  bpchar: "CHAR",
  varchar: "VARCHAR",
  text: "VARCHAR",
  xml: "SQLXML",
  date: "DATE",
  time: "TIME",
  timetz: "TIME",
  timestamp: "TIMESTAMP",
  timestamptz: "TIMESTAMP",
  bytea: "BINARY",
  refcursor: "REF_CURSOR",
};

const MODES = { i: "in", v: "in", o: "out", b: "inout", r: "return" } as const;

const IN_CATALOG = "lower(current_database()) = lower(coalesce(?, current_database()))";
const IS_SYSTEM = "n.nspname ~ '^(pg_catalog|pg_toast|information_schema)$'";
const RELATIONS = "pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace";
const IS_TABLE = "c.relkind IN ('r', 'p', 'f', 'v', 'm')";

const TABLES = `
  SELECT current_database() AS catalog, n.nspname AS schema, c.relname AS name,
    obj_description(c.oid, 'pg_class') AS remarks,
    CASE WHEN ${IS_SYSTEM} THEN 'SYSTEM ' ELSE '' END
      || CASE WHEN c.relkind IN ('v', 'm') THEN 'VIEW' ELSE 'TABLE' END AS type
  FROM ${RELATIONS}
  WHERE ${IS_TABLE} AND ${IN_CATALOG} AND n.nspname ILIKE coalesce(?, '%') AND c.relname ILIKE ?
  ORDER BY pg_table_is_visible(c.oid) DESC, 2, 3`;

const COLUMNS = `
  SELECT current_database() AS catalog, n.nspname AS schema, c.relname AS name, a.attname AS column,
    t.typname AS type, NOT a.attnotnull AS nullable, pg_get_expr(d.adbin, d.adrelid) AS default,
    format_type(a.atttypid, a.atttypmod) AS declaration, col_description(c.oid, a.attnum) AS remarks,
    a.attidentity <> '' OR a.attgenerated <> '' AS generated,
    EXISTS (SELECT FROM pg_index i WHERE i.indrelid = c.oid AND i.indisprimary AND a.attnum = ANY (i.indkey)) AS key
  FROM ${RELATIONS}
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
    JOIN pg_type t ON t.oid = a.atttypid
    LEFT JOIN pg_attrdef d ON d.adrelid = c.oid AND d.adnum = a.attnum
  WHERE ${IS_TABLE} AND ${IN_CATALOG} AND coalesce(n.nspname ILIKE ?, pg_table_is_visible(c.oid))
    AND lower(c.relname) = lower(?)
  ORDER BY c.oid, a.attnum`;

/** A row for each parameter, and one at position 0 for what is returned. */
const ROUTINES = `
  SELECT p.oid AS id, current_database() AS catalog, n.nspname AS schema, p.proname AS name,
    CASE WHEN p.prokind = 'p' THEN 'procedure'
      WHEN p.proretset OR r.typtype = 'c' THEN 'table function' ELSE 'function' END AS kind,
    p.pronargs - p.pronargdefaults AS required, obj_description(p.oid, 'pg_proc') AS remarks,
    a.position - 1 AS position, p.proargnames[a.position - 1] AS parameter, t.typname AS type,
    format_type(t.oid, -1) AS declaration,
    CASE WHEN a.position = 1 THEN 'r' ELSE coalesce(p.proargmodes[a.position - 1]::text, 'i') END AS mode
  FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace JOIN pg_type r ON r.oid = p.prorettype,
    unnest(array_prepend(p.prorettype, coalesce(p.proallargtypes, p.proargtypes::oid[])))
      WITH ORDINALITY a (type, position) JOIN pg_type t ON t.oid = a.type
  WHERE p.prokind IN ('f', 'p') AND ${IN_CATALOG}
    AND coalesce(n.nspname ILIKE ?, n.nspname = ANY (current_schemas(false))) AND p.proname ILIKE ?
  ORDER BY array_position(current_schemas(false), n.nspname), p.proname, p.oid, a.position`;

const ask = (runner: Runner, query: string, { catalog, schema }: Scope, name: string): Promise<TextRow[]> =>
  textRows(runner, query, [catalog, schema, name]);

const nameOf = (row: TextRow): QualifiedName => ({
  catalog: row.catalog ?? null,
  schema: row.schema ?? null,
  name: `${row.name}`,
});

const typeOf = ({ type }: TextRow): SqlType =>
  TYPES[`${type}`] ?? (type?.startsWith("_") ? "ARRAY" : "OTHER");

export const postgresCatalog: Pick<Driver, "tables" | "columns" | "routines" | "call"> = {
  async tables(runner, scope, pattern) {
    const rows = await ask(runner, TABLES, scope, pattern);
    return rows.map((row) => ({ ...nameOf(row), type: `${row.type}`, remarks: row.remarks ?? null }));
  },

  async columns(runner, scope, table) {
    return (await ask(runner, COLUMNS, scope, table)).map((row) => {
      const [, size = null, scale = null] = /\((\d+)(?:,(\d+))?\)/.exec(`${row.declaration}`) ?? [];
      return {
        table: nameOf(row),
        name: `${row.column}`,
        type: typeOf(row),
        typeName: `${row.type}`,
        size,
        scale,
        nullable: row.nullable === "true",
        default: row.default ?? null,
        generated: row.generated === "true" || row.default?.startsWith("nextval(") === true,
        inPrimaryKey: row.key === "true",
        remarks: row.remarks ?? null,
      };
    });
  },

  async routines(runner, scope, pattern) {
    const rows = await ask(runner, ROUTINES, scope, pattern);
    return [...Map.groupBy(rows, ({ id }) => id).values()].map(routineOf);
  },

  call(runner, routine, given) {
    // A cursor lives only as long as its transaction, but a procedure that commits must run outside of one.
    const hasCursor = routine.parameters.some(({ type }) => type === "REF_CURSOR");
    return hasCursor ? runner.atomically(() => call(runner, routine, given)) : call(runner, routine, given);
  },
};

function routineOf(rows: readonly TextRow[]): Routine {
  const [head = {}] = rows;
  const hasOutputs = rows.some(({ mode }) => mode === "o" || mode === "b");
  const returnsValue = head.kind === "function" && head.type !== "void" && !hasOutputs;
  let inputs = 0;
  const parameters = rows.flatMap((row): RoutineParameter[] => {
    const mode = MODES[row.mode as keyof typeof MODES];
    if (!mode || (mode === "return" && !returnsValue)) return [];
    const name = mode === "return" ? "RETURN_VALUE" : row.parameter || `$${row.position}`;
    const hasDefault = mode.startsWith("in") && ++inputs > Number(row.required);
    return [{ name, mode, type: typeOf(row), typeName: `${row.declaration}`, hasDefault }];
  });
  return { ...nameOf(head), kind: head.kind as Routine["kind"], remarks: head.remarks ?? null, parameters };
}

async function call(runner: Runner, routine: Routine, given: Arguments): Promise<CallOutcome> {
  const list = argumentList(routine, given);
  const verb = routine.kind === "procedure" ? "CALL" : "SELECT * FROM";
  const text = `${verb} ${quotedName({ quote }, routine)}(${list.map((one) => one.text).join(", ")})`;
  const outcome = await runner.run({ text, values: list.flatMap(({ values = [] }) => values) });
  if (routine.kind === "table function") return { ...outcome, outputs: new Map() };

  const row = outcome.resultSets[0]?.rows[0] ?? [];
  const outputs = new Map<RoutineParameter, Cell>();
  const resultSets: ResultSet[] = [];
  for (const [position, parameter] of routine.parameters.filter(({ mode }) => mode !== "in").entries()) {
    const cell = row[position] ?? null;
    if (parameter.type !== "REF_CURSOR" || cell === null) outputs.set(parameter, cell);
    else resultSets.push(...(await runner.run({ text: `FETCH ALL FROM ${quote(`${cell}`)}` })).resultSets);
  }
  return { resultSets, updateCount: undefined, outputs };
}

/** Each is cast, to reach this very overload. After one is left to its default, the rest go by name. */
function argumentList({ kind, parameters }: Routine, given: Arguments): Sql[] {
  let byName = false;
  return parameters.flatMap((parameter) => {
    const { name, mode, typeName, hasDefault } = parameter;
    if (mode === "return" || (mode === "out" && kind !== "procedure")) return [];
    const { text = "NULL", values } = given.get(parameter) ?? {};
    if (hasDefault && !given.has(parameter)) {
      byName = true;
      return [];
    }
    if (byName && name.startsWith("$")) throw sqlError(`the parameters before ${name} need values too`);
    const typed = typeName.startsWith("any") ? text : `CAST(${text} AS ${typeName})`;
    return [{ text: byName ? `${quote(name)} => ${typed}` : typed, values }];
  });
}
