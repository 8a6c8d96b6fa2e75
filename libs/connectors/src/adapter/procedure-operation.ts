import type { Field } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import type { Database } from "../db/connection.ts";
import type { Routine, RoutineParameter, Sql } from "../db/driver.ts";
import { lookUpRoutines } from "../db/names.ts";
import { countParameters } from "../db/sql-text.ts";
import { bind, sqlError } from "../db/sql-types.ts";
import { type OutputField, readField, recordsOf, toJava } from "./fields.ts";
import { limitsOf, type Operation } from "./operation.ts";
import { noSql, type Properties } from "./properties.ts";
import { scopesFor } from "./spelling.ts";

/** The two templates store the same things under different keys. */
export const procedureKeys = {
  plain: {
    procedure: "procedure.",
    parameters: "params.",
    columns: {
      direction: "paramInOutType",
      name: "paramName",
      jdbcType: "paramJDBCType",
      expression: "expression",
    },
    inputs: "params.inputField",
    outputs: "params.outputField",
  },
  withSignature: {
    procedure: "procedureSignature.",
    parameters: "procedureSignature.",
    columns: {
      direction: "colTypes",
      name: "colNames",
      jdbcType: "colJDBCTypes",
      expression: "colExpressions",
    },
    inputs: "procedureSignature.inputFields",
    outputs: "procedureSignature.outputFields",
  },
} as const;

type Keys = (typeof procedureKeys)[keyof typeof procedureKeys];

interface StoredParameter {
  readonly mode: RoutineParameter["mode"];
  readonly expression: string;
  readonly jdbcType: string;
  readonly input: string | undefined;
  readonly output: string | undefined;
}

/** In words, or as DatabaseMetaData's numbers. A column of a result (3) is no parameter. */
function modeOf(direction: string): RoutineParameter["mode"] | undefined {
  const word = direction.replace(/[^a-z\d]/gi, "").toLowerCase();
  if (/^(?:ret|5$)/.test(word)) return "return";
  if (/^(?:inout|2)$/.test(word)) return "inout";
  return /^(?:out|4$)/.test(word) ? "out" : /^(?:result|3$)/.test(word) ? undefined : "in";
}

function parametersOf(properties: Properties, keys: Keys): StoredParameter[] {
  const rows = properties.rows(keys.parameters, keys.columns).flatMap((row) => {
    const mode = modeOf(row.direction);
    return mode ? { ...row, mode, name: row.name.replace(/^@/, ""), expression: row.expression || "?" } : [];
  });
  type Row = (typeof rows)[number];
  // A list of fields has either an entry for every parameter, or only for those that need one.
  const fieldsFor = (key: string, needing: Row[]): Map<Row, string> => {
    const names = properties.list(key);
    const places = names.length === rows.length ? rows : needing;
    return new Map(needing.map((row) => [row, names[places.indexOf(row)] || row.name]));
  };
  const takesInput = ({ mode, expression }: Row): boolean =>
    mode.startsWith("in") && expression.includes("?");
  const inputs = fieldsFor(keys.inputs, rows.filter(takesInput));
  const outputs = fieldsFor(
    keys.outputs,
    rows.filter(({ mode }) => mode !== "in"),
  );
  return rows.map((row) => ({ ...row, input: inputs.get(row), output: outputs.get(row) }));
}

/** `declared` are the fields of the service's output record, which say where results go and as what. */
export function procedureOperation(
  properties: Properties,
  keys: Keys,
  declared: readonly Field[],
): Operation {
  const setting = (key: string): string => properties.text(keys.procedure + key);
  // SQL Server numbers its procedures, and a signature may follow the name.
  const name = setting("procedureName").replace(/\s*[;(].*/s, "");
  if (!name) throw noSql("the service names no stored procedure");
  const scopes = scopesFor(setting("schemaName"), setting("catalogName"));
  const all = parametersOf(properties, keys);
  const stored = all.filter(({ mode }) => mode !== "return");
  const returned = setting("returnFieldName") || all.find(({ mode }) => mode === "return")?.output;
  const lists = declared.filter(({ type, dimension }) => type === "record" && dimension === 1);
  const limits = limitsOf(properties, keys.procedure);

  return {
    sql: `{${returned ? "? = " : ""}call ${name}(${stored.map(({ expression }) => expression).join(", ")})}`,
    async run(database, input) {
      const overloads = [];
      for (const scope of scopes) {
        if (overloads.length === 0) overloads.push(...(await lookUpRoutines(database, scope, name)));
      }
      const { routine, pairs } = match(overloads, stored, name);
      const given = new Map<RoutineParameter, Sql>();
      for (const [parameter, own] of pairs) {
        if (own.mode !== "out") given.set(parameter, await argumentOf(database, own, parameter, input));
      }
      const runner = { ...database, run: (sql: Sql) => database.run(sql, limits) };
      const outcome = await database.driver.call(runner, routine, given);

      const output = new DataRecord();
      for (const [parameter, cell] of outcome.outputs) {
        const target = parameter.mode === "return" ? returned : pairs.get(parameter)?.output;
        const field = declared.find((one) => one.name === target) ?? { name: target ?? "" };
        if (target) output.set(target, toJava(cell, outputField(field, parameter.type)));
      }
      for (const [index, result] of outcome.resultSets.entries()) {
        const { name: list = index === 0 ? "results" : `results${index + 1}`, fields = [] } =
          lists[index] ?? {};
        const columns = fields.map((field) => outputField(field, ""));
        output.set(list, recordsOf(result, columns));
      }
      return output;
    },
  };
}

function outputField(
  { name, type, javaClass }: Partial<Field> & { name: string },
  jdbcType: string,
): OutputField {
  return { name, jdbcType, javaType: javaClass ?? (type === "object" ? "Object" : "String") };
}

async function argumentOf(
  { driver }: Database,
  { expression, input: name = "" }: StoredParameter,
  { type }: RoutineParameter,
  input: DataRecord,
): Promise<Sql> {
  const count = countParameters(expression, driver.syntax);
  if (count === 0) return { text: expression };
  const bound = await bind(readField(input, name), expression === "?" ? type : undefined, name);
  return { text: expression, values: Array.from({ length: count }, () => bound) };
}

/** By position. Where a database returns rows without a cursor, the stored cursors have no counterpart. */
function match(
  overloads: readonly Routine[],
  stored: readonly StoredParameter[],
  name: string,
): { routine: Routine; pairs: Map<RoutineParameter, StoredParameter> } {
  if (overloads.length === 0) throw sqlError(`the stored procedure "${name}" does not exist`);
  for (const own of [stored, stored.filter(({ jdbcType }) => !/cursor/i.test(jdbcType))]) {
    for (const routine of overloads) {
      const parameters = routine.parameters.filter(({ mode }) => mode !== "return");
      const needsMore = parameters.slice(own.length).some((one) => one.mode !== "out" && !one.hasDefault);
      if (parameters.length < own.length || needsMore) continue;
      return {
        routine,
        pairs: new Map(own.map((one, index) => [parameters[index] as RoutineParameter, one])),
      };
    }
  }
  throw sqlError(`the stored procedure "${name}" does not take the service's ${stored.length} parameters`);
}
