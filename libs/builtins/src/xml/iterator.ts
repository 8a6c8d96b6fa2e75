import { andThen } from "@millrace/core";
import {
  iterateNodes,
  type Namespaces,
  type NodeIterator,
  nameIn,
  StreamedDocument,
} from "@millrace/documents";
import { type DefinedService, defineService, field, Handles } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { exampleNode, nodeKind, nsDecls } from "./parameters.ts";

const iterators = new Handles<{ nodes: NodeIterator; namespaces: Namespaces }>(
  "node iterator",
  "com.wm.app.b2b.util.NodeIterator",
);

function getIterator(name: string): DefinedService {
  return defineService({
    name,
    summary: "Starts to step through the elements of an XML document.",
    notes:
      "Elements inside one that was returned are passed over. With `movingWindow` on a node that was made from a stream, " +
      "memory holds one element at a time, whatever the size of the document. The iterator ends with the call.",
    input: {
      node: field.instance("A document, or an element of one.", nodeKind),
      criteria: field.stringList(
        "Names such as `item`, `po:item` or `*:item`. Without any, the children of the root.",
        { optional: true },
      ),
      nsDecls,
      movingWindow: field.boolean(
        "Forgets what has been passed. Nothing else can read the document afterwards.",
        { default: false },
      ),
    },
    output: { iterator: field.object("Gives the elements one by one.") },
    examples: [
      {
        input: { node: exampleNode("<order><item/></order>"), criteria: ["item"], movingWindow: "true" },
        output: {},
      },
    ],
    run({ node, criteria, nsDecls: namespaces = new Map(), movingWindow }, { execution }) {
      const names = criteria?.filter((criterion): criterion is string => Boolean(criterion));
      const release = () =>
        movingWindow && node instanceof StreamedDocument ? node.stream.close() : undefined;
      return andThen(iterateNodes(node, { criteria: names, namespaces, movingWindow }), (nodes) => ({
        iterator: iterators.hold(execution.lifetime, { nodes, namespaces }, release),
      }));
    },
  });
}

function getNext(name: string): DefinedService {
  return defineService({
    name,
    summary: "Takes the next element from a node iterator.",
    input: { iterator: field.object("A node iterator.") },
    output: {
      next: field.record("Null when there are no more.", {
        fields: {
          name: field.string("The element's name, under the prefix that `nsDecls` gave its namespace."),
          node: field.instance("The element.", nodeKind),
        },
      }),
    },
    examples: [{ input: { iterator: "left over" }, error: "the node iterator is closed" }],
    run({ iterator }, { execution }) {
      const { nodes, namespaces } = iterators.get(execution, iterator);
      return andThen(nodes.next(), (node) => ({
        next: node ? new DataRecord().append("name", nameIn(node, namespaces)).append("node", node) : null,
      }));
    },
  });
}

function free(name: string): DefinedService {
  const document = field.object("The document. Either name will do.", { optional: true });
  return defineService({
    name,
    summary: "Closes the stream behind a document that will not be read to its end.",
    input: { doc: document, rootNode: document },
    output: {},
    examples: [{ input: { rootNode: exampleNode("<order/>") }, output: {} }],
    run({ doc, rootNode }) {
      const streamed = [rootNode, doc].find((node) => node instanceof StreamedDocument);
      return streamed?.close();
    },
  });
}

export const iteratorServices = [
  ...["pub.web:getNodeIterator", "pub.xml:getXMLNodeIterator"].map(getIterator),
  ...["pub.web:getNextNode", "pub.xml:getNextXMLNode"].map(getNext),
  ...["pub.web:freeDocument", "pub.xml:freeXMLNode"].map(free),
];
