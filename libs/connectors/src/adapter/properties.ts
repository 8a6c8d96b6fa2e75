import { type ProblemError, problemError } from "@millrace/core";
import { decodeBinaryIData, textIn } from "@millrace/packages";
import { DataRecord, List, textOf } from "@millrace/values";

export const JDBC_ADAPTER = "JDBCAdapter";

/** What an adapter service or a connection keeps in its node. A connection's holds a password: never log it. */
export function adapterSettings({ name, definition }: { name: string; definition: DataRecord }): DataRecord {
  const encoded = textIn(definition, "IRTNODE_PROPERTY");
  if (encoded) return decodeBinaryIData(encoded);
  throw problemError("INVALID_DEFINITION", `${name} has no adapter settings`);
}

export function noSql(reason: string): ProblemError {
  return problemError("UNSUPPORTED", `no SQL can be made: ${reason}`);
}

/** A template's settings: single values, and tables that are stored as one array for each column. */
export class Properties {
  readonly #record: DataRecord;

  constructor(record: DataRecord = new DataRecord()) {
    this.#record = record;
  }

  text(key: string): string {
    return textIn(this.#record, key) ?? "";
  }

  /** Zero and below mean no limit. */
  limit(...keys: string[]): number | undefined {
    return keys.map((key) => Number(this.text(key))).find((value) => value > 0);
  }

  list(key: string): string[] {
    const value = this.#record.get(key) ?? null;
    const items = value instanceof List ? value.items : value === null ? [] : [value];
    return items.map((item) => (item === null ? "" : textOf(item)));
  }

  /** As many rows as the first column has. An editor leaves the other arrays longer or shorter. */
  rows<Name extends string>(prefix: string, columns: Record<Name, string>): Record<Name, string>[] {
    const lists = Object.entries<string>(columns).map(
      ([name, key]) => [name, this.list(prefix + key)] as const,
    );
    const rowAt = (index: number) =>
      Object.fromEntries(lists.map(([name, list]) => [name, list[index] ?? ""]));
    return (lists[0]?.[1] ?? []).map((_, index) => rowAt(index) as Record<Name, string>);
  }
}
