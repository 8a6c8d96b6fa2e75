import { serviceError } from "@millrace/flow";
import { type DataRecord, textOf } from "@millrace/values";
import { countParameters, expandEscapes } from "../db/sql-text.ts";
import { bindFields, readField } from "./fields.ts";
import { limitsOf, type Operation, outputOf, queryLayout } from "./operation.ts";
import { noSql, type Properties } from "./properties.ts";

const VARIABLE = /\$\{([^{}]*)\}/g;

/** CustomSQL, and DynamicSQL with its `${name}` variables. The text goes to the database as it was written. */
export function customOperation(properties: Properties, { isDynamic }: { isDynamic: boolean }): Operation {
  const sql = properties.text("sql");
  if (!sql.trim()) throw noSql("the service holds no statement");
  const inputs = properties.rows("", { name: "inputField", jdbcType: "inputJDBCType" });
  const variables = properties.rows("", { variable: "sqlVariables", field: "sqlInputFields" });
  const layout = queryLayout(properties, "", "outputJDBCType");
  const limits = limitsOf(properties, "");
  const sqlField = properties.text("sqlOutputField");

  const paste = (input: DataRecord, name: string): string => {
    const field = variables.find(({ variable }) => variable === name)?.field || name;
    const value = readField(input, field) ?? null;
    if (value !== null) return textOf(value);
    // A query's optional clause may be left out. A delete's would take every row.
    if (/^\s*select\b/i.test(sql)) return "";
    throw serviceError(`Missing Parameter: ${field}`);
  };

  return {
    sql,
    pastesText: isDynamic && sql.search(VARIABLE) >= 0,
    async run(database, input) {
      const { syntax } = database.driver;
      const whole = isDynamic ? sql.replace(VARIABLE, (_, name: string) => paste(input, name)) : sql;
      const text = expandEscapes(whole, syntax);
      const values = await bindFields(inputs.slice(0, countParameters(text, syntax)), input);
      const output = outputOf(await database.run({ text, values }, limits), layout);
      return sqlField ? output.set(sqlField, whole) : output;
    },
  };
}
