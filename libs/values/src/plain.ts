import { JavaNumber } from "./java-number.ts";
import { List } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

/** A value written with JavaScript literals. Convenient, but an object cannot repeat a key or keep `2` before `1`. */
export type Plain = Value | number | bigint | readonly Plain[] | PlainRecord;

export interface PlainRecord {
  readonly [key: string]: Plain | undefined;
}

export function fromPlain(plain: Plain): Value {
  if (typeof plain === "bigint") return JavaNumber.long(plain);
  if (typeof plain === "number")
    return Number.isSafeInteger(plain) ? JavaNumber.long(plain) : JavaNumber.double(plain);
  if (Array.isArray(plain)) return List.from(plain.map(fromPlain));
  return isPlainObject(plain) ? recordFromPlain(plain) : (plain as Value);
}

export function recordFromPlain(plain: PlainRecord): DataRecord {
  const record = new DataRecord();
  for (const [key, item] of Object.entries(plain))
    if (item !== undefined) record.append(key, fromPlain(item));
  return record;
}

/** Records become objects and lists arrays. Every other value stays as it is. */
export function toPlain(value: Value): Plain {
  if (value instanceof List) return value.items.map(toPlain);
  return value instanceof DataRecord ? recordToPlain(value) : value;
}

export function recordToPlain(record: DataRecord): PlainRecord {
  const firsts = [...record].filter(([key], position) => record.indexOf(key) === position);
  return Object.fromEntries(firsts.map(([key, item]) => [key, toPlain(item)]));
}

export function isPlainObject(value: unknown): value is PlainRecord {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
