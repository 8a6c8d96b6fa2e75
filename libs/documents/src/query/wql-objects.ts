import { hasName, type Namespaces } from "../tree/names.ts";
import { XmlElement, XmlLeaf, type XmlNode, type XmlParent } from "../tree/nodes.ts";
import { descendantsOf } from "../tree/walk.ts";

/** A node, with the place at which a WQL query found it. */
export interface WqlObject {
  readonly node: XmlNode;
  /** Worked out on demand, since few queries ask. */
  place(): { readonly index: number; readonly reference: string };
}

type Property = (object: WqlObject) => string;

const text: Property = ({ node }) => node.text;
const value: Property = ({ node }) =>
  (node instanceof XmlElement ? (node.attribute("value") ?? node.attribute("VALUE")) : undefined) ??
  node.text;
const source: Property = ({ node }) => (node.kind === "text" ? node.text : node.source);
const index: Property = (object) => String(object.place().index);
const reference: Property = (object) => object.place().reference;

const properties = new Map(Object.entries({ text, value, source, index, reference }));
const abbreviations = new Map(
  Object.entries({ txt: text, val: value, src: source, idx: index, ref: reference }),
);

export function isBuiltInProperty(name: string): boolean {
  return properties.has(name.toLowerCase()) || abbreviations.has(name.toLowerCase());
}

/** An attribute goes before an abbreviation, or nobody could ask an image for its `src`. */
export function propertyOf(object: WqlObject, name: string, namespaces: Namespaces): string | null {
  return (
    properties.get(name)?.(object) ??
    attributeOf(object.node, name, namespaces) ??
    (properties.get(name.toLowerCase()) ?? abbreviations.get(name.toLowerCase()))?.(object) ??
    null
  );
}

export function attributeOf(node: XmlNode, name: string, namespaces: Namespaces): string | undefined {
  if (!(node instanceof XmlElement)) return undefined;
  if (!name.includes(":")) return node.attribute(node.isHtml ? name.toLowerCase() : name);
  return node.attributeNodes.find((attribute) => hasName(attribute, name, namespaces))?.text;
}

/** A name as a query must spell it. */
export function wqlName(name: string): string {
  return name === "*" ? "?" : name.replace(/^[^\p{L}_]|[^\p{L}\p{N}\p{M}_:-]/gu, "\\$&");
}

const BREAK = "\0";

/** The lines of a node's text, as nodes. In a page, `<br>` breaks a line too. */
export function linesOf(node: XmlNode): XmlLeaf[] {
  const lines = textWithBreaks(node).split(/\0\n|\n\0|[\0\n]/);
  if (lines.at(-1) === "") lines.pop();
  return lines.map(
    (line) => new XmlLeaf("text", "", line, node.origin, node as XmlParent, node.start, node.end),
  );
}

function textWithBreaks(node: XmlNode): string {
  if (!node.isHtml || node.kind === "text") return node.text;
  return node.name === "br" ? BREAK : node.children.map(textWithBreaks).join("");
}

const lineElementsKnown = new WeakMap<XmlNode, boolean>();

/** Orders have elements called `line`. Where a document does, that name never means a line of text. */
export function hasLineElements(node: XmlNode): boolean {
  const known =
    lineElementsKnown.get(node) ?? descendantsOf(node, ({ localName }) => localName === "line", 1).length > 0;
  lineElementsKnown.set(node, known);
  return known;
}
