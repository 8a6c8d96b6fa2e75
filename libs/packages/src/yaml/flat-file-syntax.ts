import { keyed, optional, required } from "./keyed-syntax.ts";
import { filledText, flag, listOf, named, type Syntax, text, wholeNumber } from "./syntax.ts";

/* These only check a flat file schema. The pub.flatFile services read it. */

export const FLAT_FILE_KIND = "flatFile";

const nothing = (): undefined => undefined;

const field: Syntax<unknown> = named("flatFileField", () =>
  keyed(
    "a field",
    {
      name: required(filledText, "Its name in the pipeline."),
      at: optional(
        wholeNumber,
        "Which field it is, from 0; with a width, its first character. By default, the next.",
      ),
      width: optional(wholeNumber, "Its characters, for a field at a fixed position."),
      required: optional(flag, "Validation wants a value."),
      minLength: optional(wholeNumber, "The fewest characters that validation allows."),
      maxLength: optional(wholeNumber, "The most characters that validation allows."),
      codes: optional(listOf(text), "The only values that validation allows."),
      format: optional(filledText, "A service that turns value into formattedValue."),
      fields: optional(listOf(field), "Its subfields."),
    },
    nothing,
  ),
);

const anyOrder = optional(flag, "The records under it may come in any order.");

const record: Syntax<unknown> = named("flatFileRecord", () =>
  keyed(
    "a flat file's record",
    {
      id: required(filledText, "The identifier that such a record has in the file."),
      name: optional(filledText, "Its name in the pipeline. By default, the identifier."),
      required: optional(flag, "Validation wants at least one."),
      repeats: optional(flag, "There may be many, which make a list."),
      fields: optional(listOf(field), "Its fields."),
      records: optional(listOf(record), "The records that follow it and belong to it."),
      anyOrder,
    },
    nothing,
  ),
);

const delimiters = keyed(
  "the delimiters",
  {
    record: optional(text, "Ends a record. By default, a line ending."),
    field: optional(text, "Stands between fields."),
    subfield: optional(text, "Stands between subfields."),
    release: optional(text, "Makes the next character text."),
    quotedRelease: optional(text, "Makes text of everything up to the next one."),
  },
  nothing,
);

export const flatFileKeys = {
  delimiters: optional(delimiters, "The characters that give the file its structure."),
  recordLength: optional(wholeNumber, "The characters in each record, in place of a record delimiter."),
  idField: optional(wholeNumber, "The field that holds a record's identifier. By default, 0."),
  idOffset: optional(wholeNumber, "The character at which a record's identifier begins."),
  records: optional(listOf(record), "The records that have an identifier."),
  fields: optional(listOf(field), "The fields of records that have none. Those go in recordWithNoID."),
  allowUndefined: optional(flag, "Validation lets records pass that the schema does not define."),
  anyOrder,
};
