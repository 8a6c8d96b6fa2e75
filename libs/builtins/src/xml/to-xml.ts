import { recordToXml, type ToXmlOptions } from "@millrace/documents";
import { defineService, field } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { attrPrefix, layoutNamed, nsDecls } from "./parameters.ts";

const content = field.record("Keys become elements, `@name` attributes, and `*body` text.");
const addHeader = field.boolean("Starts with the XML declaration.", { default: true });
const output = { xmldata: field.string("The XML.") };

export const recordToDocument = defineService({
  name: "pub.web:recordToDocument",
  summary: "Writes a record as XML.",
  notes: "Unlike the original, it escapes `&`, `<` and `>`, so that data cannot turn into markup.",
  input: { boundNode: content, attrPrefix, addHeader, nsDecls },
  output,
  examples: [
    {
      input: { boundNode: { order: { "@id": "7", buyer: "Ames & Co" } } },
      output: { xmldata: '<?xml version="1.0"?>\n<order id="7"><buyer>Ames &amp; Co</buyer></order>' },
    },
  ],
  run: (given, caller) => ({
    xmldata: recordToXml(given.boundNode, {
      attributePrefix: given.attrPrefix,
      namespaces: given.nsDecls,
      declaration: given.addHeader,
      nesting: caller.execution.environment.limits.nesting,
    }),
  }),
});

const optionalText = (comment: string) => field.string(comment, { optional: true });

export const documentToXMLString = defineService({
  name: "pub.xml:documentToXMLString",
  summary: "Writes a document (a record) as XML.",
  notes:
    "As on the vendor's server, nothing is escaped unless `encode` is true. Set it for any data that you do not control.",
  input: {
    document: content,
    attrPrefix,
    nsDecls,
    addHeader,
    encode: field.boolean("Escapes `&`, `<`, `>` and quotes.", { default: false }),
    strictEncodeElements: field.boolean("With `encode`, leaves quotes in content as they are.", {
      default: false,
    }),
    preserveRefs: field.boolean("With `encode`, leaves references such as `&#233;` as they are.", {
      default: false,
    }),
    documentTypeName: optionalText("A record definition that fixes the order of the elements."),
    generateRequiredTags: field.boolean("Adds the required elements of the document type that are missing.", {
      default: false,
    }),
    generateNilTags: field.boolean(
      "With `generateRequiredTags`, marks null as `xsi:nil` where it is allowed.",
      { default: false },
    ),
    enforceLegalXML: field.boolean("Fails on an illegal name, or unless there is exactly one root.", {
      default: false,
    }),
    dtdHeaderInfo: field.record("Adds a DOCTYPE.", {
      optional: true,
      fields: {
        systemID: optionalText("The system identifier."),
        publicID: optionalText("The public identifier."),
        rootNSPrefix: optionalText("The prefix of the root element."),
        rootLocalName: optionalText("The name of the root element."),
      },
    }),
    prettyPrint: field.boolean("Puts each element on its own line, indented.", { default: false }),
    bufferSize: optionalText("Has no effect: it tunes the vendor's use of memory."),
    treatXsiNilAsNull: field.unsupported("Reads `xsi:nil` on an empty element as null.", ["false"]),
  },
  output,
  examples: [
    {
      input: { document: { order: { sku: ["A", "B"], note: "5 < 6" } }, encode: "true", addHeader: "false" },
      output: { xmldata: "<order><sku>A</sku><sku>B</sku><note>5 &lt; 6</note></order>" },
    },
    { input: { document: { a: "1", b: "2" }, enforceLegalXML: "true" }, error: "one root element" },
  ],
  run(given, caller) {
    const escaping = given.strictEncodeElements ? "markup" : "markup and quotes";
    const xmldata = recordToXml(given.document, {
      attributePrefix: given.attrPrefix,
      namespaces: given.nsDecls,
      declaration: given.addHeader,
      doctype: given.dtdHeaderInfo && doctypeOf(given.dtdHeaderInfo),
      escape: given.encode ? escaping : "nothing",
      keepReferences: given.preserveRefs,
      layout: layoutNamed(given.documentTypeName, caller),
      addRequired: given.generateRequiredTags,
      markNil: given.generateRequiredTags && given.generateNilTags,
      enforceLegal: given.enforceLegalXML,
      indent: given.prettyPrint,
      nesting: caller.execution.environment.limits.nesting,
    });
    return { xmldata };
  },
});

function doctypeOf(info: DataRecord): ToXmlOptions["doctype"] {
  const [prefix, localName, publicId, systemId] = [
    "rootNSPrefix",
    "rootLocalName",
    "publicID",
    "systemID",
  ].map((key) => info.getString(key));
  if (!localName && !publicId && !systemId) return undefined;
  return { name: prefix && localName ? `${prefix}:${localName}` : localName, publicId, systemId };
}
