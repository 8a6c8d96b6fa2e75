import { JavaNumber } from "./java-number.ts";
import { List, Table } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

/** A copy that shares no record or list with the original. Sharing and cycles inside it are kept. */
export function deepCopy<T extends Value>(value: T): T {
  return typeof value === "string" ? value : (copyOf(value, new Map()) as T);
}

function copyOf(value: Value, copies: Map<Value, Value>): Value {
  if (value instanceof Date) return new Date(value);
  if (!(value instanceof DataRecord || value instanceof List)) return value;
  const known = copies.get(value);
  if (known) return known;

  if (value instanceof List) {
    const list: List = value instanceof Table ? new Table(value.columns) : new List(value.of);
    copies.set(value, list);
    for (const item of value.items) list.items.push(copyOf(item, copies));
    return list;
  }
  const record = value.copy();
  copies.set(value, record);
  for (let position = 0; position < record.size; position++) {
    record.setAt(position, copyOf(record.valueAt(position), copies));
  }
  return record;
}

/** Same keys in the same order, same element types and same number types. */
export function valuesEqual(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (a instanceof DataRecord && b instanceof DataRecord) {
    return (
      a.size === b.size &&
      [...a].every(([key, value], i) => key === b.keyAt(i) && valuesEqual(value, b.valueAt(i)))
    );
  }
  if (a instanceof List && b instanceof List) {
    const sameShape = a.of === b.of && a.items.length === b.items.length;
    return sameShape && a.items.every((item, i) => valuesEqual(item, b.items[i]));
  }
  if (a instanceof JavaNumber && b instanceof JavaNumber) return a.type === b.type && a.text === b.text;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  return a instanceof Uint8Array && b instanceof Uint8Array && Buffer.compare(a, b) === 0;
}
