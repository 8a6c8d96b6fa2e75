import { defineService, field } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { optionalText } from "../../parameters.ts";
import { fitsWildcard } from "../../wildcard.ts";
import type { QualifiedName } from "../driver.ts";
import { findRoutines, findTable } from "../names.ts";
import { type SqlType, sqlError, sqlTypeCode } from "../sql-types.ts";
import { $dbMessage, counted, scopeInput, scopeOf, withDatabase } from "./parameters.ts";

type Description = Record<string, string | null>;

/** DatabaseMetaData.procedureColumnIn and its like. */
const COLUMN_TYPES = { in: "1", inout: "2", out: "4", return: "5" } as const;

const output = { $dbMessage };
const pattern = (noun: string) =>
  optionalText(`Which ${noun}: \`%\` stands for any text and \`_\` for one character.`);
const notes = (noun: string, method: string): string =>
  `Each ${noun} becomes a record in the pipeline, under its name, with the fields of JDBC's \`${method}\`.`;

function nameFields(prefix: string, { catalog, schema, name }: QualifiedName): Description {
  return { [`${prefix}_CAT`]: catalog, [`${prefix}_SCHEM`]: schema, [`${prefix}_NAME`]: name };
}

function typeFields({ type, typeName }: { type: SqlType; typeName: string }): Description {
  return { DATA_TYPE: `${sqlTypeCode(type)}`, TYPE_NAME: typeName };
}

/** Of those that share a name, the first is kept: the one that the bare name reaches. */
function publish<T extends { readonly name: string }>(
  pipeline: DataRecord,
  noun: string,
  found: readonly T[],
  describe: (one: T) => Description,
): { $dbMessage: string } {
  const names = new Set<string>();
  for (const one of found) {
    if (!names.has(one.name)) pipeline.set(one.name, DataRecord.of(describe(one)));
    names.add(one.name);
  }
  return { $dbMessage: `${counted(names.size, noun)} found` };
}

function fitsLike(like: string, name: string): boolean {
  const wildcard = like.replace(/\\(.)|[%_]/g, (mark, plain?: string) => plain ?? (mark === "%" ? "*" : "?"));
  return fitsWildcard(wildcard.toLowerCase(), name.toLowerCase());
}

export const metadataServices = [
  defineService({
    name: "pub.db:getTables",
    summary: "Lists a database's tables and views.",
    notes: notes("table", "getTables"),
    input: {
      ...scopeInput,
      $dbTableNamePattern: pattern("tables"),
      $dbTableTypeList: field.stringList(
        "TABLE, VIEW, SYSTEM TABLE or SYSTEM VIEW. Without it or a schema, all but the system's.",
        { optional: true },
      ),
      $dbTypeList: field.stringList("The same, as the 3.0 guide names it.", { optional: true }),
    },
    output,
    run: (input, caller, pipeline) =>
      withDatabase(input, caller, async (database) => {
        const types = (input.$dbTableTypeList ?? input.$dbTypeList ?? []).flatMap(
          (type) => type?.toUpperCase() || [],
        );
        const all = await database.driver.tables(database, scopeOf(input), input.$dbTableNamePattern ?? "%");
        const tables = all.filter(({ type }) =>
          types.length > 0 ? types.includes(type) : input.$dbSchemaPattern || !type.startsWith("SYSTEM"),
        );
        return publish(pipeline, "table", tables, (table) => ({
          ...nameFields("TABLE", table),
          TABLE_TYPE: table.type,
          REMARKS: table.remarks,
        }));
      }),
  }),
  defineService({
    name: "pub.db:getTableInfo",
    summary: "Describes a table's columns.",
    notes: notes("column", "getColumns"),
    input: { ...scopeInput, $dbTable: field.string("The table."), $dbColumnNamePattern: pattern("columns") },
    output,
    run: (input, caller, pipeline) =>
      withDatabase(input, caller, async (database) => {
        const { columns } = await findTable(database, scopeOf(input), input.$dbTable);
        const wanted = columns.filter(({ name }) => fitsLike(input.$dbColumnNamePattern ?? "%", name));
        return publish(pipeline, "column", wanted, (column) => ({
          ...nameFields("TABLE", column.table),
          COLUMN_NAME: column.name,
          ...typeFields(column),
          COLUMN_SIZE: column.size,
          DECIMAL_DIGITS: column.scale,
          NULLABLE: column.nullable ? "1" : "0",
          REMARKS: column.remarks,
          COLUMN_DEF: column.default,
          ORDINAL_POSITION: `${columns.indexOf(column) + 1}`,
          IS_NULLABLE: column.nullable ? "YES" : "NO",
          IS_AUTOINCREMENT: column.generated ? "YES" : "NO",
        }));
      }),
  }),
  defineService({
    name: "pub.db:getProcs",
    summary: "Lists a database's stored procedures and functions.",
    notes: notes("one", "getProcedures"),
    input: { ...scopeInput, $dbProcNamePattern: pattern("procedures") },
    output,
    run: (input, caller, pipeline) =>
      withDatabase(input, caller, async (database) => {
        const routines = await database.driver.routines(
          database,
          scopeOf(input),
          input.$dbProcNamePattern ?? "%",
        );
        return publish(pipeline, "procedure", routines, (routine) => ({
          ...nameFields("PROCEDURE", routine),
          REMARKS: routine.remarks,
          PROCEDURE_TYPE: routine.kind === "procedure" ? "1" : "2",
        }));
      }),
  }),
  defineService({
    name: "pub.db:getProcInfo",
    summary: "Describes a stored procedure's parameters.",
    notes: notes("parameter", "getProcedureColumns"),
    input: {
      ...scopeInput,
      $dbProc: optionalText("The procedure."),
      $dbProcNamePattern: optionalText("The same as a pattern, as in the 3.0 guide."),
    },
    output,
    run: (input, caller, pipeline) =>
      withDatabase(input, caller, async (database) => {
        const { $dbProc, $dbProcNamePattern } = input;
        if (!$dbProc && !$dbProcNamePattern) throw sqlError("Missing Parameter: $dbProc");
        const routines = $dbProc
          ? await findRoutines(database, scopeOf(input), $dbProc)
          : await database.driver.routines(database, scopeOf(input), `${$dbProcNamePattern}`);
        const parameters = routines.flatMap((routine) => {
          const passed = routine.parameters.filter(({ mode }) => mode !== "return");
          return routine.parameters.map((one) => ({ ...one, routine, position: passed.indexOf(one) + 1 }));
        });
        return publish(pipeline, "parameter", parameters, (parameter) => ({
          ...nameFields("PROCEDURE", parameter.routine),
          COLUMN_NAME: parameter.name,
          COLUMN_TYPE: COLUMN_TYPES[parameter.mode],
          ...typeFields(parameter),
          ORDINAL_POSITION: `${parameter.position}`,
        }));
      }),
  }),
];
