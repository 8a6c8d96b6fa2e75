import { nodeToRecord } from "@millrace/documents";
import { defineService, field, serviceError } from "@millrace/flow";
import { type DataRecord, List, textOf } from "@millrace/values";
import { attrPrefix, exampleNode, layoutNamed, nodeKind, nsDecls, withTree } from "./parameters.ts";

const shared = {
  node: field.instance("A document, or an element of one.", nodeKind),
  attrPrefix,
  nsDecls,
  arrays: field.stringList("Elements that are lists even when they occur once.", { optional: true }),
};

const alwaysRecords = field.stringList("Elements that are records even when they hold only text.", {
  optional: true,
});

const ORDER = '<order id="7"><sku>A</sku><sku>B</sku></order>';

export const documentToRecord = defineService({
  name: "pub.web:documentToRecord",
  summary: "Turns a node into a record.",
  notes:
    "Of an element that repeats and is not a list, only the last is kept. Comments and `xmlns` attributes are dropped.",
  input: {
    ...shared,
    records: alwaysRecords,
    makeArrays: field.boolean("Makes a list of every element that repeats.", { default: false }),
    collections: field.recordList("Lists that keep several kinds of element in document order.", {
      optional: true,
      fields: {
        name: field.string("The key of the list."),
        members: field.stringList("The elements that go into it."),
      },
    }),
  },
  output: { boundNode: field.record("Attributes are `@name`, and the text beside them is `*body`.") },
  examples: [
    {
      input: { node: exampleNode(ORDER), arrays: ["sku"] },
      output: { boundNode: { order: { "@id": "7", sku: ["A", "B"] } } },
    },
    {
      note: "keeps the last of a repeated element",
      input: { node: exampleNode(ORDER) },
      output: { boundNode: { order: { "@id": "7", sku: "B" } } },
    },
  ],
  run: (given) =>
    withTree(given.node, (node) => ({
      boundNode: nodeToRecord(node, {
        attributePrefix: given.attrPrefix || undefined,
        namespaces: given.nsDecls,
        repeats: given.makeArrays ? "make a list" : "keep the last",
        lists: given.arrays && new Set(given.arrays),
        records: given.records && new Set(given.records),
        collections: given.collections && new Map(given.collections.flatMap(membersOf)),
      }),
    })),
});

function membersOf(collection: DataRecord | null): [string, string][] {
  if (!collection) return [];
  const name = collection.getString("name");
  if (!name) throw serviceError("Missing Parameter: collections/name");
  const members = collection.get("members") ?? null;
  return (members instanceof List ? members.items : [members]).map((member) => [textOf(member), name]);
}

export const xmlNodeToDocument = defineService({
  name: "pub.xml:xmlNodeToDocument",
  summary: "Turns a node into a document (a record).",
  notes:
    "With `makeArrays` off, an element that repeats and is not a list gives a repeated key. Values are always strings.",
  input: {
    ...shared,
    makeArrays: field.boolean(
      "Makes a list of every element that repeats. On, unless a document type is named.",
      { optional: true },
    ),
    collect: field.record("For each element, the name of a list that it shares with others.", {
      optional: true,
    }),
    documents: alwaysRecords,
    documentTypeName: field.string("A record definition that fixes order and dimensions.", {
      optional: true,
    }),
    mixedModel: field.boolean("Keeps the text between child elements, as `*body`.", { default: false }),
    preserveUndeclaredNS: field.boolean("Keeps the `xmlns` attributes that `nsDecls` lacks.", {
      default: false,
    }),
    preserveNSPositions: field.boolean("Keeps the `xmlns` attributes that `nsDecls` has.", {
      default: false,
    }),
    useNamespacesOfDocumentType: field.boolean("Adds the prefixes of the document type to `nsDecls`.", {
      default: false,
    }),
  },
  output: { document: field.record("Attributes are `@name`, and the text beside them is `*body`.") },
  examples: [
    { input: { node: exampleNode(ORDER) }, output: { document: { order: { "@id": "7", sku: ["A", "B"] } } } },
    {
      note: "uses your prefix for a namespace",
      input: {
        node: exampleNode('<order xmlns="urn:shop"><id>7</id></order>'),
        nsDecls: { shop: "urn:shop" },
      },
      output: { document: { "shop:order": { "shop:id": "7" } } },
    },
  ],
  run(given, caller) {
    const layout = layoutNamed(given.documentTypeName, caller);
    if (layout && given.makeArrays)
      throw serviceError("makeArrays must be false when documentTypeName is given");
    const inherited = given.useNamespacesOfDocumentType ? layout?.namespaces() : undefined;
    return withTree(given.node, (node) => ({
      document: nodeToRecord(node, {
        attributePrefix: given.attrPrefix || undefined,
        namespaces: inherited ? new Map([...inherited, ...(given.nsDecls ?? [])]) : given.nsDecls,
        repeats: (given.makeArrays ?? !layout) ? "make a list" : "keep all",
        lists: given.arrays && new Set(given.arrays),
        records: given.documents && new Set(given.documents),
        collections:
          given.collect && new Map([...given.collect].map(([member, name]) => [member, textOf(name)])),
        layout,
        keepMixedText: given.mixedModel,
        keepKnownDeclarations: given.preserveNSPositions,
        keepOtherDeclarations: given.preserveUndeclaredNS,
      }),
    }));
  },
});
