import { catalogCapability } from "@millrace/contracts";
import { didYouMean, problemError, runTask, type Task, wait } from "@millrace/core";
import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { type Catalog, FLAT_FILE_KIND, type Node } from "@millrace/packages";
import { DataRecord, type Value } from "@millrace/values";
import { encode } from "../support/charsets.ts";
import { contentKind, textIn } from "../support/content.ts";
import { ifFitting, optional, readParameters, setting } from "../support/parameters.ts";
import { delimitersFor } from "./delimiters.ts";
import { errorList } from "./errors.ts";
import { FlatFileReader } from "./reader.ts";
import type { FlatFileSchema } from "./schema.ts";
import { recordsOf } from "./split-records.ts";
import { STORED_SCHEMA_TYPE, StoredSchemaReader } from "./stored-schema.ts";
import { FlatFileWriter } from "./writer.ts";
import { readYamlSchema } from "./yaml-schema.ts";

/** By catalog, since a schema's dictionary may be in another package. */
const schemas = new WeakMap<Catalog, Map<string, FlatFileSchema>>();

function schemaNamed(name: string, caller: Frame): FlatFileSchema {
  const catalog = caller.need(catalogCapability);
  const known = schemas.get(catalog) ?? new Map<string, FlatFileSchema>();
  const schema = known.get(name) ?? readSchema(name, catalog.node(name), catalog);
  schemas.set(catalog, known.set(name, schema));
  return schema;
}

function readSchema(name: string, node: Node | undefined, catalog: Catalog): FlatFileSchema {
  if (node?.kind === "other" && node.type === FLAT_FILE_KIND) return readYamlSchema(node);
  if (node?.kind === "other" && node.type === STORED_SCHEMA_TYPE)
    return new StoredSchemaReader(node, catalog).read();
  const fault = node?.kind === "broken" ? node.problems[0] : undefined;
  if (fault)
    throw problemError("INVALID_DEFINITION", `${name} could not be loaded: ${fault.message}`, {
      at: fault.at,
    });
  const others = [FLAT_FILE_KIND, STORED_SCHEMA_TYPE].flatMap((type) => catalog.nodesOfType(type));
  throw problemError("SERVICE_FAILED", `there is no flat file schema named "${name}"`, {
    errorType: "com.wm.app.b2b.server.ServiceException",
    hint: didYouMean(
      name,
      others.map((other) => other.name),
    ),
  });
}

const ffSchema = field.string("The flat file schema.");

const delimiters = field.record(
  "In place of the schema's. Each is a character, or written as `\\t`, `\\r\\n`, `\\u001c`, `0x1C` or `034`.",
  {
    optional: true,
    fields: {
      record: field.string("Ends a record.", optional),
      field: field.string("Stands between fields.", optional),
      subfield: field.string("Stands between subfields.", optional),
      release: field.string("Makes the next character text.", optional),
      quotedRelease: field.string("Makes text of everything up to the next one.", optional),
      FormatInfo: field.record("Handed to format services.", optional),
    },
  },
);

const flags = {
  addRecordCount: field.boolean("Numbers the records in `@record-count`.", { default: false }),
  skipToFirstRecord: field.boolean("Passes over undefined records at the start.", { default: false }),
  trimWhitespace: field.boolean("Trims each field.", { default: false }),
  resultAsArray: field.boolean("Makes a list even of a record that cannot repeat.", { default: false }),
  detailedErrors: field.boolean("Concerns only conditional validators, which are refused.", optional),
};

const readInput = {
  ffData: field.instance("The file, as text, bytes or a stream.", contentKind, optional),
  ffSchema,
  ffIterator: ifFitting(
    field.instance(
      "With `iterate`: what the previous call gave.",
      { noun: "a flat file iterator", is: (value: Value) => value instanceof FlatFileReader },
      optional,
    ),
  ),
  encoding: setting("The charset of bytes. Without it, UTF-8 or what a byte order mark says."),
  delimiters,
  iterate: field.boolean("Reads one top-level record a call, with its children.", { default: false }),
  batchSize: field.integer("With `iterate`: top-level records a call.", { default: 1, min: 1 }),
  createIfNull: field.boolean("With `false`, records whose fields are all empty are kept.", {
    default: true,
  }),
  skipWhiteSpace: field.boolean("Drops white space before a delimited record.", { default: true }),
  keepResults: field.boolean("With `false`, only validates.", { default: true }),
  validate: field.boolean("Checks the file against the schema.", { default: false }),
  returnErrors: field.choice(
    "Where errors go: in `errors`, in an `errors` list inside each record, or in both.",
    ["asArray", "inResults", "both"],
    { default: "asArray" },
  ),
  maxErrors: field.integer(
    "Stops reading after more errors than this. Without it, or with -1, never.",
    optional,
  ),
  flags: field.record("More options.", { optional: true, fields: flags }),
};

function* openReader(input: InputOf<typeof readInput>, caller: Frame): Task<FlatFileReader> {
  const schema = schemaNamed(input.ffSchema, caller);
  if (input.ffData === undefined) throw serviceError("Missing Parameter: ffData");
  const text = yield* wait(textIn(input.ffData, { charset: input.encoding }));
  const inUse = delimitersFor(schema, input.delimiters, text);
  return new FlatFileReader(recordsOf(text, schema, inUse, input.skipWhiteSpace), schema, inUse);
}

const convertToValues = defineService({
  name: "pub.flatFile:convertToValues",
  summary: "Reads a delimited or fixed-length file into records, by a flat file schema.",
  notes: [
    "See [Flat files](../flat-files.md). Where the delimiter is a line ending, any line ending counts.",
    "The file's text is held in memory, also with `iterate`.",
  ].join(" "),
  input: readInput,
  output: {
    ffValues: field.record(
      "The records, by name. Those without an identifier are in `recordWithNoID`.",
      optional,
    ),
    ffIterator: field.object("With `iterate`: what to pass next time; null with the last records.", optional),
    isValid: field.boolean("False if `validate` found errors."),
    errors: field.recordList(
      "Each has `errorPosition`, `errorMessage`, `errorCode`, `reference`, `badData` and `childErrors`.",
      optional,
    ),
  },
  run: (input, caller) =>
    runTask(
      (function* () {
        const { iterate, validate, returnErrors, maxErrors = -1 } = input;
        const flagged = readParameters(flags, input.flags, "flags");
        const resumed = iterate && !input.ffIterator?.isDone ? input.ffIterator : undefined;
        const reader = resumed ?? (yield* openReader(input, caller));
        const { values, errors } = yield* reader.read({
          caller,
          validates: validate,
          formatInfo: input.delimiters?.getRecord("FormatInfo"),
          trims: flagged.trimWhitespace,
          batchSize: iterate ? input.batchSize : Number.POSITIVE_INFINITY,
          maxErrors: validate && maxErrors >= 0 ? maxErrors : Number.POSITIVE_INFINITY,
          putsErrorsInRecords: validate && returnErrors !== "asArray",
          keepsEmptyRecords: !input.createIfNull,
          numbersRecords: flagged.addRecordCount,
          alwaysLists: flagged.resultAsArray,
          skipsToFirstRecord: flagged.skipToFirstRecord,
        });
        const listsErrors = validate && returnErrors !== "inResults";
        return {
          ffValues: input.keepResults ? values : undefined,
          ffIterator: iterate ? (reader.isDone ? null : reader) : undefined,
          // Real packages fail on `false` even when they did not ask for validation.
          isValid: !validate || errors.length === 0,
          errors: listsErrors ? (errors.length > 0 ? errorList(errors) : null) : undefined,
        };
      })(),
    ),
});

const convertToString = defineService({
  name: "pub.flatFile:convertToString",
  summary: "Writes records as a delimited or fixed-length file, by a flat file schema.",
  notes: "See [Flat files](../flat-files.md).",
  input: {
    ffValues: field.record("The records, as `convertToValues` gives them."),
    ffSchema,
    spacePad: field.choice(
      "The side at which a short value stands in a fixed-width field. `none` is `left`.",
      ["left", "right", "none"],
      { default: "none" },
    ),
    signalError: field.boolean("Fails on what would otherwise go in `errorArray`.", { default: false }),
    noEmptyTrailingFields: field.boolean("Leaves out empty fields at the end of a record.", {
      default: true,
    }),
    noEmptyTrailingSubFields: field.boolean("The same for composites. Without it, as for records.", optional),
    delimiters,
    outputFileName: setting("A file to write, through `pub.file:bytesToFile`, in place of any output."),
    Encoding: setting("The charset of bytes and files. Without it, UTF-8."),
    sortInput: field.boolean("Writes records in the schema's order, not in that of `ffValues`.", {
      default: true,
    }),
    returnAsBytes: field.boolean("Gives `bytes` in place of `string`.", { default: false }),
  },
  output: {
    string: field.string("The file.", optional),
    bytes: field.bytes("The file, with `returnAsBytes`.", optional),
    errorArray: field.stringList("Values that were cut short, or that hold a delimiter.", optional),
  },
  run: (input, caller) =>
    runTask(
      (function* () {
        const schema = schemaNamed(input.ffSchema, caller);
        const writer = new FlatFileWriter(schema, {
          caller,
          delimiters: delimitersFor(schema, input.delimiters),
          validates: false,
          formatInfo: input.delimiters?.getRecord("FormatInfo"),
          alignment: input.spacePad,
          dropsTrailingFields: input.noEmptyTrailingFields,
          dropsTrailingSubfields: input.noEmptyTrailingSubFields ?? input.noEmptyTrailingFields,
          sorts: input.sortInput,
        });
        const text = yield* writer.write(input.ffValues);
        const errorArray = writer.faults.length > 0 ? writer.faults : undefined;
        if (errorArray && input.signalError) throw serviceError(errorArray.slice(0, 10).join("; "));
        if (!input.outputFileName && !input.returnAsBytes) return { string: text, errorArray };
        const bytes = encode(text, input.Encoding);
        if (!input.outputFileName) return { bytes, errorArray };
        yield* wait(
          caller.invoke("pub.file:bytesToFile", DataRecord.of({ fileName: input.outputFileName, bytes })),
        );
        return { errorArray };
      })(),
    ),
});

export const flatFileServices = [convertToValues, convertToString];
