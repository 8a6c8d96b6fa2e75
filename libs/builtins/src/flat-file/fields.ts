import { problemError, type Task, wait } from "@millrace/core";
import type { Frame } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { piecesOf, released } from "./delimiters.ts";
import type { FlatFileError } from "./errors.ts";
import type { Delimiters, Group, Part } from "./schema.ts";

/** What reading and writing a field both need. */
export interface Conversion {
  readonly caller: Frame;
  readonly delimiters: Delimiters;
  readonly validates: boolean;
  /** Handed to every format service. */
  readonly formatInfo?: DataRecord;
}

export interface FieldReading extends Conversion {
  readonly trims: boolean;
}

export interface Fields {
  readonly values: DataRecord;
  readonly errors: FlatFileError[];
}

export const positionOf = ({ place }: Part): number => ("index" in place ? place.index : place.offset);

/** The fields of a record, or the subfields of a composite. Empty ones are left out. */
export function* readFields(
  text: string,
  group: Group,
  separator: string | undefined,
  reading: FieldReading,
): Task<Fields> {
  const { delimiters, validates } = reading;
  const fields: Fields = { values: new DataRecord(), errors: [] };
  const isDelimited = group.parts.some(({ place }) => "index" in place);
  const pieces = isDelimited ? [...piecesOf(text, separator, delimiters)] : [];
  if (validates) requireKnownValidators(group);
  for (const part of group.parts) {
    const { place, key, composite } = part;
    const piece =
      "index" in place ? pieces[place.index] : text.slice(place.offset, place.offset + place.length);
    const report = (kind: FlatFileError["kind"], message: string, more?: Partial<FlatFileError>): void =>
      void fields.errors.push({
        kind,
        message: `${key} ${message}`,
        reference: key,
        position: positionOf(part),
        ...more,
      });

    const plain = piece && "index" in place && !composite ? released(piece, delimiters) : piece;
    const value = reading.trims ? plain?.trim() : plain;
    if (part.isMandatory && !value?.trim()) report("missing", "is mandatory but missing");
    if (!value) continue;
    if (composite) {
      const inner = yield* readFields(value, composite, delimiters.subfield, reading);
      fields.values.append(key, DataRecord.from([["@composite", "true"], ...inner.values]));
      if (inner.errors.length > 0)
        report("inFields", "has errors in its subfields", { children: inner.errors });
      continue;
    }
    const formatted = part.formatService ? yield* format(value, part, "convertToValues", reading) : { value };
    const fault = formatted.fault
      ? (["badFormat", formatted.fault] as const)
      : faultOf(formatted.toValidate ?? value, part);
    if (fault) report(fault[0], fault[1], { badData: value });
    fields.values.append(key, formatted.value);
  }
  if (group.refusesExtraFields) fields.errors.push(...extraFields(pieces, group));
  return fields;
}

function requireKnownValidators(group: Group): void {
  const name = [group, ...group.parts].find(({ unknownValidator }) => unknownValidator)?.unknownValidator;
  if (!name) return;
  throw problemError("UNSUPPORTED", `the flat file schema has a ${name}, which is not supported`, {
    hint: "without validate, the file can still be read",
  });
}

function faultOf(value: string, part: Part): readonly [FlatFileError["kind"], string] | undefined {
  const { minLength = 0, maxLength = Number.POSITIVE_INFINITY, codes } = part;
  if (value.length > maxLength) return ["tooLong", `has more than ${maxLength} characters`];
  if (value.length < minLength) return ["tooShort", `has fewer than ${minLength} characters`];
  return codes && !codes.includes(value.trim())
    ? ["notACode", `must be one of ${codes.join(", ")}`]
    : undefined;
}

function extraFields(pieces: readonly string[], { parts }: Group): FlatFileError[] {
  const count = Math.max(...parts.map(positionOf)) + 1;
  const message = "the schema has no field here";
  return pieces.flatMap((badData, position) =>
    position >= count && badData ? { kind: "unexpected", message, reference: "", position, badData } : [],
  );
}

export interface Formatted {
  readonly value: string;
  readonly toValidate?: string;
  readonly fault?: string;
}

/** Calls a field's format service, which follows the specification pub.flatFile:FormatService. */
export function* format(
  value: string,
  { formatService = "", minLength = -1, maxLength = -1 }: Part,
  direction: "convertToValues" | "convertToString",
  { caller, validates, formatInfo }: Conversion,
): Task<Formatted> {
  const pipeline = DataRecord.of({
    value,
    direction,
    validate: String(validates),
    minLength: String(minLength),
    maxLength: String(maxLength),
    FormatInfo: formatInfo,
  });
  yield* wait(caller.invoke(formatService, pipeline));
  const isRefused = pipeline.getString("meetsFormat") === "false";
  return {
    value: pipeline.getString("formattedValue") ?? value,
    toValidate: pipeline.getString("valueToValidate"),
    fault: isRefused
      ? `does not meet its format: ${pipeline.getString("errorMessage") ?? formatService}`
      : undefined,
  };
}
