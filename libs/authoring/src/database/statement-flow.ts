import type { Draft, DraftField } from "@millrace/connectors";
import { type Field, type MapEntry, pathOf } from "@millrace/flow";
import type { FlowNode } from "@millrace/packages";
import { List, type Value } from "@millrace/values";

/** What a draft was made from: an operation on a table, or else `sql`. */
export interface StatementSource {
  readonly alias?: string;
  readonly operation?: string;
  readonly sql?: string;
  readonly templateTags?: boolean;
}

function fieldOf({ name, content, nullable }: DraftField): Field {
  const base = { name, dimension: 0, optional: nullable } as const;
  if (content === "bytes") return { ...base, type: "object", javaClass: "byte[]" };
  return { ...base, type: "string", ...(content !== "text" && { constraints: { base: content } }) };
}

/** A form sends a blank for a number that is left out, and that binds as NULL. */
function inputOf(parameter: DraftField): Field {
  const field = fieldOf(parameter);
  return parameter.nullable ? { ...field, constraints: undefined } : { ...field, notNull: true };
}

function outputsOf({ columns }: Draft, { sql, operation = "select" }: StatementSource): Field[] {
  // What a statement gives is known only when it runs.
  const optional = sql !== undefined;
  const count = (name: string): Field => fieldOf({ name, content: "integer", nullable: optional });
  const fields = optional ? undefined : columns.map(fieldOf);
  const query: Field[] = [
    { name: "results", type: "record", dimension: 1, optional, fields },
    count("$rowCount"),
  ];
  if (optional) return [...query, count("$updateCount")];
  return operation === "select" ? query : [count("$updateCount")];
}

const dropOf = (name: string): MapEntry => ({ kind: "drop", path: pathOf(name) });

/** A flow that runs one statement, with its inputs bound as parameters. */
export function statementFlow(name: string, draft: Draft, settings: StatementSource): FlowNode {
  const { parameters, sql } = draft;
  const constants: Record<string, Value> = {
    $dbAlias: settings.alias ?? "",
    $dbSQL: sql,
    $dbParamNames: new List(
      "string",
      parameters.map((one) => one.name),
    ),
    $dbParamTypes: new List(
      "string",
      parameters.map((one) => one.sqlType ?? ""),
    ),
    $dbProcessReporterTokens: `${settings.templateTags ?? false}`,
  };
  const sets = Object.entries(constants).map(
    ([key, value]): MapEntry => ({ kind: "set", to: pathOf(key), value }),
  );
  const inputs = new Map(parameters.map((one) => [one.name, inputOf(one)]));
  return {
    kind: "flow",
    name,
    package: "",
    file: "",
    dialect: "classic",
    settings: { validateInput: true },
    signature: { input: { fields: [...inputs.values()] }, output: { fields: outputsOf(draft, settings) } },
    steps: [
      {
        kind: "invoke",
        service: "pub.db:execSQL",
        // Left by a caller, these two would win over the alias and the inputs.
        input: [...sets, dropOf("$dbConnection"), dropOf("$dbParamValues")],
        output: [...Object.keys(constants), "$dbMessage", "sql", "paramsAsStrings"].map(dropOf),
      },
    ],
  };
}
