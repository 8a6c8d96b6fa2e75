import { DataRecord } from "@millrace/values";
import type { Database, StatementLimits } from "../db/connection.ts";
import type { Outcome } from "../db/driver.ts";
import { type OutputField, recordsOf, toJava } from "./fields.ts";
import type { Properties } from "./properties.ts";

/** What one adapter service does, worked out from its template's settings. */
export interface Operation {
  /** With the names that the package has. The database's own spelling goes in when it runs. */
  readonly sql: string;
  /** Whether inputs become part of the statement's text. */
  readonly pastesText?: boolean;
  run(database: Database, input: DataRecord): Promise<DataRecord>;
}

/** Where a statement's rows and its count go in the output. */
export interface ResultLayout {
  readonly list: string;
  readonly fields: readonly OutputField[];
  readonly count: OutputField;
}

export function queryLayout(properties: Properties, prefix: string, jdbcType: string): ResultLayout {
  const columns = { name: "outputField", path: "resultField", javaType: "outputFieldType", jdbcType };
  const fields = properties.rows(prefix, columns);
  return {
    list: /^(.+?)\[\]/.exec(fields[0]?.path ?? "")?.[1] ?? "results",
    fields,
    count: countField(properties, `${prefix}resultRowField`),
  };
}

export function countField(properties: Properties, key: string): OutputField {
  const [name = "", javaType = ""] = [key, `${key}Type`].map((one) =>
    properties.text(one).replace(/\[\]$/, ""),
  );
  return { name, javaType, jdbcType: "INTEGER" };
}

export function outputOf({ resultSets: [first], updateCount }: Outcome, layout: ResultLayout): DataRecord {
  const output = new DataRecord();
  const { list, fields, count } = layout;
  if (first) output.set(list, recordsOf(first, fields));
  if (count.name) output.set(count.name, toJava(`${first?.rows.length ?? updateCount ?? 0}`, count));
  return output;
}

export function limitsOf(properties: Properties, prefix: string): StatementLimits {
  const seconds = properties.limit(`${prefix}queryTimeOut`, "queryTimeOut");
  return { timeoutMs: seconds && seconds * 1000, maxRows: properties.limit(`${prefix}maxRow`) };
}
