import { DataRecord, List } from "@millrace/values";
import type { Database } from "../db/connection.ts";
import type { Outcome } from "../db/driver.ts";
import { bindFields, toJava } from "./fields.ts";
import { countField, limitsOf, type Operation, outputOf, queryLayout } from "./operation.ts";
import { noSql, type Properties } from "./properties.ts";
import { spellingIn, storedSpelling } from "./spelling.ts";
import { type Assemble, type Clause, select, tablesOf } from "./table-sql.ts";

interface TableStatement {
  readonly sql: string;
  run(database: Database, input: DataRecord): Promise<Outcome>;
}

const MAX_REMEMBERED_DATABASES = 100;

function tableStatement(properties: Properties, assemble: Assemble): TableStatement {
  const tables = tablesOf(properties);
  const { text, types } = assemble(properties, tables, storedSpelling);
  const inputs = [
    ...properties.rows("update.", { name: "inputField", jdbcType: "inputJDBCType" }),
    ...properties.rows("where.", { name: "inputField", jdbcType: "JDBCType" }),
  ].filter(({ name }) => name);
  if (inputs.length < types.length)
    throw noSql(`${types.length} parameters have ${inputs.length} input fields`);
  const fields = inputs
    .slice(0, types.length)
    .map((one) => ({ ...one, name: one.name.replace(/^.*\[\]\./, "") }));
  const limits = limitsOf(properties, assemble === select ? "select." : "update.");
  const spelled = new Map<string, Clause>();
  return {
    sql: text,
    async run(database, input) {
      const { key } = database.target;
      const sql = spelled.get(key) ?? assemble(properties, tables, await spellingIn(database, tables));
      // Remembered only while it works, so that a table that was changed is looked at again.
      spelled.delete(key);
      const outcome = await database.run(
        { ...sql, values: await bindFields(fields, input, sql.types) },
        limits,
      );
      if (spelled.size < MAX_REMEMBERED_DATABASES) spelled.set(key, sql);
      return outcome;
    },
  };
}

export function queryOperation(properties: Properties): Operation {
  const { sql, run } = tableStatement(properties, select);
  const layout = queryLayout(properties, "select.", "JDBCType");
  const fields = layout.fields.slice(0, properties.list("select.expression").length);
  return { sql, run: async (database, input) => outputOf(await run(database, input), { ...layout, fields }) };
}

export function changeOperation(properties: Properties, assemble: Assemble): Operation {
  const { sql, run } = tableStatement(properties, assemble);
  const layout = { list: "results", fields: [], count: countField(properties, "result.resultField") };
  return { sql, run: async (database, input) => outputOf(await run(database, input), layout) };
}

/** The statement once for each row of a list: for all of them, or for none. */
export function batchOperation(properties: Properties, assemble: Assemble): Operation {
  const { sql, run } = tableStatement(properties, assemble);
  const stored = /^(.+?)\[\]/.exec(properties.list("update.batchInputField")[0] ?? "")?.[1];
  const count = countField(properties, "result.resultField");
  return {
    sql,
    run: (database, input) =>
      database.atomically(async () => {
        const list = input.get(stored ?? "inputs");
        const counts = [];
        for (const row of list instanceof List ? list.items : [list]) {
          if (row instanceof DataRecord)
            counts.push(toJava(`${(await run(database, row)).updateCount ?? 0}`, count));
        }
        return new DataRecord().set(count.name || "updateCount", List.from(counts, "string"));
      }),
  };
}
