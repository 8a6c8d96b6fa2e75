import { isOn, numberIn, type OtherNode, recordsIn, textIn, textsIn } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";
import {
  DEFAULT_RECORD_KEY,
  DELIMITER_NAMES,
  type FlatFileSchema,
  type Part,
  type RecordType,
  type Structure,
} from "./schema.ts";

/** A schema that was written as `kind: flatFile`. The loader has checked its keys. */
export function readYamlSchema({ definition }: OtherNode): FlatFileSchema {
  const written = definition.getRecord("delimiters");
  const delimiters = Object.fromEntries(DELIMITER_NAMES.map((name) => [name, written?.getString(name)]));
  const structure = structureOf(definition);
  const offset = numberIn(definition, "idOffset") ?? (delimiters.field ? undefined : 0);
  return {
    delimiters: { ...delimiters, record: delimiters.record ?? "\n" },
    recordLength: numberIn(definition, "recordLength"),
    identifier: offset === undefined ? { field: numberIn(definition, "idField") ?? 0 } : { offset },
    structure,
    defaultRecord: definition.has("fields")
      ? {
          id: DEFAULT_RECORD_KEY,
          key: DEFAULT_RECORD_KEY,
          isMandatory: false,
          maxOccurs: Number.POSITIVE_INFINITY,
          parts: partsOf(definition),
          children: { records: [], isOrdered: true },
        }
      : undefined,
    allowsUndefinedData: isOn(definition, "allowUndefined"),
  };
}

function structureOf(holder: DataRecord): Structure {
  return { records: recordsIn(holder, "records").map(recordTypeOf), isOrdered: !isOn(holder, "anyOrder") };
}

function recordTypeOf(record: DataRecord): RecordType {
  const id = textIn(record, "id") ?? "";
  return {
    id,
    key: textIn(record, "name") ?? id,
    isMandatory: isOn(record, "required"),
    maxOccurs: isOn(record, "repeats") ? Number.POSITIVE_INFINITY : 1,
    parts: partsOf(record),
    children: structureOf(record),
  };
}

/** A field without a position follows the one before it. */
function partsOf(holder: DataRecord): Part[] {
  let next = 0;
  return recordsIn(holder, "fields").map((field) => {
    const start = numberIn(field, "at") ?? next;
    const length = numberIn(field, "width");
    next = start + (length ?? 1);
    return {
      key: textIn(field, "name") ?? "",
      place: length === undefined ? { index: start } : { offset: start, length },
      isMandatory: isOn(field, "required"),
      composite: field.has("fields") ? { parts: partsOf(field) } : undefined,
      minLength: numberIn(field, "minLength"),
      maxLength: numberIn(field, "maxLength"),
      codes: field.has("codes") ? textsIn(field, "codes") : undefined,
      formatService: textIn(field, "format"),
    };
  });
}
