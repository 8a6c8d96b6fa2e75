import { HostObject } from "./host-object.ts";
import { JavaNumber } from "./java-number.ts";
import { type ElementType, List } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

const listNames: Record<ElementType, string> = {
  string: "a string list",
  strings: "a string table",
  record: "a record list",
  object: "an object list",
};

/** A value's kind, for messages: "a record list". */
export function describeType(value: Value | undefined): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  if (typeof value === "string") return "a string";
  if (value instanceof DataRecord) return "a record";
  if (value instanceof List) return listNames[value.of];
  return value instanceof Uint8Array ? "bytes" : `a ${javaClassOf(value)}`;
}

const arrayClasses: Record<ElementType, string> = {
  string: "[Ljava.lang.String;",
  strings: "[[Ljava.lang.String;",
  record: "[Lcom.wm.data.IData;",
  object: "[Ljava.lang.Object;",
};

export function javaClassOf(value: NonNullable<Value>): string {
  if (typeof value === "string") return "java.lang.String";
  if (typeof value === "boolean") return "java.lang.Boolean";
  if (value instanceof JavaNumber || value instanceof HostObject) return value.javaClass;
  if (value instanceof DataRecord) return "com.wm.data.ISMemDataImpl";
  if (value instanceof List) return arrayClasses[value.of];
  return value instanceof Date ? "java.util.Date" : "[B";
}

/** A value as text, close to Java's toString. Records, lists and bytes show their content, not an address. */
export function textOf(value: Value): string {
  return typeof value === "string" ? value : describe(value, new Set());
}

function describe(value: Value, enclosing: Set<Value>): string {
  if (value instanceof Date) return formatJavaDate(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (!(value instanceof DataRecord || value instanceof List)) return String(value);
  if (enclosing.has(value)) return "(itself)";
  enclosing.add(value);
  const text =
    value instanceof List
      ? `[${value.items.map((item) => describe(item, enclosing)).join(", ")}]`
      : `{${[...value].map(([key, item]) => `${key}=${describe(item, enclosing)}`).join(", ")}}`;
  enclosing.delete(value);
  return text;
}

/** Java's Date.toString, in the server's zone: `Fri Jan 15 09:30:00 UTC 1999`. */
function formatJavaDate(date: Date): string {
  const [weekday, month, day, year, time] = date.toString().split(" ");
  const zone = date.toLocaleTimeString("en-US", { timeZoneName: "short" }).split(" ").at(-1);
  return `${weekday} ${month} ${day} ${time} ${zone} ${year}`;
}
