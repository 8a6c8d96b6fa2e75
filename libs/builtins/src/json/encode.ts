import { limitExceeded } from "@millrace/core";
import { defineService, type Frame, field, type InputOf } from "@millrace/flow";
import { ByteStream, DataRecord, formatJson, List, textOf, type Value } from "@millrace/values";
import { Hashtable } from "../hashtable/index.ts";
import { formatDate } from "../java/time/format-date.ts";
import { systemZone } from "../java/time/zone.ts";
import { Vector } from "../list/vector.ts";
import { optional, setting } from "../support/parameters.ts";
import { documentTypeInput, withDocumentType } from "./document-type.ts";
import { isJsonNumber } from "./numbers.ts";

const input = {
  document: field.record(
    "The record. One that holds only `$rootArray` or `$rootValue` gives that value.",
    optional,
  ),
  ...documentTypeInput,
  prettyPrint: field.boolean("One member a line, indented.", { default: false }),
  encodeDateAs: setting(
    "`long` (milliseconds), `ISO8601`, `ISO_INSTANT`, `ISO_DATE`, `ISO_LOCAL_DATE`, `ISO_ZONED_DATE_TIME`, `BASIC_ISO_DATE`, `RFC_1123_DATE_TIME`, or a SimpleDateFormat pattern. Without it, as Java prints a date.",
  ),
  encodeStringAsNumber: field.boolean("Text that is a JSON number loses its quotes.", { default: false }),
  encodeStringAsBoolean: field.boolean("The texts `true` and `false` lose their quotes.", { default: false }),
  encodeMapAsString: field.boolean("A hashtable is written as text, not as an object.", { default: false }),
  encodeListsAndSetsAsArrays: field.boolean("With `false`, a vector is written as text.", { default: true }),
};

type Options = InputOf<typeof input>;

const DATE_PATTERNS = new Map([
  ["ISO_LOCAL_DATE", "yyyy-MM-dd"],
  ["ISO_DATE", "yyyy-MM-ddXXX"],
  ["BASIC_ISO_DATE", "yyyyMMdd"],
]);

function dateAs(date: Date, format: string | undefined): string | number {
  if (!format) return textOf(date);
  if (format.toLowerCase() === "long") return date.getTime();
  if (format === "ISO8601") return date.toISOString();
  if (format === "ISO_INSTANT") return date.toISOString().replace(".000", "");
  if (format === "RFC_1123_DATE_TIME") return date.toUTCString().replace(", 0", ", ");
  if (format !== "ISO_ZONED_DATE_TIME")
    return formatDate(date.getTime(), DATE_PATTERNS.get(format) ?? format);
  return `${formatDate(date.getTime(), "yyyy-MM-dd'T'HH:mm:ss.SSSXXX").replace(".000", "")}[${systemZone().id}]`;
}

/** Pretty printing has the vendor's layout, since flows and their tests compare the text. */
function write(root: Value, options: Options, maxNesting: number): string {
  const [space, colon] = options.prettyPrint ? [" ", " : "] : ["", ":"];
  const lineAt = (indent: number): string => (options.prettyPrint ? `\n${"  ".repeat(indent)}` : "");

  function format(value: Value, indent: number, depth: number): string {
    if (typeof value === "string") return isBare(value, options) ? value : JSON.stringify(value);
    if (value instanceof Date) return JSON.stringify(dateAs(value, options.encodeDateAs));
    const container = containerOf(value, options);
    if (!container) return formatJson(value);
    if (depth >= maxNesting) throw limitExceeded("nesting", maxNesting);
    if (container instanceof List) {
      const items = container.items.map((item) => space + format(item, indent, depth + 1));
      return `[${items.join(",")}${space}]`;
    }
    const members = Array.from(
      container,
      ([key, item]) => lineAt(indent + 1) + JSON.stringify(key) + colon + format(item, indent + 1, depth + 1),
    );
    return `{${members.join(",")}${members.length > 0 ? lineAt(indent) : space}}`;
  }
  return format(root, 0, 0);
}

function isBare(text: string, options: Options): boolean {
  if (options.encodeStringAsBoolean && (text === "true" || text === "false")) return true;
  return options.encodeStringAsNumber && isJsonNumber(text);
}

function containerOf(value: Value, options: Options): DataRecord | List | undefined {
  if (value instanceof DataRecord || value instanceof List) return value;
  if (value instanceof Hashtable && !options.encodeMapAsString) return DataRecord.from(value.entries);
  return value instanceof Vector && options.encodeListsAndSetsAsArrays ? value.list : undefined;
}

/** Without a document there is no text, and no error. */
function toJson(options: Options, caller: Frame): string | undefined {
  if (!options.document) return undefined;
  const document = withDocumentType(options.document, options, caller, (value) => value) ?? options.document;
  const isWrapper = document.size === 1 && ["$rootArray", "$rootValue"].includes(document.keyAt(0));
  return write(
    isWrapper ? document.valueAt(0) : document,
    options,
    caller.execution.environment.limits.nesting,
  );
}

export const encodeServices = [
  defineService({
    name: "pub.json:documentToJSONString",
    summary: "Writes a record as JSON text.",
    notes: "Bytes are written as base64, and other objects as their text.",
    input,
    output: { jsonString: field.string("The JSON. Absent without a document.", optional) },
    examples: [
      {
        input: { document: { sku: "007", qty: "2", gift: "true" }, encodeStringAsNumber: "true" },
        output: { jsonString: '{"sku":"007","qty":2,"gift":"true"}' },
      },
      { input: { document: { $rootArray: ["a", "b"] } }, output: { jsonString: '["a","b"]' } },
      {
        input: { document: { lines: [{ sku: "A" }] }, prettyPrint: "true" },
        output: { jsonString: '{\n  "lines" : [ {\n    "sku" : "A"\n  } ]\n}' },
      },
    ],
    run: (options, caller) => ({ jsonString: toJson(options, caller) }),
  }),
  defineService({
    name: "pub.json:documentToJSON",
    summary: "Writes a record as JSON, in text, bytes or a stream.",
    input: {
      ...input,
      loadAs: field.choice("The form of the result. Bytes are UTF-8.", ["string", "bytes", "stream"], {
        default: "string",
      }),
    },
    output: { jsonObj: field.object("The JSON. Absent without a document.", optional) },
    examples: [{ input: { document: { qty: 2 } }, output: { jsonObj: '{"qty":2}' } }],
    run(options, caller) {
      const text = toJson(options, caller);
      if (text === undefined || options.loadAs === "string") return { jsonObj: text };
      return { jsonObj: options.loadAs === "bytes" ? Buffer.from(text) : new ByteStream(Buffer.from(text)) };
    },
  }),
];
