import { DataRecord, Table } from "@millrace/values";
import type { ResultSet, Runner } from "./driver.ts";

export function tableOf({ columns, rows }: ResultSet): Table {
  const records = rows.map((cells) => {
    const record = new DataRecord();
    for (const [position, name] of columns.entries()) record.append(name, cells[position] ?? null);
    return record;
  });
  return new Table(columns, records);
}

export type TextRow = Readonly<Record<string, string | null>>;

/** For the drivers' questions to their catalogs, where every value is text. */
export async function textRows(
  runner: Runner,
  text: string,
  values: readonly (string | undefined)[],
): Promise<TextRow[]> {
  const { resultSets } = await runner.run({
    text,
    values: values.map((value) => ({ value: value ?? null })),
  });
  const { columns = [], rows = [] } = resultSets[0] ?? {};
  return rows.map((cells) =>
    Object.fromEntries(
      cells.map((cell, index) => [
        columns[index],
        cell instanceof Uint8Array ? `${Buffer.from(cell)}` : cell,
      ]),
    ),
  );
}
