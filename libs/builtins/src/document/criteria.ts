import { compileReader, field, type InputOf, parsePath, serviceError } from "@millrace/flow";
import { type DataRecord, textOf, type Value } from "@millrace/values";
import { Decimal } from "../java/decimal.ts";
import { compareUnits, javaTrim } from "../java/text.ts";
import { parseDate } from "../java/time/parse-date.ts";
import { setting } from "../support/parameters.ts";

export const criterionFields = {
  key: field.string("The field to compare, or a path such as `buyer/address[0]/city`."),
  compareStringsAs: field.choice("How its text is read.", ["string", "numeric", "datetime"], {
    default: "string",
  }),
  pattern: setting("The `SimpleDateFormat` pattern, for `datetime`."),
};

/** Null stands for a field that is absent, and comes before every value. */
export type SortKey = string | Decimal | null;

export interface Criterion {
  keyOfValue(value: Value | undefined): SortKey;
  keyOfRecord(record: DataRecord | null): SortKey;
}

export function criterionOf({ key, compareStringsAs, pattern }: InputOf<typeof criterionFields>): Criterion {
  const read = compileReader(parsePath(key));
  const keyOfValue = (value: Value | undefined): SortKey => {
    if (value === undefined || value === null) return null;
    if (value instanceof Date) return Decimal.of(value.getTime());
    const text = textOf(value);
    if (compareStringsAs === "string") return text;
    if (text.trim() === "") return null;
    if (compareStringsAs === "numeric") return Decimal.parse(javaTrim(text), key);
    if (!pattern) throw serviceError(`${key} is compared as datetime, which needs a pattern`);
    return Decimal.of(parseDate(text, pattern));
  };
  return { keyOfValue, keyOfRecord: (record) => record && keyOfValue(record.get(key) ?? read(record)) };
}

export function compareKeys(a: SortKey, b: SortKey): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  return a instanceof Decimal && b instanceof Decimal ? a.compareTo(b) : compareUnits(String(a), String(b));
}
