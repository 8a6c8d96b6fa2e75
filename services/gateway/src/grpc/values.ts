import { limitExceeded, problemError } from "@millrace/core";
import type * as wire from "@millrace/proto/v1/value";
import {
  DataRecord,
  type ElementType,
  elementTypeOf,
  JavaNumber,
  List,
  NUMBER_TYPES,
  type NumberType,
  textOf,
  type Value,
} from "@millrace/values";

const ELEMENT_TYPES: readonly ElementType[] = ["string", "strings", "record", "object"];
const WHOLE_BITS: Partial<Record<NumberType, number>> = { Byte: 8, Short: 16, Integer: 32, Long: 64 };
const WHOLE = /^-?\d+$/;
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^(?:NaN|-?Infinity)$/;

/** A caller's typed pipeline. What does not fit the type that it claims is BAD_INPUT. */
export function recordFromWire(given: wire.Record, maxNesting: number): DataRecord {
  function record({ entries }: wire.Record, depth: number): DataRecord {
    const result = new DataRecord();
    for (const { key, value: item } of entries) result.append(key, value(item, key, depth));
    return result;
  }

  function value({ kind }: Partial<wire.Value> = {}, name: string, depth: number): Value {
    if (!kind) return null;
    if (kind.$case === "number") return numberFromWire(kind.value, name);
    if (kind.$case === "date" && Number.isNaN(kind.value.getTime())) refuse(name, "is a date out of range");
    if (kind.$case !== "record" && kind.$case !== "list") return kind.value;
    if (depth >= maxNesting) throw limitExceeded("nesting", maxNesting);
    if (kind.$case === "record") return record(kind.value, depth + 1);
    const items = kind.value.items.map((item) => value(item, name, depth + 1));
    return listOf(items, kind.value.of, name);
  }

  return record(given, 1);
}

/** The limit also ends a record that holds itself. */
export function recordToWire(given: DataRecord, maxNesting: number): wire.Record {
  function record(from: DataRecord, depth: number): wire.Record {
    return { entries: Array.from(from, ([key, item]) => ({ key, value: { kind: kindOf(item, depth) } })) };
  }

  function kindOf(value: Value, depth: number): wire.Value["kind"] {
    if (value === null) return undefined;
    if (typeof value === "boolean") return { $case: "boolean", value };
    if (value instanceof JavaNumber) return { $case: "number", value };
    if (value instanceof Date) return { $case: "date", value };
    if (value instanceof Uint8Array) return { $case: "bytes", value };
    if (!(value instanceof DataRecord || value instanceof List))
      return { $case: "text", value: textOf(value) };
    if (depth >= maxNesting) throw limitExceeded("nesting", maxNesting);
    if (value instanceof DataRecord) return { $case: "record", value: record(value, depth + 1) };
    const items = value.items.map((item) => ({ kind: kindOf(item, depth + 1) }));
    return { $case: "list", value: { items, of: value.of } };
  }

  return record(given, 1);
}

function listOf(items: Value[], claimed: string, name: string): List {
  if (claimed === "") return List.from(items);
  const of = ELEMENT_TYPES.find((type) => type === claimed);
  if (!of) refuse(name, `is a list of "${claimed}", which is none of ${ELEMENT_TYPES.join(", ")}`);
  if (of !== "object" && items.some((item) => item !== null && elementTypeOf(item) !== of))
    refuse(name, `is a list of ${of}, but holds something else`);
  return new List(of, items);
}

function numberFromWire({ text, type: claimed }: wire.Number, name: string): JavaNumber {
  const type = NUMBER_TYPES.find((candidate) => candidate === (claimed || "BigDecimal"));
  if (!type) refuse(name, `is a number of type "${claimed}", which is none of ${NUMBER_TYPES.join(", ")}`);
  if (!fits(text, type)) refuse(name, `is not a ${type}`);
  return type === "Double" ? JavaNumber.double(Number(text)) : new JavaNumber(type, text);
}

function fits(text: string, type: NumberType): boolean {
  const bits = WHOLE_BITS[type];
  if (bits)
    return text.length <= 20 && WHOLE.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
  if (type === "BigInteger") return WHOLE.test(text);
  return DECIMAL.test(text) || (type !== "BigDecimal" && NOT_FINITE.test(text));
}

function refuse(name: string, fault: string): never {
  throw problemError("BAD_INPUT", `the variable "${name}" ${fault}`);
}
