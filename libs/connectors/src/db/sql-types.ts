import { serviceError } from "@millrace/flow";
import { ByteStream, describeType, JavaNumber, type Value } from "@millrace/values";

/** java.sql.Types: each name with its code and its family. */
const SQL_TYPES = {
  BIT: [-7, "boolean"],
  BOOLEAN: [16, "boolean"],
  TINYINT: [-6, "number"],
  SMALLINT: [5, "number"],
  INTEGER: [4, "number"],
  BIGINT: [-5, "number"],
  DECIMAL: [3, "number"],
  NUMERIC: [2, "number"],
  REAL: [7, "float"],
  FLOAT: [6, "float"],
  DOUBLE: [8, "float"],
  CHAR: [1, "text"],
  VARCHAR: [12, "text"],
  LONGVARCHAR: [-1, "text"],
  NCHAR: [-15, "text"],
  NVARCHAR: [-9, "text"],
  LONGNVARCHAR: [-16, "text"],
  CLOB: [2005, "text"],
  NCLOB: [2011, "text"],
  SQLXML: [2009, "text"],
  DATE: [91, "time"],
  TIME: [92, "time"],
  TIMESTAMP: [93, "time"],
  TIMESTAMP_WITH_TIMEZONE: [2014, "time"],
  BINARY: [-2, "bytes"],
  VARBINARY: [-3, "bytes"],
  LONGVARBINARY: [-4, "bytes"],
  BLOB: [2004, "bytes"],
  ARRAY: [2003, "other"],
  REF_CURSOR: [2012, "other"],
  NULL: [0, "other"],
  OTHER: [1111, "other"],
} as const;

export type SqlType = keyof typeof SQL_TYPES;

/** Everything but bytes is the database's own text, so that no digit is lost. */
export type Cell = string | Uint8Array | null;

export interface Bound {
  readonly value: Cell | boolean | Date;
  readonly type?: SqlType | undefined;
}

export const sqlTypeCode = (type: SqlType): number => SQL_TYPES[type][0];

export const familyOf = (type: SqlType = "OTHER"): (typeof SQL_TYPES)[SqlType][1] => SQL_TYPES[type][1];

export function findSqlType(name: string | null | undefined): SqlType | undefined {
  const upper = name?.trim().toUpperCase() ?? "";
  return Object.hasOwn(SQL_TYPES, upper) ? (upper as SqlType) : undefined;
}

export function sqlTypeNamed(name: string): SqlType {
  const type = findSqlType(name);
  if (type) return type;
  throw serviceError(`"${name}" is not a JDBC type name, such as VARCHAR, INTEGER, DECIMAL or TIMESTAMP`);
}

export function sqlError(message: string): Error {
  return serviceError(message, "java.sql.SQLException");
}

/** A pipeline's value as a parameter. `name` says in an error whose value it is. */
export async function bind(
  value: Value | undefined,
  type: SqlType | undefined,
  name: string,
): Promise<Bound> {
  if (value === undefined || value === null) return { value: null, type };
  const family = familyOf(type);
  if (value instanceof ByteStream) return bind(await value.readAll(), type, name);
  if (value instanceof Uint8Array)
    return { value: family === "text" ? Buffer.from(value).toString() : value };
  if (value instanceof Date) return { value, type };
  if (typeof value === "boolean") {
    return { value: family === "number" ? `${Number(value)}` : family === "text" ? `${value}` : value, type };
  }
  if (typeof value === "string" || value instanceof JavaNumber) {
    return { value: fromText(`${value}`, type, name), type };
  }
  throw sqlError(`${name} cannot be sent to a database: it is ${describeType(value)}`);
}

/** Checked here, because MySQL would read "7 or so" as 7 and "none" as 0. */
function fromText(text: string, type: SqlType | undefined, name: string): Bound["value"] {
  const family = familyOf(type);
  if (family === "text" || family === "other") return text;
  if (family === "bytes") return Buffer.from(text);
  const word = text.trim();
  if (word === "") return null;
  if (family === "time") return word;
  if (/^(?:true|false)$/i.test(word)) {
    const truth = word.toLowerCase() === "true";
    if (family === "boolean") return truth;
    if (type === "TINYINT") return `${Number(truth)}`;
  }
  if (family === "boolean" || /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(word)) return word;
  if (family === "float" && /^(?:NaN|[+-]?Infinity)$/.test(word)) return word;
  throw sqlError(`${name} must be a number (${type}), but is "${text.slice(0, 80)}"`);
}

/** The wall-clock time in this process's zone, which is what JDBC sends for a date. */
export function localTimeText(date: Date, type: SqlType | undefined): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  const [day = "", time = ""] = shifted.toISOString().slice(0, -1).split("T");
  return type === "DATE" ? day : type === "TIME" ? time : `${day} ${time}`;
}
