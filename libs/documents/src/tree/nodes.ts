import type { SourcePosition } from "@millrace/core";
import { DataRecord, HostObject, List, type Portable } from "@millrace/values";
import type { Dtd } from "../xml/dtd.ts";
import type { Source } from "./source.ts";

export const NODE_TAG = "node";
const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

export type XmlChild = XmlElement | XmlLeaf;

/** A part of an XML or HTML document. Nodes never change once they are parsed. */
export abstract class XmlNode extends HostObject {
  abstract readonly kind: "document" | "element" | "region" | LeafKind;
  abstract readonly name: string;
  /** All the character data inside, with references resolved and white space kept. */
  abstract readonly text: string;
  declare readonly origin: Source;
  declare readonly parent: XmlParent | undefined;
  /** Offsets of the node's markup in `origin`. */
  declare readonly start: number;
  declare end: number;

  constructor(origin: Source, parent: XmlParent | undefined, start: number, end: number) {
    super();
    this.origin = origin;
    this.parent = parent;
    this.start = start;
    this.end = end;
  }

  get javaClass(): string {
    return "com.wm.lang.xml.Node";
  }

  get children(): readonly XmlChild[] {
    return NO_CHILDREN;
  }

  /** The child elements. */
  get elements(): XmlElement[] {
    return [];
  }

  /** The markup, exactly as it was written. */
  get source(): string {
    return this.origin.text.slice(this.start, this.end);
  }

  get position(): SourcePosition {
    return this.origin.positionOf(this.start);
  }

  get isHtml(): boolean {
    return this.origin.isHtml;
  }

  get document(): XmlDocument {
    let node: XmlNode = this;
    while (node.parent) node = node.parent;
    return node as XmlDocument;
  }

  get prefix(): string {
    return this.name.slice(0, Math.max(0, this.name.indexOf(":")));
  }

  get localName(): string {
    return this.name.slice(this.name.indexOf(":") + 1);
  }

  /** The namespace URI. Empty when there is none, or when the prefix was never declared. */
  get namespace(): string {
    return "";
  }

  /** The document's text and the way down to this node. Nodes of one document share that text on the wire. */
  override toPortable(): Portable {
    const { state, path } = this.document.addressOf(this);
    return { tag: NODE_TAG, state: new List("object", [state, path.join("/")]) };
  }
}

const NO_CHILDREN: readonly XmlChild[] = [];
export const NO_ATTRIBUTES: readonly string[] = [];

export type LeafKind = "text" | "comment" | "instruction" | "attribute";

/** A node with nothing inside. Text joins neighbouring character data, references and CDATA sections. */
export class XmlLeaf extends XmlNode {
  declare readonly kind: LeafKind;
  /** Of an attribute, or the target of a processing instruction. */
  declare readonly name: string;
  declare text: string;

  constructor(
    kind: LeafKind,
    name: string,
    text: string,
    origin: Source,
    parent: XmlParent,
    start: number,
    end: number,
  ) {
    super(origin, parent, start, end);
    this.kind = kind;
    this.name = name;
    this.text = text;
  }

  override get namespace(): string {
    const { parent, prefix } = this;
    return prefix && parent instanceof XmlElement ? (parent.namespaceOf(prefix) ?? "") : "";
  }
}

export abstract class XmlParent extends XmlNode {
  /** For parsers and converters. Most elements hold one plain text, which gets a node only on demand. */
  declare content: XmlChild[] | string;
  /** Nor has the white space between child elements a node yet, which halves the size of an indented tree. */
  declare omitsIndentation: boolean;
  /** Offsets of what lies between the tags. */
  declare readonly contentStart: number;
  declare contentEnd: number;

  constructor(origin: Source, parent: XmlParent | undefined, start: number, contentStart: number) {
    super(origin, parent, start, contentStart);
    this.content = "";
    this.omitsIndentation = false;
    this.contentStart = contentStart;
    this.contentEnd = contentStart;
  }

  override get children(): readonly XmlChild[] {
    const { content } = this;
    if (typeof content !== "string")
      return this.omitsIndentation ? restoreIndentation(this, content) : content;
    if (content === "") return NO_CHILDREN;
    this.content = [new XmlLeaf("text", "", content, this.origin, this, this.contentStart, this.contentEnd)];
    return this.content;
  }

  get text(): string {
    if (typeof this.content === "string") return this.content;
    let text = "";
    for (const child of this.children)
      if (child.kind === "element" || child.kind === "text") text += child.text;
    return text;
  }

  override get elements(): XmlElement[] {
    return typeof this.content === "string"
      ? []
      : this.content.filter((child) => child instanceof XmlElement);
  }

  /** For parsers. */
  append(child: XmlChild): void {
    if (typeof this.content === "string") this.content = [child];
    else this.content.push(child);
  }
}

function restoreIndentation(parent: XmlParent, content: readonly XmlChild[]): XmlChild[] {
  const { origin } = parent;
  const children: XmlChild[] = [];
  const addGap = (end: number): void => {
    const start = children.at(-1)?.end ?? parent.contentStart;
    const gap = origin.text.slice(start, end).replace(/\r\n?/g, "\n");
    if (/^\s/.test(gap)) children.push(new XmlLeaf("text", "", gap, origin, parent, start, end));
  };
  for (const child of content) {
    addGap(child.start);
    children.push(child);
  }
  addGap(parent.contentEnd);
  parent.content = children;
  parent.omitsIndentation = false;
  return children;
}

interface NamespaceScope {
  readonly declared: ReadonlyMap<string, string>;
  readonly outer?: NamespaceScope;
}

const OUTERMOST_SCOPE: NamespaceScope = { declared: new Map([["xml", XML_NAMESPACE]]) };
const scopes = new WeakMap<XmlElement, NamespaceScope>();
const attributeNodes = new WeakMap<XmlElement, XmlLeaf[]>();

export class XmlElement extends XmlParent {
  /** As written, with its prefix. Lower case in HTML. */
  declare readonly name: string;
  /** Names and values alternate. Namespace declarations and the defaults of the DTD are among them. */
  declare readonly attributes: readonly string[];

  constructor(
    name: string,
    attributes: readonly string[],
    origin: Source,
    parent: XmlParent,
    start: number,
    contentStart: number,
  ) {
    super(origin, parent, start, contentStart);
    this.name = name;
    this.attributes = attributes;
  }

  get kind(): "element" {
    return "element";
  }

  override get javaClass(): string {
    return "com.wm.lang.xml.ElementNode";
  }

  override get namespace(): string {
    return this.namespaceOf(this.prefix) ?? "";
  }

  attribute(name: string): string | undefined {
    const { attributes } = this;
    for (let slot = 0; slot < attributes.length; slot += 2)
      if (attributes[slot] === name) return attributes[slot + 1];
    return undefined;
  }

  /** The attributes as nodes, the same ones each time. Their source is this element's start tag. */
  get attributeNodes(): readonly XmlLeaf[] {
    const { attributes, origin, start, contentStart } = this;
    const nodes =
      attributeNodes.get(this) ??
      Array.from({ length: attributes.length / 2 }, (_, index) => {
        const [name, value] = attributes.slice(index * 2, index * 2 + 2) as [string, string];
        return new XmlLeaf("attribute", name, value, origin, this, start, contentStart);
      });
    if (nodes.length > 0) attributeNodes.set(this, nodes);
    return nodes;
  }

  /** The first child element of a name. */
  element(name: string): XmlElement | undefined {
    return builtChildren(this).find(
      (child): child is XmlElement => child.kind === "element" && child.name === name,
    );
  }

  /** The URI that a prefix has here. The default namespace has the empty prefix. */
  namespaceOf(prefix: string): string | undefined {
    for (let scope: NamespaceScope | undefined = scopeOf(this); scope; scope = scope.outer) {
      const uri = scope.declared.get(prefix);
      if (uri !== undefined) return uri;
    }
    return undefined;
  }
}

/** The children that have nodes already. All the elements are among them, so a search for those costs no memory. */
export function builtChildren(node: XmlNode): readonly XmlChild[] {
  return node instanceof XmlParent && typeof node.content !== "string" ? node.content : NO_CHILDREN;
}

/** The prefix that an attribute declares, or undefined if it is an ordinary attribute. */
export function declaredPrefix(attributeName: string): string | undefined {
  return attributeName === "xmlns" || attributeName.startsWith("xmlns:") ? attributeName.slice(6) : undefined;
}

function scopeOf(node: XmlParent | undefined): NamespaceScope {
  if (!(node instanceof XmlElement)) return OUTERMOST_SCOPE;
  const { attributes, parent } = node;
  if (attributes.length === 0) return scopeOf(parent);
  const known = scopes.get(node);
  if (known) return known;
  const declared = new Map<string, string>();
  for (let slot = 0; slot < attributes.length; slot += 2) {
    const prefix = declaredPrefix(attributes[slot] as string);
    if (prefix !== undefined) declared.set(prefix, attributes[slot + 1] as string);
  }
  const scope = declared.size > 0 ? { declared, outer: scopeOf(parent) } : scopeOf(parent);
  scopes.set(node, scope);
  return scope;
}

export interface XmlDeclaration {
  readonly version: string;
  readonly encoding?: string;
  readonly standalone?: string;
}

export interface Doctype {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly source: string;
  /** The internal subset. */
  readonly dtd?: Dtd;
}

/** What a node crosses the wire as: a document to parse, and the child positions that lead to the node. */
export interface NodeAddress {
  readonly state: DataRecord;
  readonly path: readonly string[];
}

export class XmlDocument extends XmlParent {
  declaration: XmlDeclaration | undefined;
  doctype: Doctype | undefined;
  #state: DataRecord | undefined;

  constructor(origin: Source) {
    super(origin, undefined, 0, 0);
    this.end = this.contentEnd = origin.text.length;
  }

  get kind(): "document" {
    return "document";
  }

  get name(): string {
    return "";
  }

  override get javaClass(): string {
    return "com.wm.lang.xml.Document";
  }

  get root(): XmlElement {
    return this.children.find((child) => child.kind === "element") as XmlElement;
  }

  addressOf(node: XmlNode): NodeAddress {
    this.#state ??= DataRecord.of({ text: this.source, html: this.isHtml });
    return { state: this.#state, path: pathBetween(this, node) };
  }
}

export function pathBetween(ancestor: XmlNode, descendant: XmlNode): string[] {
  const path = [];
  for (let node = descendant; node !== ancestor && node.parent; node = node.parent) {
    path.push(
      node.kind === "attribute" ? `@${node.name}` : String(node.parent.children.indexOf(node as XmlChild)),
    );
  }
  return path.reverse();
}
