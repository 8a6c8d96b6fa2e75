import { andThen, type MaybePromise } from "@millrace/core";
import { parseDocument, StreamedDocument } from "@millrace/documents";
import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { ByteStream, describeType } from "@millrace/values";
import { type NodeInput, nodeKind } from "./parameters.ts";

const sources = {
  xmldata: field.string("The document as text.", { optional: true }),
  $filedata: field.object("The document as bytes. Goes before the other two.", {
    optional: true,
    javaClass: "byte[]",
  }),
  $filestream: field.object("The document as a stream, which is read only when the node is used.", {
    optional: true,
    javaClass: "java.io.InputStream",
  }),
  encoding: field.string("The charset of bytes or a stream.", { default: "autoDetect" }),
};

const input = {
  ...sources,
  isXML: field.choice("Whether to parse strict XML or forgiving HTML.", ["autoDetect", "true", "false"], {
    default: "autoDetect",
  }),
  expandDTD: field.boolean("Has no effect: the DTD inside a document is always read, and no other is.", {
    default: false,
  }),
};

const output = { node: field.instance("The parsed document.", nodeKind) };

const notes =
  "`autoDetect` goes by the XML declaration, the DOCTYPE or an `html` element. Without those, markup is HTML only " +
  "if it looks like HTML. Malformed XML is refused with its line and column.";

const examples = [
  { note: "parses a document", input: { xmldata: "<order><id>7</id></order>" }, output: {} },
  { note: "refuses malformed XML", input: { xmldata: "<order><id>7</order>" }, error: "line 1, column 13" },
];

function parse(given: InputOf<typeof sources>, isXml: boolean | undefined, caller: Frame): NodeInput {
  const content = given.$filedata ?? given.$filestream ?? given.xmldata;
  const options = {
    isXml,
    charset: /^(?:autodetect)?$/i.test(given.encoding) ? undefined : given.encoding,
    limits: caller.execution.environment.limits,
  };
  if (content instanceof ByteStream) return new StreamedDocument(content, options);
  if (typeof content === "string" || content instanceof Uint8Array) return parseDocument(content, options);
  if (content === undefined) throw serviceError("Missing Parameter: xmldata");
  throw serviceError(`the document must be text, bytes or a stream, but is ${describeType(content)}`);
}

function formatOf(isXML: "autoDetect" | "true" | "false"): boolean | undefined {
  return isXML === "autoDetect" ? undefined : isXML === "true";
}

export const stringToDocument = defineService({
  name: "pub.web:stringToDocument",
  summary: "Parses XML or HTML into a node.",
  notes,
  input,
  output,
  examples,
  run: (given, caller) => ({ node: parse(given, formatOf(given.isXML), caller) }),
});

export const xmlStringToXMLNode = defineService({
  name: "pub.xml:xmlStringToXMLNode",
  summary: "Parses XML or HTML into a node.",
  notes,
  input: {
    ...input,
    expandGeneralEntities: field.unsupported("Entities are always expanded, within the limit.", ["true"]),
    validateXML: field.boolean("Demands well-formed XML, and reads a stream at once to check it.", {
      default: false,
    }),
  },
  output,
  examples,
  run(given, caller): MaybePromise<{ node: NodeInput }> {
    const parsed = parse(given, formatOf(given.isXML) ?? (given.validateXML || undefined), caller);
    return andThen(
      given.validateXML && parsed instanceof StreamedDocument ? parsed.load() : parsed,
      (node) => ({ node }),
    );
  },
});

export const xmlStringToEnhancedXMLNode = defineService({
  name: "pub.xml:xmlStringToEnhancedXMLNode",
  summary: "Parses XML into a node.",
  notes: "There is one kind of node, so this is `xmlStringToXMLNode` for XML only.",
  input: {
    ...sources,
    inputProcessing: field.unsupported("Settings of the vendor's second parser.", ["{}"]),
    partitionSize: field.string("Has no effect: it tunes the vendor's use of memory.", { optional: true }),
  },
  output,
  examples,
  run: (given, caller) => ({ node: parse(given, true, caller) }),
});
