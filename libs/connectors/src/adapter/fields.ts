import { DataRecord, formatDouble, JavaNumber, List, type NumberType, type Value } from "@millrace/values";
import type { ResultSet } from "../db/driver.ts";
import { tableOf } from "../db/results.ts";
import {
  type Bound,
  bind,
  type Cell,
  familyOf,
  findSqlType,
  type SqlType,
  sqlError,
} from "../db/sql-types.ts";

export interface InputField {
  readonly name: string;
  readonly jdbcType: string;
}

export interface OutputField extends InputField {
  /** The class that the flow gets: `java.lang.String`. */
  readonly javaType: string;
}

/** The class that JDBC's getObject gives. */
const NATURAL_CLASSES: Partial<Record<SqlType, string>> = {
  BIT: "Boolean",
  BOOLEAN: "Boolean",
  TINYINT: "Integer",
  SMALLINT: "Integer",
  INTEGER: "Integer",
  BIGINT: "Long",
  DECIMAL: "BigDecimal",
  NUMERIC: "BigDecimal",
  REAL: "Float",
  FLOAT: "Double",
  DOUBLE: "Double",
  DATE: "Date",
  TIME: "Time",
  TIMESTAMP: "Timestamp",
};

const BITS: Readonly<Record<string, number>> = { Byte: 8, Short: 16, Integer: 32, Long: 64 };

/** A dot in a field's name leads into a record. */
export function readField(record: DataRecord, name: string): Value | undefined {
  if (record.has(name) || !name.includes(".")) return record.get(name);
  const inner = record.getRecord(name.slice(0, name.indexOf(".")));
  return inner && readField(inner, name.slice(name.indexOf(".") + 1));
}

/** `known` are the types of the columns that the values are for, which win over those of the author's tables. */
export function bindFields(
  fields: readonly InputField[],
  record: DataRecord,
  known: readonly (SqlType | undefined)[] = [],
): Promise<Bound[]> {
  return Promise.all(
    fields.map(({ name, jdbcType }, index) =>
      bind(readField(record, name), known[index] ?? findSqlType(jdbcType), name),
    ),
  );
}

/** Columns go to fields by position. Without fields, they keep their own names. */
export function recordsOf(result: ResultSet, fields: readonly OutputField[]): List {
  if (fields.length === 0) return tableOf(result);
  if (fields.length > result.columns.length) {
    throw sqlError(
      `the service has ${fields.length} output fields, but got ${result.columns.length} columns`,
    );
  }
  const recordOf = (cells: readonly Cell[]): DataRecord =>
    DataRecord.from(
      fields.map((field, index) => [
        field.name,
        field.name ? toJava(cells[index] ?? null, field) : undefined,
      ]),
    );
  return new List("record", result.rows.map(recordOf));
}

export function toJava(cell: Cell, { name, javaType, jdbcType }: OutputField): Value {
  if (cell === null) return null;
  const type = findSqlType(jdbcType);
  const declared = javaType.slice(javaType.lastIndexOf(".") + 1) || "String";
  const wanted = declared === "Object" ? type && NATURAL_CLASSES[type] : declared;
  if (cell instanceof Uint8Array) return wanted === "String" ? Buffer.from(cell).toString() : cell;
  const value = wanted === "String" ? asJavaPrints(cell, type) : fromText(cell, wanted);
  if (value !== undefined) return value;
  throw sqlError(`${name} must be a ${javaType}, but the database gave "${cell.slice(0, 80)}"`);
}

function fromText(text: string, wanted: string | undefined): Value | undefined {
  const number = text === "true" ? "1" : text === "false" ? "0" : text.trim();
  switch (wanted) {
    case "Boolean":
      return isTrue(text);
    case "Byte":
    case "Short":
    case "Integer":
    case "Long":
    case "BigInteger":
      return wholeNumber(number, wanted);
    case "Float":
    case "Double":
      return /\d|NaN|Infinity/.test(number)
        ? new JavaNumber(wanted, formatDouble(Number(number)))
        : undefined;
    case "BigDecimal":
      return /\d/.test(number) && !Number.isNaN(Number(number)) ? new JavaNumber(wanted, number) : undefined;
    case "Date":
    case "Time":
    case "Timestamp":
      return dateOf(text);
    case "byte array":
    case "byte[]":
    case "[B":
      return Buffer.from(text);
    default:
      return text;
  }
}

const isTrue = (text: string): boolean => /^(?:true|t|yes|y|on|-?0*[1-9]\d*)$/i.test(text.trim());

/** As JDBC's getInt, it drops a fraction and refuses what does not fit. */
function wholeNumber(text: string, type: NumberType): JavaNumber | undefined {
  const digits = /^([+-]?\d+)(?:\.\d*)?$/.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const [value, bits] = [BigInt(digits), BITS[type]];
  return !bits || BigInt.asIntN(bits, value) === value ? new JavaNumber(type, `${value}`) : undefined;
}

/** Without an offset, the time is this process's. */
function dateOf(text: string): Date | undefined {
  const parts = /^(\d{4}-\d\d-\d\d)? ?(\d\d:\d\d:\d\d(?:\.\d+)?)?(?:([+-]\d\d)(:\d\d)?)?/.exec(text) ?? [];
  const [matched, day = "1970-01-01", time = "00:00:00", hours, minutes = ":00"] = parts;
  const date = new Date(`${day}T${time}${hours ? hours + minutes : ""}`);
  return matched && !Number.isNaN(date.getTime()) ? date : undefined;
}

/** Flows parse timestamps with patterns that were written for java.sql.Timestamp's text. */
function asJavaPrints(text: string, type: SqlType | undefined): string {
  if (familyOf(type) === "boolean") return `${isTrue(text)}`;
  const [, seconds, fraction = ""] =
    (type === "TIMESTAMP" && /^(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)(?:\.(\d+))?(?:[+-][\d:]+)?$/.exec(text)) ||
    [];
  return seconds ? `${seconds}.${fraction.replace(/0+$/, "") || "0"}` : text;
}
