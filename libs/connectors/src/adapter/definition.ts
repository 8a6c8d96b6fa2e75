import { problemError } from "@millrace/core";
import type { Field } from "@millrace/flow";
import { type CodedNode, textIn } from "@millrace/packages";
import { customOperation } from "./custom-operation.ts";
import type { Operation } from "./operation.ts";
import { procedureKeys, procedureOperation } from "./procedure-operation.ts";
import { adapterSettings, JDBC_ADAPTER, Properties } from "./properties.ts";
import { batchOperation, changeOperation, queryOperation } from "./table-operations.ts";
import { insert, remove, update } from "./table-sql.ts";

const templates = new Map<string, (properties: Properties, outputs: readonly Field[]) => Operation>([
  ["Select", queryOperation],
  ["Insert", (properties) => changeOperation(properties, insert)],
  ["Update", (properties) => changeOperation(properties, update)],
  ["Delete", (properties) => changeOperation(properties, remove)],
  ["BatchInsert", (properties) => batchOperation(properties, insert)],
  ["BatchUpdate", (properties) => batchOperation(properties, update)],
  ["CustomSQL", (properties) => customOperation(properties, { isDynamic: false })],
  ["DynamicSQL", (properties) => customOperation(properties, { isDynamic: true })],
  ["StoredProcedure", (properties, outputs) => procedureOperation(properties, procedureKeys.plain, outputs)],
  [
    "StoredProcedureWithSignature",
    (properties, outputs) => procedureOperation(properties, procedureKeys.withSignature, outputs),
  ],
]);

export interface AdapterDefinition {
  /** The name of a connection node, which is also its database alias. */
  readonly connection: string;
  readonly inputRecord: string | undefined;
  readonly outputRecord: string | undefined;
  /** What it would need that Millrace does not have. */
  readonly lacks?: string;
  /** Throws if no SQL can be made. */
  operation(): Operation;
}

export function readAdapterService(node: CodedNode): AdapterDefinition {
  const settings = adapterSettings(node);
  const adapter = textIn(settings, "adapterType") ?? "unnamed";
  const templateName = textIn(settings, "serviceTemplateName")?.split(".").at(-1) ?? "unnamed";
  const template = adapter === JDBC_ADAPTER ? templates.get(templateName) : undefined;
  const lacks = adapter === JDBC_ADAPTER ? `JDBC adapter template ${templateName}` : `${adapter} adapter`;
  const outputRecord = textIn(settings, "outputRecordName");
  const { fields = [] } = node.signature.output;
  return {
    connection: textIn(settings, "connectionName") ?? "",
    inputRecord: textIn(settings, "inputRecordName"),
    outputRecord,
    ...(!template && { lacks }),
    operation() {
      if (!template)
        throw problemError("UNSUPPORTED", `${node.name} needs the ${lacks}, which is not supported`);
      const outputs = fields.find(({ name }) => name === outputRecord)?.fields ?? fields;
      return template(new Properties(settings.getRecord("templateProperties")), outputs);
    },
  };
}
