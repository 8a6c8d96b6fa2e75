import { compilePattern, type ProblemError, problemError } from "@millrace/core";
import {
  DataRecord,
  describeType,
  JavaNumber,
  javaClassOf,
  List,
  textOf,
  type Value,
} from "@millrace/values";
import {
  type Constraints,
  type Field,
  resolveShape,
  type Shape,
  type ShapeLookup,
} from "../model/signature.ts";
import { compareNumbers, compareText, isNumeric } from "./compare.ts";
import { isOfSchemaType } from "./schema-types.ts";

export interface Violation {
  /** `/order/lines[2]/qty` */
  readonly path: string;
  readonly rule: "missing" | "null" | "undeclared" | "dimension" | "type" | "constraint" | "unknown record";
  readonly message: string;
}

/** Finds violations one at a time, so a caller can stop after the first few. */
export function violationsOf(record: DataRecord, shape: Shape, lookUp: ShapeLookup): Generator<Violation> {
  return new Validator(lookUp).record(record, shape, "");
}

/** The error for a pipeline that does not fit one half of a service's signature, if it does not. */
export function validationError(
  pipeline: DataRecord,
  check: { readonly service: string; readonly half: "input" | "output"; readonly shape: Shape },
  lookUp: ShapeLookup,
): ProblemError | undefined {
  const found = violationsOf(pipeline, check.shape, lookUp).take(10).toArray();
  if (found.length === 0) return undefined;
  const reasons = found.map(({ path, message }) => `${path} ${message}`).join("; ");
  const code = check.half === "input" ? "BAD_INPUT" : "SERVICE_FAILED";
  return problemError(code, `${check.half} validation for service ${check.service} failed: ${reasons}`, {
    errorType: "com.wm.app.b2b.server.ServiceException",
  });
}

class Validator {
  readonly #lookUp: ShapeLookup;
  /** The records that are being looked into, since one may contain itself. */
  readonly #open = new Set<DataRecord>();

  constructor(lookUp: ShapeLookup) {
    this.#lookUp = lookUp;
  }

  *record(record: DataRecord, declared: Shape, path: string): Generator<Violation> {
    const shape = resolveShape(declared, this.#lookUp);
    if (!shape) {
      const message = `refers to the record ${declared.reference}, which does not exist`;
      return yield { path: path || "/", rule: "unknown record", message };
    }
    if (this.#open.has(record)) return;
    this.#open.add(record);
    const { fields = [], closed } = shape;
    for (const field of fields) {
      const value = record.get(field.name);
      const at = `${path}/${field.name}`;
      if (value !== undefined) yield* this.#value(value, field, field.dimension, at);
      else if (!field.optional) yield { path: at, rule: "missing", message: "is required but missing" };
    }
    for (const key of closed ? record.keys() : []) {
      if (fields.some(({ name }) => name === key)) continue;
      yield { path: `${path}/${key}`, rule: "undeclared", message: "is not a declared field" };
    }
    this.#open.delete(record);
  }

  *#value(value: Value, field: Field, dimension: number, path: string): Generator<Violation> {
    const wrong = (rule: Violation["rule"], wanted: string): Violation => ({
      path,
      rule,
      message: `must be ${wanted}, but is ${describeType(value)}`,
    });
    if (value === null) {
      // Real packages pad lists with nulls, under signatures that forbid a null list.
      if (field.notNull && dimension === field.dimension)
        yield { path, rule: "null", message: "must not be null" };
    } else if (dimension > 0) {
      if (!(value instanceof List)) return yield wrong("dimension", "a list");
      for (const [index, item] of value.items.entries()) {
        yield* this.#value(item, field, dimension - 1, `${path}[${index}]`);
      }
    } else if (field.type === "object") {
      if (!isOfClass(value, field.javaClass)) yield wrong("type", `a ${field.javaClass}`);
    } else if (value instanceof List) {
      yield wrong("dimension", `a single ${field.type}`);
    } else if (field.type === "record") {
      if (value instanceof DataRecord) yield* this.record(value, field, path);
      else yield wrong("type", "a record");
    } else if (typeof value !== "string") {
      yield wrong("type", "a string");
    } else {
      const broken = field.constraints && brokenConstraint(value, field.constraints);
      if (broken) yield { path, rule: "constraint", message: broken };
    }
  }
}

function isOfClass(value: NonNullable<Value>, javaClass: string | undefined): boolean {
  if (javaClass === undefined || javaClass === javaClassOf(value)) return true;
  if (javaClass === "byte[]") return value instanceof Uint8Array;
  // JSON has no way to say which kind of number it means.
  if (!(value instanceof JavaNumber)) return false;
  const isWhole = /^-?\d+$/.test(textOf(value));
  return (
    /\.(Float|Double|BigDecimal)$/.test(javaClass) ||
    (isWhole && /(Byte|Short|Integer|Long)$/.test(javaClass))
  );
}

export function brokenConstraint(text: string, constraints: Constraints): string | undefined {
  const { base, enumeration, pattern, minLength = 0, maxLength = Number.POSITIVE_INFINITY } = constraints;
  if (base !== undefined && !isOfSchemaType(text, base)) return `is not a valid ${base}`;
  if (enumeration?.length && !enumeration.includes(text)) return `must be one of ${enumeration.join(", ")}`;
  if (pattern !== undefined && !compilePattern(pattern, { whole: true }).test(text))
    return `must match ${pattern}`;
  const length = [...text].length;
  if (length < minLength) return `must have at least ${minLength} characters`;
  if (length > maxLength) return `must have at most ${maxLength} characters`;

  const order = (bound: string): number =>
    isNumeric(text) && isNumeric(bound) ? compareNumbers(text, bound) : compareText(text, bound);
  const { minInclusive, maxInclusive, minExclusive, maxExclusive } = constraints;
  if (minInclusive !== undefined && order(minInclusive) < 0) return `must be at least ${minInclusive}`;
  if (maxInclusive !== undefined && order(maxInclusive) > 0) return `must be at most ${maxInclusive}`;
  if (minExclusive !== undefined && order(minExclusive) <= 0) return `must be more than ${minExclusive}`;
  if (maxExclusive !== undefined && order(maxExclusive) >= 0) return `must be less than ${maxExclusive}`;
  return undefined;
}
