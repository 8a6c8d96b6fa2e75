import { defineService, field } from "@millrace/flow";
import { DataRecord, List, Table, textOf, type Value } from "@millrace/values";
import { optional, withoutNulls } from "../support/parameters.ts";

const TABLE = { javaClass: "com.wm.util.Table" };
const tableName = field.string("A name for the table. Nothing reads it.", optional);
const table = field.instance("A table, or any record list.", {
  ...TABLE,
  noun: "a table",
  is: (value): value is List<DataRecord | null> =>
    value instanceof List && value.items.every((row) => row === null || row instanceof DataRecord),
});

function tableOf<Row>(
  columns: string[],
  rows: Row[],
  cell: (row: Row, name: string, index: number) => Value | undefined,
): Table {
  return new Table(
    columns,
    rows.map((row) => DataRecord.from(columns.map((name, index) => [name, cell(row, name, index) ?? null]))),
  );
}

function columnsOf(rows: readonly (DataRecord | null)[]): string[] {
  return [...new Set(rows.flatMap((row) => row?.keys() ?? []))];
}

export const tableServices = [
  defineService({
    name: "pub.table:recordListToTable",
    summary: "Makes a table from a record list.",
    input: {
      recordList: field.recordList("One record for each row."),
      columnNames: field.stringList("The fields that become columns. Without it, all.", optional),
      tableName,
    },
    output: { table: field.object("The table, which flows can also use as a record list.", TABLE) },
    examples: [
      {
        input: { recordList: [{ id: "1", x: "y" }], columnNames: ["id", "name"] },
        output: { table: [{ id: "1", name: null }] },
      },
    ],
    run: ({ recordList, columnNames }) => ({
      table: tableOf(withoutNulls(columnNames ?? columnsOf(recordList)), recordList, (row, name) =>
        row?.get(name),
      ),
    }),
  }),
  defineService({
    name: "pub.table:stringTableToTable",
    summary: "Makes a table from a string table and the names of its columns.",
    input: {
      columnNames: field.stringList("The names of the columns."),
      stringTable: field.stringTable("The rows."),
      tableName,
    },
    output: { table: field.object("The table, which flows can also use as a record list.", TABLE) },
    examples: [
      {
        input: { columnNames: ["id", "name"], stringTable: [["7", "Ada"]] },
        output: { table: [{ id: "7", name: "Ada" }] },
      },
    ],
    run: ({ columnNames, stringTable }) => ({
      table: tableOf(columnNames.map(String), stringTable, (row, _name, index) => row?.[index]),
    }),
  }),
  defineService({
    name: "pub.table:tableToRecordList",
    summary: "Makes a record list from a table.",
    input: { table },
    output: { recordList: field.recordList("A new record for each row, with the columns as its fields.") },
    examples: [{ input: { table: [{ id: "7" }] }, output: { recordList: [{ id: "7" }] } }],
    run: (input) => ({ recordList: input.table.items.map((row) => row?.copy() ?? null) }),
  }),
  defineService({
    name: "pub.table:tableToStringTable",
    summary: "Makes a string table from a table.",
    input: { table },
    output: {
      columnNames: field.stringList("The names of the columns."),
      stringTable: field.stringTable("The rows, as text."),
    },
    examples: [
      {
        input: { table: [{ id: 7, name: "Ada" }] },
        output: { columnNames: ["id", "name"], stringTable: [["7", "Ada"]] },
      },
    ],
    run({ table: rows }) {
      const columnNames = rows instanceof Table ? rows.columns : columnsOf(rows.items);
      const cellText = (value: Value | undefined): string | null =>
        value === undefined || value === null ? null : textOf(value);
      return {
        columnNames,
        stringTable: rows.items.map((row) => columnNames.map((name) => cellText(row?.get(name)))),
      };
    },
  }),
];
