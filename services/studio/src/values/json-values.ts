import type { JsonRecord, JsonValue } from "@millrace/authoring/api";
import type { Field, Segment } from "@millrace/flow/model";
import { counted, formatCount } from "../ui/format.ts";

type JsonList = Extract<JsonValue, { list: unknown }>;

export const isRecord = (value: JsonValue | undefined): value is JsonRecord =>
  typeof value === "object" && value !== null && "record" in value;
export const isList = (value: JsonValue | undefined): value is JsonList =>
  typeof value === "object" && value !== null && "list" in value;

/** The field that a value would be declared as. */
export function fieldFor(name: string, value: JsonValue): Field {
  if (isList(value)) {
    const type = value.of === "strings" ? "string" : value.of;
    return { ...fieldFor(name, value.list[0] ?? null), type, dimension: value.of === "strings" ? 2 : 1 };
  }
  if (isRecord(value))
    return {
      name,
      type: "record",
      dimension: 0,
      fields: value.record.map(([key, item]) => fieldFor(key, item)),
    };
  const isText =
    typeof value === "string" ||
    (typeof value === "object" && value !== null && "more" in value && "text" in value);
  return { name, type: isText ? "string" : "object", dimension: 0 };
}

/** A value on one line. */
export function summaryOf(value: JsonValue): string {
  if (value === null || typeof value !== "object") return String(value);
  if (isRecord(value)) return counted(value.record.length + (value.more ?? 0), "field");
  if (isList(value)) return counted(value.list.length + (value.more ?? 0), "item");
  if ("number" in value) return value.number;
  if ("date" in value) return value.date;
  if ("bytes" in value) return counted(atob(value.bytes).length + (value.more ?? 0), "byte");
  return "object" in value ? value.text : `${value.text}… and ${formatCount(value.more)} more characters`;
}

/** The Java class of a value that is not plain text. */
export function classOf(value: JsonValue): string | undefined {
  if (typeof value === "boolean") return "Boolean";
  if (value === null || typeof value !== "object") return undefined;
  if ("number" in value) return value.type;
  return "date" in value ? "Date" : "object" in value ? value.object.split(".").at(-1) : undefined;
}

export function isTypable(value: JsonValue): boolean {
  return value === null || typeof value !== "object" || "number" in value || "date" in value;
}

/** Typed text as a value of a Java class, or as a string if there is none. */
export function valueOfText(text: string, javaClass: string | undefined): JsonValue {
  const type = javaClass?.split(".").at(-1) ?? "";
  if (type === "Boolean") return text === "true";
  if (type === "Date") return { date: text };
  const isNumber = /^(?:Byte|Short|Integer|Long|BigInteger|Float|Double|BigDecimal)$/.test(type);
  return isNumber ? ({ number: text, type } as JsonValue) : text;
}

/** JSON of any shape, such as a job's result. */
export function valueOfJson(json: unknown): JsonValue {
  if (Array.isArray(json))
    return {
      list: json.map(valueOfJson),
      of: json.every((item) => typeof item === "string") ? "string" : "record",
    };
  if (json === null || typeof json !== "object")
    return typeof json === "number" ? String(json) : (json as JsonValue);
  return { record: Object.entries(json).map(([key, item]) => [key, valueOfJson(item)]) };
}

export interface Member {
  readonly label: string;
  readonly value: JsonValue;
  /** From the pipeline down to it. */
  readonly path: readonly Segment[];
}

/** The entries of a record or the items of a list, by a key that is the same before and after a step. */
export function membersOf(value: JsonValue | undefined, path: readonly Segment[]): Map<string, Member> {
  const members = new Map<string, Member>();
  const seen = new Map<string, number>();
  const last = path.at(-1);
  for (const [name, item] of isRecord(value) ? value.record : []) {
    const occurrence = seen.get(name) ?? 0;
    seen.set(name, occurrence + 1);
    const segment = occurrence > 0 ? { name, occurrence } : { name };
    members.set(JSON.stringify(segment), { label: name, value: item, path: [...path, segment] });
  }
  for (const [index, item] of isList(value) && last ? value.list.entries() : []) {
    const segment = { ...(last as Segment), indexes: [...(last?.indexes ?? []), index] };
    members.set(`[${index}]`, { label: `[${index}]`, value: item, path: path.with(-1, segment) });
  }
  return members;
}
