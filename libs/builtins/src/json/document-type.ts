import { type Frame, field, type InputOf, serviceError, violationsOf } from "@millrace/flow";
import type { DataRecord, Value } from "@millrace/values";
import { setting } from "../support/parameters.ts";
import { shapeLookup } from "../support/shapes.ts";
import { conform } from "./conform.ts";

export const documentTypeInput = {
  jsonDocumentTypeName: setting("A record definition. Values take the types and dimensions of its fields."),
  strict: field.boolean("Fail unless the data fits `jsonDocumentTypeName`, required fields included.", {
    default: false,
  }),
};

/** The document as its record definition wants it; undefined when no definition is named. */
export function withDocumentType(
  document: DataRecord,
  { jsonDocumentTypeName: reference, strict }: InputOf<typeof documentTypeInput>,
  caller: Frame,
  untyped: (value: Value) => Value,
): DataRecord | undefined {
  if (!reference && strict) throw serviceError("strict needs a jsonDocumentTypeName");
  if (!reference) return undefined;
  const lookUp = shapeLookup(caller);
  const maxNesting = caller.execution.environment.limits.nesting;
  const result = conform(document, { reference }, { lookUp, strict, maxNesting, untyped });
  const [violation] = strict ? violationsOf(result, { reference }, lookUp) : [];
  if (violation) throw serviceError(`the data is not a ${reference}: ${violation.path} ${violation.message}`);
  return result;
}
