import { serviceError } from "@millrace/flow";
import { DataRecord, type ElementType, List, type Value } from "@millrace/values";
import { type Namespaces, noNamespaces } from "../tree/names.ts";
import type { XmlNode } from "../tree/nodes.ts";
import { flatten, isSeveral, type Query, type QueryResult } from "./result.ts";

export const resultTypes = [
  "String",
  "String[]",
  "String[][]",
  "Object",
  "Object[]",
  "Object[][]",
  "Record",
  "Record[]",
] as const;

export type ResultType = (typeof resultTypes)[number];

/** `fail` demands a result, and `succeed` demands that there is none. */
export type OnNull = "continue" | "fail" | "succeed";

/** Makes one variable from a query. */
export interface Binding {
  readonly name: string;
  /** Without one, a record only groups its fields. */
  readonly query?: Query;
  readonly resultType: ResultType;
  readonly onNull?: OnNull;
  /** For records. They query the node that this binding found. */
  readonly fields?: readonly Binding[];
}

export function bind(node: XmlNode, bindings: readonly Binding[], namespaces = noNamespaces): DataRecord {
  const record = new DataRecord();
  for (const binding of bindings) {
    const value = valueFor(binding, binding.query ? binding.query.run(node, namespaces) : node, namespaces);
    checkNull(binding.name, value, binding.onNull);
    record.set(binding.name, value);
  }
  return record;
}

export function checkNull(name: string, value: Value, onNull: OnNull = "continue"): void {
  if (onNull === "fail" && value === null)
    throw serviceError(`the query for ${name} gave null, and its onnull is fail`);
  if (onNull === "succeed" && value !== null) {
    throw serviceError(`the query for ${name} gave a result, and its onnull is succeed, which demands null`);
  }
}

function valueFor(binding: Binding, result: QueryResult, namespaces: Namespaces): Value {
  const { name, query, resultType, fields = [] } = binding;
  const items = flatten(result);
  const first = items.find((item) => item !== null);
  if (first === undefined) return null;

  const of = resultType.replace(/\W+$/, "").toLowerCase() as Exclude<ElementType, "strings">;
  const convert = (item: XmlNode | string | null): Value => {
    if (item === null || of === "object") return item;
    if (of === "string") return typeof item === "string" ? item : (query?.textOf(item) ?? item.text);
    if (typeof item !== "string") return bind(item, fields, namespaces);
    throw serviceError(`${name} is a ${resultType}, so its query must give nodes, but it gives text`);
  };
  if (!resultType.endsWith("[]")) return convert(first);
  if (!resultType.endsWith("[][]")) return new List(of, items.map(convert));
  const rows = rowsOf(result).map((row) => new List(of, row.map(convert)));
  return new List(of === "string" ? "strings" : "object", rows);
}

/** The innermost arrays are the rows. A plain list is one column. */
function rowsOf(result: QueryResult): (XmlNode | string | null)[][] {
  if (!isSeveral(result)) return [[result]];
  const isDeeper = result.some((row) => isSeveral(row) && row.some(isSeveral));
  return isDeeper ? result.flatMap(rowsOf) : result.map(flatten);
}
