import { andThen, type MaybePromise } from "@millrace/core";
import { Layout, type Namespaces, StreamedDocument, XmlNode } from "@millrace/documents";
import { type Frame, field, type Parameter, serviceError } from "@millrace/flow";
import { ByteStream, DataRecord, List, type Value } from "@millrace/values";

export type NodeInput = XmlNode | StreamedDocument;

export const nodeKind = {
  noun: "an XML or HTML node",
  javaClass: "com.wm.lang.xml.Node",
  is: (value: Value): value is NodeInput => value instanceof XmlNode || value instanceof StreamedDocument,
};

export function withTree<T>(node: NodeInput, use: (tree: XmlNode) => T): MaybePromise<T> {
  return node instanceof StreamedDocument ? andThen(node.load(), use) : use(node);
}

/** A node for an example. It is parsed on first use, so that start-up does not pay for it. */
export function exampleNode(markup: string): NodeInput {
  return new StreamedDocument(new ByteStream(Buffer.from(markup)));
}

export const attrPrefix = field.string("Marks the keys that stand for attributes.", { default: "@" });

export const nsDecls: Parameter<Namespaces | undefined, never> = {
  declaration: {
    type: "record",
    dimension: 0,
    fields: [],
    optional: true,
    comment:
      "Prefixes and their URIs: a record keyed by prefix, a list of records with `prefix` and `uri`, or a table of two columns.",
  },
  read: (value) =>
    value === undefined || value === null || value === "" ? undefined : new Map(declarationsIn(value)),
  write: (value) => value,
};

function declarationsIn(value: Value): [string, string][] {
  if (value === null) return [];
  if (value instanceof List) {
    return value.of === "string"
      ? declaration(value.items[0], value.items[1])
      : value.items.flatMap(declarationsIn);
  }
  if (!(value instanceof DataRecord))
    throw serviceError("nsDecls must be a record, a record list or a string table");
  const [prefix, uri] = [value.get("prefix") ?? value.get("Prefix"), value.get("uri") ?? value.get("Uri")];
  if (prefix !== undefined && uri !== undefined) return declaration(prefix, uri);
  return [...value].flatMap(([key, item]) => declaration(key, item));
}

function declaration(prefix: Value | undefined, uri: Value | undefined): [string, string][] {
  return typeof uri === "string" && uri !== "" ? [[typeof prefix === "string" ? prefix : "", uri]] : [];
}

export function layoutNamed(name: string | undefined, caller: Frame): Layout | undefined {
  if (!name) return undefined;
  const { namespace } = caller.execution.environment;
  return new Layout({ reference: name }, (reference) => namespace.record(reference));
}
