import { andThen, type MaybePromise } from "@millrace/core";
import { repeatingElements, StreamedDocument, type XmlDocument } from "@millrace/documents";
import { type DefinedService, defineService, field, serviceError } from "@millrace/flow";
import { exampleNode, type NodeInput, nodeKind } from "./parameters.ts";

function headOf(node: NodeInput): MaybePromise<XmlDocument> {
  return node instanceof StreamedDocument ? node.head() : node.document;
}

function getType(name: string): DefinedService {
  return defineService({
    name,
    summary: "Tells a document's DOCTYPE and root element.",
    notes: "A document that was made from a stream stays unread, so a moving window can follow.",
    input: {
      rootNode: field.instance("The document.", nodeKind, { optional: true }),
      node: field.object("The document, when there is no `rootNode`.", { optional: true }),
    },
    output: {
      systemID: field.string("The DOCTYPE's system identifier, or null."),
      publicID: field.string("The DOCTYPE's public identifier, or null."),
      rootNamespace: field.string("The namespace of the root element, or null."),
      rootNSPrefix: field.string("The prefix of the root element, or null."),
      rootLocalName: field.string("The name of the root element, without its prefix."),
    },
    examples: [
      {
        input: { rootNode: exampleNode('<!DOCTYPE po:order SYSTEM "po.dtd"><po:order xmlns:po="urn:po"/>') },
        output: {
          systemID: "po.dtd",
          publicID: null,
          rootNamespace: "urn:po",
          rootNSPrefix: "po",
          rootLocalName: "order",
        },
      },
    ],
    run({ rootNode, node = null }) {
      const given = rootNode ?? node;
      if (!nodeKind.is(given)) throw serviceError("Missing Parameter: rootNode");
      return andThen(headOf(given), ({ doctype, root }) => ({
        systemID: doctype?.systemId ?? null,
        publicID: doctype?.publicId ?? null,
        rootNamespace: root.namespace || null,
        rootNSPrefix: root.prefix || null,
        rootLocalName: root.localName,
      }));
    },
  });
}

const makeArrays = defineService({
  name: "pub.web:makeArrays",
  summary: "Lists the elements that a document's DTD lets repeat, for `documentToRecord`.",
  notes: "Only the DTD inside the document is read.",
  input: { node: field.instance("Any node of the document.", nodeKind) },
  output: { arrays: field.stringList("The names, or null when the document has no DTD of its own.") },
  examples: [
    {
      input: { node: exampleNode("<!DOCTYPE order [<!ELEMENT order (buyer, item+)>]><order/>") },
      output: { arrays: ["item"] },
    },
    { note: "without a DTD", input: { node: exampleNode("<order/>") }, output: { arrays: null } },
  ],
  run: ({ node }) =>
    andThen(headOf(node), ({ doctype }) => ({
      arrays: doctype?.dtd ? repeatingElements(doctype.dtd) : null,
    })),
});

export const documentTypeServices = [
  getType("pub.web:getDocumentType"),
  getType("pub.xml:getXMLNodeType"),
  makeArrays,
];
