import type { Draft, DraftField } from "@millrace/connectors";
import { ProblemError } from "@millrace/core";
import { formatYamlNode, type Package } from "@millrace/packages";
import { DataRecord, List } from "@millrace/values";
import { statementFlow } from "./statement-flow.ts";

/** Runs a service, and gives its pipeline. */
export type Invoke = (service: string, input: Readonly<Record<string, string>>) => Promise<DataRecord>;

const FLOWS = [
  { leaf: "list", operation: "select", allRows: true },
  { leaf: "find", operation: "select" },
  { leaf: "add", operation: "insert" },
  { leaf: "change", operation: "update" },
  { leaf: "remove", operation: "delete" },
];

function draftIn(pipeline: DataRecord): Draft {
  const fieldsAt = (key: string): DraftField[] => {
    const list = pipeline.get(key);
    const records = list instanceof List ? list.items.filter((item) => item instanceof DataRecord) : [];
    return records.map(
      (record) =>
        ({ ...Object.fromEntries(record), nullable: `${record.get("nullable")}` === "true" }) as DraftField,
    );
  };
  return {
    sql: pipeline.getString("sql") ?? "",
    parameters: fieldsAt("parameters"),
    columns: fieldsAt("columns"),
  };
}

/** YAML by name. A flow that the table does not allow, as when it has no primary key, is left out with a warning. */
export async function tableFlows(
  { alias, table }: { readonly alias: string; readonly table: string },
  folder: string,
  { owner, invoke, warnings }: { owner: Package; invoke: Invoke; warnings: string[] },
): Promise<Map<string, string>> {
  const flows = new Map<string, string>();
  for (const { leaf, operation, allRows = false } of FLOWS) {
    const name = `${folder}:${leaf}`;
    try {
      const pipeline = await invoke("millrace.db:draftStatement", {
        $dbAlias: alias,
        table,
        operation,
        allRows: `${allRows}`,
      });
      const flow = statementFlow(name, draftIn(pipeline), { alias, operation });
      flows.set(name, formatYamlNode(flow, owner.settings.dialect));
    } catch (error) {
      if (allRows || !(error instanceof ProblemError) || error.problem.retryable) throw error;
      warnings.push(`${name} was left out: ${error.problem.message.split(": ")[0]}`);
    }
  }
  return flows;
}
