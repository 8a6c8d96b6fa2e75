import { DataRecord, List, textOf } from "@millrace/values";

/* In the vendor's files an absent key, an empty one and a null one all mean "not set". */

export function textIn(record: DataRecord | undefined, key: string): string | undefined {
  const value = record?.get(key) ?? "";
  return value instanceof DataRecord || value instanceof List ? undefined : textOf(value) || undefined;
}

export function numberIn(record: DataRecord, key: string): number | undefined {
  const number = Number(textIn(record, key));
  return Number.isFinite(number) ? number : undefined;
}

/** Some keys say `yes` and others `true`. */
export function isOn(record: DataRecord | undefined, key: string): boolean {
  return /^\s*(?:yes|true)\s*$/i.test(textIn(record, key) ?? "");
}

export function isOff(record: DataRecord | undefined, key: string): boolean {
  return /^\s*(?:no|false)\s*$/i.test(textIn(record, key) ?? "");
}

export function recordsIn(record: DataRecord | undefined, key: string): DataRecord[] {
  const value = record?.get(key);
  return value instanceof List ? value.items.filter((item) => item instanceof DataRecord) : [];
}

export function textsIn(record: DataRecord | undefined, key: string): string[] {
  const value = record?.get(key);
  return value instanceof List ? value.items.filter((item) => typeof item === "string") : [];
}

export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** The record in node.ndf for what Millrace can say and the vendor's format cannot. Their tools ignore it. */
export const EXTENSION_KEY = "millrace";
