import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

/** What a list holds. A list of `strings` is a string table: each item is a row. */
export type ElementType = "string" | "strings" | "record" | "object";

/** An array that still knows its element type when it is empty. Any item may be null. */
export class List<Item extends Value = Value> {
  readonly of: ElementType;
  readonly items: Item[];

  constructor(of: ElementType, items: Item[] = []) {
    this.of = of;
    this.items = items;
  }

  /** A list of the narrowest type that fits every item, or of `fallback` when no item tells. */
  static from<Item extends Value>(items: Item[], fallback: ElementType = "object"): List<Item> {
    let common: ElementType | undefined;
    for (const item of items) {
      if (item === null) continue;
      const type = elementTypeOf(item);
      if (common !== undefined && common !== type) return new List("object", items);
      common = type;
    }
    return new List(common ?? fallback, items);
  }
}

/** A query result (com.wm.util.Table): a record list that also knows its columns. */
export class Table extends List<DataRecord> {
  readonly columns: readonly string[];

  constructor(columns: readonly string[], rows: DataRecord[] = []) {
    super("record", rows);
    this.columns = columns;
  }
}

/** The type of list that would hold this value. */
export function elementTypeOf(value: Value): ElementType {
  if (typeof value === "string") return "string";
  if (value instanceof DataRecord) return "record";
  return value instanceof List && value.of === "string" ? "strings" : "object";
}
