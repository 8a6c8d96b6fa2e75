import { problemOf } from "@millrace/core";
import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, List } from "@millrace/values";
import type { Database } from "../connection.ts";
import type { Sql } from "../driver.ts";
import { findColumn, findTable, type KnownTable, named, quotedName } from "../names.ts";
import { tableOf } from "../results.ts";
import { type Bound, bind } from "../sql-types.ts";
import { $dbMessage, counted, scopeInput, scopeOf, withDatabase } from "./parameters.ts";

const optional = { optional: true } as const;
const tableInput = {
  ...scopeInput,
  $dbTable: field.string("The table, in any letter case, or `schema.table`."),
};
const criteria = field.record("Columns and the values that they must have. Null asks for NULL.", optional);

const FORM_NOTES =
  "Without $data, the fields of a form are the columns, except for those that start with `_` or `$`. " +
  "In a flow, the variables that name a column are.";

/** Writes and runs the statements for one table. */
class TableStatements {
  readonly database: Database;
  readonly table: KnownTable;
  readonly name: string;

  constructor(database: Database, table: KnownTable) {
    this.database = database;
    this.table = table;
    this.name = quotedName(database.driver, table);
  }

  async cells(record: DataRecord): Promise<{ column: string; bound: Bound }[]> {
    const cells = [];
    for (const [key, value] of record) {
      const { name, type } = findColumn(this.table, key);
      cells.push({ column: this.database.driver.quote(name), bound: await bind(value, type, key) });
    }
    return cells;
  }

  async where({ text, values = [] }: Sql, record: DataRecord | undefined): Promise<Sql> {
    const cells = await this.cells(record ?? new DataRecord());
    const given = [...(record ?? [])].map(([, value]) => value);
    // A blank in a number's field binds as NULL too, but must match no row.
    const isNull = (index: number): boolean => given[index] === null;
    const terms = cells.map(({ column }, index) => `${column} ${isNull(index) ? "IS NULL" : "= ?"}`);
    return {
      text: terms.length > 0 ? `${text} WHERE ${terms.join(" AND ")}` : text,
      values: [...values, ...cells.filter((_, index) => !isNull(index)).map(({ bound }) => bound)],
    };
  }

  async insert(row: DataRecord | null): Promise<void> {
    const cells = await this.cells(row ?? new DataRecord());
    if (cells.length === 0) throw serviceError("the row has no columns");
    const [columns, marks] = [cells.map(({ column }) => column), cells.map(() => "?")];
    await this.database.run({
      text: `INSERT INTO ${this.name} (${columns.join(", ")}) VALUES (${marks.join(", ")})`,
      values: cells.map(({ bound }) => bound),
    });
  }

  /** A client's fields must all be columns, so that a misspelt one cannot widen a delete. */
  formRow(pipeline: DataRecord, caller: Frame): DataRecord {
    const isColumn = (name: string): boolean => named(this.table.columns, name).length > 0;
    const isFromClient = caller.owner.name === "";
    const isTwin = (name: string): boolean => {
      const list = pipeline.get(name);
      return list instanceof List && list.items.length === 1 && pipeline.has(name.replace(/List$/, ""));
    };
    return DataRecord.from(
      [...pipeline].filter(
        ([name]) => !/^[_$]/.test(name) && (isColumn(name) || (isFromClient && !isTwin(name))),
      ),
    );
  }
}

function withTable<T>(
  input: InputOf<typeof tableInput>,
  caller: Frame,
  work: (statements: TableStatements) => Promise<T>,
): Promise<T> {
  return withDatabase(input, caller, async (database) =>
    work(new TableStatements(database, await findTable(database, scopeOf(input), input.$dbTable))),
  );
}

/** The message of each row that the database refused. A fault that is not the row's fails the service. */
async function insertEach(
  statements: TableStatements,
  rows: readonly (DataRecord | null)[],
): Promise<string[]> {
  const errors: string[] = [];
  for (const [index, row] of rows.entries()) {
    await statements.insert(row).catch((error: unknown) => {
      const { code, retryable, message } = problemOf(error);
      if (retryable || code !== "SERVICE_FAILED") throw error;
      errors.push(`row ${index + 1}: ${message}`);
    });
  }
  return errors;
}

async function insertAllOrNone(
  statements: TableStatements,
  rows: readonly (DataRecord | null)[],
): Promise<string[]> {
  const undo = new Error("a row was refused");
  let errors: string[] = [];
  await statements.database
    .atomically(async () => {
      errors = await insertEach(statements, rows);
      if (errors.length > 0) throw undo;
    })
    .catch((error: unknown) => {
      if (error !== undo) throw error;
    });
  return errors;
}

export const rowServices = [
  defineService({
    name: "pub.db:query",
    summary: "Reads the rows of a table that meet the criteria.",
    notes: FORM_NOTES,
    input: { ...tableInput, $data: criteria },
    output: {
      results: field.recordList("The rows. Values are text, bytes or null."),
      $results: field.recordList("The same, as the 3.0 guide names it."),
      $rowCount: field.integer("How many rows that is."),
      $dbMessage,
    },
    run: (input, caller, pipeline) =>
      withTable(input, caller, async (statements) => {
        const wanted = input.$data ?? statements.formRow(pipeline, caller);
        const sql = await statements.where({ text: `SELECT * FROM ${statements.name}` }, wanted);
        const [found = { columns: [], rows: [] }] = (await statements.database.run(sql)).resultSets;
        const [results, $rowCount] = [tableOf(found), found.rows.length];
        return { results, $results: results, $rowCount, $dbMessage: `${counted($rowCount, "row")} returned` };
      }),
  }),
  defineService({
    name: "pub.db:insert",
    summary: "Adds rows to a table.",
    notes: `A row that the database refuses does not fail the service, so look at $failCount. ${FORM_NOTES}`,
    input: {
      ...tableInput,
      $data: field.recordList("A row, or a list of rows.", optional),
      $dbRollbackOnFail: field.boolean("Adds no row if any is refused.", { default: false }),
    },
    output: {
      $insertCount: field.integer("How many rows were added."),
      $updateCount: field.integer("The same, as later servers name it."),
      $failCount: field.integer("How many rows were refused."),
      $errors: field.stringList("Why, for each of them.", optional),
      $dbMessage,
    },
    run: (input, caller, pipeline) =>
      withTable(input, caller, async (statements) => {
        const rows = input.$data ?? [statements.formRow(pipeline, caller)];
        for (const row of rows) for (const name of row?.keys() ?? []) findColumn(statements.table, name);
        const errors = await (input.$dbRollbackOnFail ? insertAllOrNone : insertEach)(statements, rows);
        const added = input.$dbRollbackOnFail && errors.length > 0 ? 0 : rows.length - errors.length;
        pipeline.delete("$errors");
        return {
          $insertCount: added,
          $updateCount: added,
          $failCount: errors.length,
          $errors: errors.length > 0 ? errors : undefined,
          $dbMessage: [`${counted(added, "row")} inserted`, ...errors.slice(0, 1)].join("; "),
        };
      }),
  }),
  defineService({
    name: "pub.db:update",
    summary: "Changes the rows of a table that meet the criteria, or all of them without any.",
    input: { ...tableInput, $criteria: criteria, $set: field.record("Columns and their new values.") },
    output: {
      $updateCount: field.integer("How many rows met the criteria."),
      updateCount: field.integer("The same, as the 3.0 guide's sample reads it."),
      $dbMessage,
    },
    run: (input, caller) =>
      withTable(input, caller, async (statements) => {
        const cells = await statements.cells(input.$set);
        if (cells.length === 0) throw serviceError("$set names no column");
        const change = {
          text: `UPDATE ${statements.name} SET ${cells.map(({ column }) => `${column} = ?`).join(", ")}`,
          values: cells.map(({ bound }) => bound),
        };
        const { updateCount = 0 } = await statements.database.run(
          await statements.where(change, input.$criteria),
        );
        return {
          $updateCount: updateCount,
          updateCount,
          $dbMessage: `${counted(updateCount, "row")} updated`,
        };
      }),
  }),
  defineService({
    name: "pub.db:delete",
    summary: "Removes the rows of a table that meet the criteria, or all of them without any.",
    notes: FORM_NOTES,
    input: { ...tableInput, $data: criteria },
    output: { $updateCount: field.integer("How many rows were removed."), $dbMessage },
    run: (input, caller, pipeline) =>
      withTable(input, caller, async (statements) => {
        const wanted = input.$data ?? statements.formRow(pipeline, caller);
        const sql = await statements.where({ text: `DELETE FROM ${statements.name}` }, wanted);
        const { updateCount = 0 } = await statements.database.run(sql);
        return { $updateCount: updateCount, $dbMessage: `${counted(updateCount, "row")} deleted` };
      }),
  }),
];
