import type { JsonRecord, JsonValue } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { XmlNode } from "@millrace/documents";
import { DataRecord, JavaNumber, List, type Value } from "@millrace/values";

export interface Bounds {
  /** Characters of one text, and bytes of one byte array. */
  readonly text: number;
  /** Items of one list. */
  readonly items: number;
  /** Values in all. A pipeline's own variables are listed even so. */
  readonly values: number;
  readonly depth: number;
}

const UNBOUNDED: Bounds = { text: Infinity, items: Infinity, values: Infinity, depth: Infinity };

/** Within bounds it also ends for a record that holds itself. */
export function toJsonValue(value: DataRecord, bounds?: Bounds): JsonRecord;
export function toJsonValue(value: Value, bounds?: Bounds): JsonValue;
export function toJsonValue(root: Value, bounds = UNBOUNDED): JsonValue {
  let allowance = bounds.values;
  const more = (count: number): { more?: number } => (count > 0 ? { more: count } : {});

  const convert = (value: Value, depth: number): JsonValue => {
    allowance--;
    const hasRoom = (): boolean => depth === 0 || (allowance > 0 && depth < bounds.depth);
    if (value instanceof DataRecord) {
      const record: [string, JsonValue][] = [];
      for (let at = 0; at < Math.min(value.size, bounds.values) && hasRoom(); at++)
        record.push([value.keyAt(at), convert(value.valueAt(at), depth + 1)]);
      return { record, ...more(value.size - record.length) };
    }
    if (value instanceof List) {
      const list: JsonValue[] = [];
      for (let at = 0; at < Math.min(value.items.length, bounds.items) && hasRoom(); at++)
        list.push(convert(value.items[at] as Value, depth + 1));
      return { list, of: value.of, ...more(value.items.length - list.length) };
    }
    if (typeof value === "string" && value.length > bounds.text)
      return { text: value.slice(0, bounds.text), more: value.length - bounds.text };
    if (value === null || typeof value !== "object") return value;
    if (value instanceof JavaNumber) return { number: value.text, type: value.type };
    if (value instanceof Date) return { date: value.toJSON() ?? "" };
    if (value instanceof Uint8Array) {
      const bytes = Buffer.from(value.subarray(0, bounds.text)).toString("base64");
      return { bytes, ...more(value.length - bounds.text) };
    }
    const text = value instanceof XmlNode ? value.source : String(value);
    return { object: value.javaClass, text: text.slice(0, bounds.text) };
  };
  return convert(root, 0);
}

const WHOLE = /^-?\d+$/;
const FRACTIONAL = /^(?:-?\d+(?:\.\d+)?(?:E[-+]?\d+)?|NaN|-?Infinity)$/i;

export function fromJsonValue(json: JsonRecord): DataRecord;
export function fromJsonValue(json: JsonValue): Value;
export function fromJsonValue(json: JsonValue): Value {
  if (json === null || typeof json !== "object") return json;
  if ("record" in json) return DataRecord.from(json.record.map(([key, item]) => [key, fromJsonValue(item)]));
  if ("list" in json)
    return new List(
      json.of,
      json.list.map((item) => fromJsonValue(item)),
    );
  if ("bytes" in json) return Buffer.from(json.bytes, "base64");
  if ("number" in json) {
    const form = /^(?:Float|Double|BigDecimal)$/.test(json.type) ? FRACTIONAL : WHOLE;
    if (form.test(json.number)) return new JavaNumber(json.type, json.number);
    throw problemError("BAD_INPUT", `"${json.number}" is not a number of the type ${json.type}`);
  }
  if (!("date" in json))
    throw problemError("BAD_INPUT", "only a running service can make this kind of value");
  const date = new Date(json.date);
  if (Number.isNaN(date.getTime())) throw problemError("BAD_INPUT", `"${json.date}" is not a date`);
  return date;
}
