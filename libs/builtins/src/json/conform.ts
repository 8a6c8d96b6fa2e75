import { limitExceeded } from "@millrace/core";
import { type Field, type Shape, type ShapeLookup, serviceError } from "@millrace/flow";
import {
  DataRecord,
  describeType,
  JavaNumber,
  List,
  NUMBER_TYPES,
  textOf,
  type Value,
} from "@millrace/values";
import { requireShape } from "../support/shapes.ts";
import { isJsonNumber, tryNumberAs } from "./numbers.ts";

export interface Conformance {
  readonly lookUp: ShapeLookup;
  /** A value of another kind than its field is an error. Otherwise it is converted if it can be. */
  readonly strict: boolean;
  readonly maxNesting: number;
  /** For values that no field gives a type. */
  readonly untyped: (value: Value) => Value;
}

/** A copy of a record whose values have the types and dimensions that a record definition declares. */
export function conform(record: DataRecord, shape: Shape, rules: Conformance): DataRecord {
  function inRecord(source: DataRecord, declared: Shape, path: string, depth: number): DataRecord {
    if (depth > rules.maxNesting) throw limitExceeded("nesting", rules.maxNesting);
    const { fields = [], closed } = requireShape(declared, rules.lookUp);
    const result = new DataRecord();
    for (const [key, value] of source) {
      const candidates = fields.filter(({ name }) => name === key);
      const field = candidates.find((one) => isKindOf(value, one, one.dimension)) ?? candidates[0];
      if (field) result.append(key, inField(value, field, field.dimension, `${path}/${key}`, depth));
      else if (!closed) result.append(key, rules.untyped(value));
    }
    return result;
  }

  function inField(value: Value, field: Field, dimension: number, path: string, depth: number): Value {
    if (value === null) return null;
    if (rules.strict && !isKindOf(value, field, dimension)) throw mismatch(path, value, field, dimension);
    if (dimension > 0) {
      const items = (value instanceof List ? value.items : [value]).map((item, index) =>
        inField(item, field, dimension - 1, `${path}[${index}]`, depth),
      );
      return List.from(items, field.type === "string" && dimension === 2 ? "strings" : field.type);
    }
    if (value instanceof DataRecord && field.type === "record")
      return inRecord(value, field, path, depth + 1);
    if (!isScalar(value) || (field.type !== "string" && !field.javaClass)) return rules.untyped(value);
    const converted = scalarAs(textOf(value), field.javaClass);
    if (converted === undefined && rules.strict) throw mismatch(path, value, field, dimension);
    return converted ?? rules.untyped(value);
  }

  return inRecord(record, shape, "", 0);
}

function isScalar(value: Value): boolean {
  return typeof value === "string" || typeof value === "boolean" || value instanceof JavaNumber;
}

const numberTypeOf = (javaClass?: string) => NUMBER_TYPES.find((type) => javaClass?.endsWith(`.${type}`));

function isKindOf(value: Value, { type, javaClass }: Field, dimension: number): boolean {
  if (dimension > 0) return value instanceof List;
  if (type === "record") return value instanceof DataRecord;
  if (type === "string") return typeof value === "string";
  if (javaClass === "java.lang.Boolean") return typeof value === "boolean";
  return numberTypeOf(javaClass) === undefined || value instanceof JavaNumber;
}

function scalarAs(text: string, javaClass: string | undefined): Value | undefined {
  const numberType = numberTypeOf(javaClass);
  if (numberType) return isJsonNumber(text) ? tryNumberAs(text, numberType) : undefined;
  if (javaClass === "java.lang.Boolean") return /^(?:true|false)$/.test(text) ? text === "true" : undefined;
  if (javaClass !== "java.util.Date") return text;
  const date = new Date(
    /^-?\d+$/.test(text) ? Number(text) : /^\d{4}-\d\d-\d\d/.test(text) ? text : Number.NaN,
  );
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function mismatch(path: string, value: Value, { type, javaClass }: Field, dimension: number): Error {
  const wanted = dimension > 0 ? "list" : (javaClass ?? type);
  const actual = value instanceof JavaNumber ? `the number ${value}` : describeType(value);
  return serviceError(`${path} is declared as a ${wanted}, but is ${actual}`);
}
