import { defaultLimits, limitExceeded } from "@millrace/core";
import { textOf } from "./describe.ts";
import { JavaNumber } from "./java-number.ts";
import { List } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

export interface JsonWriteOptions {
  /** One level of indentation. Without it the text is a single line. */
  readonly indent?: string;
  /** Also stops a record that contains itself. */
  readonly maxNesting?: number;
}

/** Numbers keep every digit. Dates become ISO 8601, bytes base64, and host objects their text. */
export function formatJson(root: Value, options: JsonWriteOptions = {}): string {
  const { indent = "", maxNesting = defaultLimits.nesting } = options;
  const colon = indent ? ": " : ":";
  const lineAt = (depth: number): string => (indent ? `\n${indent.repeat(depth)}` : "");

  function format(value: Value, depth: number): string {
    if (!(value instanceof DataRecord || value instanceof List)) return formatScalar(value);
    if (depth >= maxNesting) throw limitExceeded("nesting", maxNesting);
    const isList = value instanceof List;
    const size = isList ? value.items.length : value.size;
    const line = lineAt(depth + 1);
    let text = isList ? "[" : "{";
    for (let i = 0; i < size; i++) {
      text += i === 0 ? line : `,${line}`;
      text += isList
        ? format(value.items[i] ?? null, depth + 1)
        : JSON.stringify(value.keyAt(i)) + colon + format(value.valueAt(i), depth + 1);
    }
    return text + (size === 0 ? "" : lineAt(depth)) + (isList ? "]" : "}");
  }
  return format(root, 0);
}

function formatScalar(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value === "boolean") return String(value);
  if (value instanceof Date) return JSON.stringify(value);
  // NaN and Infinity are not JSON numbers, so they go as text.
  if (value instanceof JavaNumber && /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(value.text))
    return value.text;
  return JSON.stringify(textOf(value));
}
