import { XmlElement, type XmlNode } from "../tree/nodes.ts";

export type Scalar = string | number | boolean;

/** A node, and its place in the set that it was found in. */
export interface Focus {
  readonly node: XmlNode;
  readonly index: number;
  readonly size: number;
}

export type Method = (focus: Focus) => Scalar;

/** The text with its white space trimmed and collapsed, unless `xml:space` or an attribute's quotes preserve it. */
export function normalText(node: XmlNode): string {
  const { text } = node;
  if (node.kind === "attribute" || !/[\t\n\r]| {2}|^ | $/.test(text) || preservesSpace(node)) return text;
  return text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

function preservesSpace(start: XmlNode): boolean {
  for (let node: XmlNode | undefined = start; node; node = node.parent) {
    const setting = node instanceof XmlElement ? node.attribute("xml:space") : undefined;
    if (setting) return setting === "preserve";
  }
  return false;
}

/** The numbers are those of the DOM. */
const nodeTypes: Record<XmlNode["kind"], readonly [number, string]> = {
  element: [1, "element"],
  attribute: [2, "attribute"],
  text: [3, "text"],
  instruction: [7, "processing_instruction"],
  comment: [8, "comment"],
  document: [9, "document"],
  region: [11, "document_fragment"],
};

export const methods: ReadonlyMap<string, Method> = new Map(
  Object.entries({
    text: ({ node }) => normalText(node),
    value: ({ node }) => normalText(node),
    rawText: ({ node }) => node.text,
    source: ({ node }) => node.source,
    nodeName: ({ node }) => node.name,
    baseName: ({ node }) => node.localName,
    prefix: ({ node }) => node.prefix,
    namespace: ({ node }) => node.namespace,
    nodeType: ({ node }) => nodeTypes[node.kind][0],
    nodeTypeString: ({ node }) => nodeTypes[node.kind][1],
    index: ({ index }) => index,
    end: ({ index, size }) => index === size - 1,
    count: ({ size }) => size,
  } satisfies Record<string, Method>),
);
