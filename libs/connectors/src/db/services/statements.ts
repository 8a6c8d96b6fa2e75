import { rendererCapability } from "@millrace/contracts";
import { defineService, type Frame, field, parsePath, readPath } from "@millrace/flow";
import { DataRecord, textOf, type Value } from "@millrace/values";
import type { Outcome, Routine, RoutineParameter, Sql } from "../driver.ts";
import { findRoutines, named } from "../names.ts";
import { tableOf } from "../results.ts";
import { countParameters, expandEscapes } from "../sql-text.ts";
import { bind, sqlError, sqlTypeNamed } from "../sql-types.ts";
import { $dbMessage, counted, scopeInput, scopeOf, withDatabase } from "./parameters.ts";

const optional = { optional: true } as const;

const outcomeOutput = {
  results: field.recordList("The rows of a query. Values are text, bytes or null.", optional),
  $rowCount: field.integer("How many rows that is.", optional),
  $updateCount: field.integer("How many rows the statement changed.", optional),
  $dbMessage,
};

/** What an earlier statement left would otherwise pass for this one's. */
function report({ resultSets: [first], updateCount }: Outcome, pipeline: DataRecord) {
  pipeline.delete("$rowCount");
  pipeline.delete("$updateCount");
  return {
    results: first && tableOf(first),
    $rowCount: first?.rows.length,
    $updateCount: updateCount,
    $dbMessage: first
      ? `${counted(first.rows.length, "row")} returned`
      : `${counted(updateCount ?? 0, "row")} changed`,
  };
}

export const execSql = defineService({
  name: "pub.db:execSQL",
  summary: "Runs an SQL statement.",
  notes: "A `?` outside quotes and comments is a parameter, and `??` is a question mark itself.",
  input: {
    ...scopeInput,
    $dbSQL: field.string("The statement."),
    $dbParamValues: field.list("A value for each `?`.", optional),
    $dbParamNames: field.stringList("Or the variable that holds each value: a name or a path.", optional),
    $dbParamTypes: field.stringList("The JDBC type of each, such as VARCHAR or DECIMAL.", optional),
    $dbProcessEsc: field.boolean("Whether to expand JDBC escapes such as `{d '2024-01-31'}`.", {
      default: true,
    }),
    $dbProcessReporterTokens: field.boolean(
      "Whether the statement is a template. What `%value%` puts in becomes SQL, so never let it hold a user's text.",
      { default: false },
    ),
  },
  output: {
    ...outcomeOutput,
    sql: field.string("The statement as it was sent."),
    paramsAsStrings: field.stringList("The parameters' values.", optional),
  },
  examples: [
    { input: { $dbSQL: "select 1" }, error: "Missing Parameter: $dbAlias, $dbURL or $dbConnection" },
  ],
  async run(input, caller, pipeline) {
    const source = input.$dbProcessReporterTokens
      ? await render(input.$dbSQL, pipeline, caller)
      : input.$dbSQL;
    const names = input.$dbParamNames ?? [];
    const given = input.$dbParamValues?.items.length
      ? input.$dbParamValues.items
      : names.map((name) => variable(pipeline, name));
    return withDatabase(input, caller, async (database) => {
      const { syntax } = database.driver;
      const text = input.$dbProcessEsc ? expandEscapes(source, syntax) : source;
      // A statement without parameters ignores those that an earlier step left in the pipeline.
      const used = countParameters(text, syntax) > 0 ? given : [];
      const values = await Promise.all(
        used.map((value, index) => {
          const type = input.$dbParamTypes?.[index];
          return bind(value, type ? sqlTypeNamed(type) : undefined, names[index] ?? `parameter ${index + 1}`);
        }),
      );
      const outcome = await database.run({ text, values });
      const shown = values.map(({ value }) => (value === null ? null : textOf(value)));
      return {
        ...report(outcome, pipeline),
        sql: text,
        paramsAsStrings: shown.length > 0 ? shown : undefined,
      };
    });
  },
});

function variable(pipeline: DataRecord, name: string | null): Value | undefined {
  if (!name) return undefined;
  return pipeline.has(name) || !/[/[]/.test(name) ? pipeline.get(name) : readPath(pipeline, parsePath(name));
}

async function render(text: string, pipeline: DataRecord, frame: Frame): Promise<string> {
  const { caller, cancellation, traceparent } = frame.execution;
  const request = { template: { text }, pipeline, caller };
  return (await frame.need(rendererCapability).renderTemplate(request, { cancellation, traceparent })).body;
}

export const call = defineService({
  name: "pub.db:call",
  summary: "Calls a stored procedure or function.",
  notes:
    "Output parameters appear in the pipeline under their names, and a function's value as RETURN_VALUE. " +
    "An input that $data lacks gets its default, or else NULL.",
  input: {
    ...scopeInput,
    $dbProc: field.string("Its name, or `schema.name`."),
    $data: field.record("The inputs, by name in any letter case.", optional),
    $dbParamsByOrder: field.boolean("Takes $data in order, whatever its names.", { default: false }),
    $dbProcSig: field.recordList(
      "Other names for the parameters, in order. Types and directions are read from the database.",
      { optional: true, fields: { name: field.string("The name in $data and in the output.") } },
    ),
  },
  output: {
    ...outcomeOutput,
    rowCount: field.integer("$rowCount, as the 3.0 guide names it.", optional),
    updateCount: field.integer("$updateCount, as the 3.0 guide names it.", optional),
  },
  run: (input, caller, pipeline) =>
    withDatabase(input, caller, async (database) => {
      const data = [...(input.$data ?? new DataRecord())];
      const signature = (input.$dbProcSig ?? []).filter(
        (one) => !/^return/i.test(`${one?.get("direction")}`),
      );
      const overloads = (await findRoutines(database, scopeOf(input), input.$dbProc)).map((routine) =>
        renamed(routine, signature),
      );
      const { routine, takers } = chooseOverload(overloads, data, input.$dbParamsByOrder);
      const given = new Map<RoutineParameter, Sql>();
      for (const [index, taker] of takers.entries()) {
        const own = routine.original.parameters[routine.parameters.indexOf(taker)] ?? taker;
        given.set(own, { text: "?", values: [await bind(data[index]?.[1], taker.type, taker.name)] });
      }
      const outcome = await database.driver.call(database, routine.original, given);
      for (const [own, value] of outcome.outputs) {
        pipeline.set((routine.parameters[routine.original.parameters.indexOf(own)] ?? own).name, value);
      }
      const reported = report(outcome, pipeline);
      const counts = { rowCount: reported.$rowCount, updateCount: reported.$updateCount };
      return { ...reported, ...counts, $dbMessage: `${routine.original.name} called` };
    }),
});

/** A routine with its parameters under the names that the flow uses. */
interface Overload {
  readonly original: Routine;
  readonly parameters: readonly RoutineParameter[];
}

function renamed(original: Routine, signature: readonly (DataRecord | null)[]): Overload {
  let position = 0;
  const parameters = original.parameters.map((one) =>
    one.mode === "return" ? one : { ...one, name: signature[position++]?.getString("name") || one.name },
  );
  return { original, parameters };
}

/** The overload that has a taker for every value, and leaves the fewest inputs without one. */
function chooseOverload(
  overloads: readonly Overload[],
  data: readonly [string, Value][],
  byOrder: boolean,
): { routine: Overload; takers: RoutineParameter[] } {
  const inputsOf = ({ parameters }: Overload) => parameters.filter(({ mode }) => mode.startsWith("in"));
  for (const routine of overloads.toSorted((a, b) => inputsOf(a).length - inputsOf(b).length)) {
    const takers = data.map(([name], index) =>
      byOrder ? inputsOf(routine)[index] : named(routine.parameters, name)[0],
    );
    if (takers.every((taker) => taker !== undefined)) return { routine, takers };
  }
  const forms = overloads.map((one) => `${one.original.name}(${inputsOf(one).map(({ name }) => name)})`);
  throw sqlError(
    `$data holds ${data.map(([name]) => name).join(", ")}, which does not fit ${forms.join(" or ")}`,
  );
}
