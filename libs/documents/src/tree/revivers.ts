import { problemError } from "@millrace/core";
import { DataRecord, List, type Reviver, type Revivers, type Value } from "@millrace/values";
import { parseDocument } from "../html/detect.ts";
import { StreamedDocument } from "../stream/streamed-document.ts";
import { NODE_TAG, type XmlDocument, XmlElement, type XmlNode } from "./nodes.ts";
import { XmlRegion } from "./region.ts";

/** The sender parsed the text within its own limits, which may be wider than the defaults. */
const limits = { nesting: 2000, entityExpansion: 100 };

/** Nodes of one document arrive with one shared record, and so come back in one tree. */
const documents = new WeakMap<DataRecord, XmlDocument>();

function reviveNode(state: Value): XmlNode {
  const [record, path] = state instanceof List ? state.items : [];
  let node: XmlNode | undefined = record instanceof DataRecord ? documentOf(record) : undefined;
  for (const step of path ? String(path).split("/") : []) {
    node =
      step.startsWith("@") && node instanceof XmlElement
        ? node.attributeNodes.find(({ name }) => name === step.slice(1))
        : node?.children[Number(step)];
  }
  if (!node) throw problemError("BAD_INPUT", "a stored XML node is damaged");
  return node;
}

function documentOf(record: DataRecord): XmlDocument {
  const isXml = record.get("html") !== true;
  const document = documents.get(record) ?? parseDocument(record.getString("text") ?? "", { isXml, limits });
  documents.set(record, document);
  return document;
}

/** Lets `decodeBinary` rebuild nodes. */
export const documentRevivers: Revivers = new Map<string, Reviver>([
  [NODE_TAG, reviveNode],
  [XmlRegion.tag, XmlRegion.revive],
  [StreamedDocument.tag, StreamedDocument.revive],
]);
