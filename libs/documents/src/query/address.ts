import { XmlElement, type XmlNode } from "../tree/nodes.ts";
import { descendantsOf } from "../tree/walk.ts";
import { wqlName } from "./wql-objects.ts";

/** Queries that give one node's text. WQL cannot address every kind of node. */
export interface NodeQueries {
  readonly wql: string | undefined;
  readonly xql: string;
}

/** The queries that give the text of a node, when they are run on its document or on an ancestor. */
export function queriesFor(node: XmlNode, root: XmlNode = node.document): NodeQueries {
  const method = node.kind === "attribute" ? "" : "/text()";
  return { wql: wqlForText(node, root), xql: addressInXql(node, root) + method };
}

function wqlForText(node: XmlNode, root: XmlNode): string | undefined {
  if (node === root) return "doc.text";
  if (node instanceof XmlElement) return `${addressInWql(node, root)}.text`;
  const { parent, kind, name } = node;
  if (!(parent instanceof XmlElement)) return undefined;
  if (kind === "text") return parent.text === node.text ? wqlForText(parent, root) : undefined;
  const isHidden = /^(?:text|source|index|reference)$/.test(name);
  return kind === "attribute" && !isHidden ? `${addressInWql(parent, root)}.${wqlName(name)}` : undefined;
}

/** The WQL that leads to an element from its document, or from one of its ancestors. */
export function addressInWql(element: XmlElement, root: XmlNode = element.document): string {
  const outer = landmarkAbove(element, root);
  const index = descendantsOf(outer, ({ name }) => name === element.name).indexOf(element);
  const start = outer instanceof XmlElement && outer !== root ? addressInWql(outer, root) : "doc";
  return element === root ? "doc" : `${start}.${wqlName(element.name)}[${Math.max(index, 0)}]`;
}

/** In a page, most elements are there for the layout, and an address that names them would not last. */
const LANDMARKS = new Set(["table", "tr", "td", "th", "form", "select", "ul", "ol", "dl", "li"]);

function landmarkAbove(element: XmlElement, root: XmlNode): XmlNode {
  let outer: XmlNode = element.parent ?? root;
  while (element.isHtml && outer !== root && outer.parent && !LANDMARKS.has(outer.name)) outer = outer.parent;
  return outer;
}

const collections = { text: "textNode()", comment: "comment()", instruction: "pi()" };

/** The XQL that leads to a node from its document, or from one of its ancestors. Empty for that root. */
export function addressInXql(node: XmlNode, root: XmlNode = node.document): string {
  const { parent, kind, name } = node;
  if (node === root || !parent) return "";
  const start = addressInXql(parent, root);
  const isPlain = /^[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{N}_.-]*)?$/u.test(name);
  const quoted = name.includes("'") ? `"${name}"` : `'${name}'`;
  if (kind === "attribute") return `${start}/${isPlain ? `@${name}` : `attribute(${quoted})`}`;
  const peers: readonly XmlNode[] =
    kind === "element"
      ? parent.elements.filter((peer) => peer.name === name)
      : parent.children.filter((peer) => peer.kind === kind);
  const step =
    kind === "element"
      ? isPlain
        ? name
        : `element(${quoted})`
      : collections[kind as keyof typeof collections];
  return `${start}/${step}[${peers.indexOf(node)}]`;
}
