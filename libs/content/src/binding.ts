import type { Binding, BoundParameter } from "@millrace/contracts";
import { type ProblemError, problemError } from "@millrace/core";
import { nodeToRecord, XmlDocument } from "@millrace/documents";
import { isOfSchemaType } from "@millrace/flow";
import { DataRecord, JavaNumber, List, NUMBER_TYPES, type Value } from "@millrace/values";
import type { FormField } from "./fields.ts";

/** The pipeline with a JSON or XML body moved to the input that its route names. */
export function bindBody(pipeline: DataRecord, { path, mayBeWrapped }: NonNullable<Binding["body"]>): void {
  const node = pipeline.get("node");
  if (node instanceof XmlDocument) {
    const [root] = [...nodeToRecord(node, { repeats: "make a list" })].filter(
      ([key]) => !key.startsWith("@"),
    );
    put(pipeline, path, root?.[1] ?? null);
    return;
  }
  if (mayBeWrapped && pipeline.has(path[0] ?? "")) return;
  const value = pipeline.get("$rootArray") ?? pipeline.copy();
  pipeline.clear();
  put(pipeline, path, value);
}

/** Gives the text of path, query, form and header parameters the type and the place that their service declares. */
export function bindParameters(
  pipeline: DataRecord,
  parameters: readonly BoundParameter[],
  fields: readonly FormField[],
): void {
  for (const parameter of parameters) {
    const { name, path, isList } = parameter;
    const given = fields.filter(([key]) => key === name).map(([, item]) => item);
    if (given.length === 0) continue;
    const items = given.slice(0, isList ? undefined : 1).map((item) => typed(item, parameter));
    if (path.length > 1) pipeline.delete(name);
    put(pipeline, path, isList ? List.from(items) : (items[0] ?? null));
  }
}

function put(pipeline: DataRecord, path: readonly string[], value: Value): void {
  let holder = pipeline;
  for (const key of path.slice(0, -1)) {
    const inner = holder.getRecord(key) ?? new DataRecord();
    holder.set(key, inner);
    holder = inner;
  }
  holder.set(path.at(-1) ?? "", value);
}

const SCHEMA_TYPES = { Byte: "byte", Short: "short", Integer: "int", Long: "long", BigInteger: "integer" };

function typed(text: Value, { name, javaClass }: BoundParameter): Value {
  if (typeof text !== "string" || javaClass === undefined) return text;
  const refuse = (wanted: string): ProblemError =>
    problemError("BAD_INPUT", `the parameter ${name} must be ${wanted}, but is "${text.slice(0, 80)}"`);
  if (text === "") return null;
  if (javaClass === "java.lang.Boolean") {
    if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
    throw refuse("true or false");
  }
  if (javaClass === "java.util.Date") {
    if (isOfSchemaType(text, "dateTime") || isOfSchemaType(text, "date")) {
      if (!Number.isNaN(Date.parse(text))) return new Date(text);
    }
    throw refuse("a date such as 2024-02-29T09:30:00Z");
  }
  const type = NUMBER_TYPES.find((one) => javaClass.endsWith(`.${one}`));
  if (type === undefined) return text;
  if (type === "Float" || type === "Double" || type === "BigDecimal") {
    if (!isOfSchemaType(text, "double") || !Number.isFinite(Number(text))) throw refuse("a number");
    return type === "Double" ? JavaNumber.double(Number(text)) : new JavaNumber(type, text.trim());
  }
  if (text.length > 1000 || !isOfSchemaType(text, SCHEMA_TYPES[type]))
    throw refuse(`a whole number (${type})`);
  return new JavaNumber(type, String(BigInt(text)));
}
