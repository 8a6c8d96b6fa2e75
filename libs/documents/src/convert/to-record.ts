import { DataRecord, List, type Value } from "@millrace/values";
import { type Namespaces, nameIn, noNamespaces, prefixFor } from "../tree/names.ts";
import {
  builtChildren,
  declaredPrefix,
  XmlDocument,
  XmlElement,
  type XmlNode,
  type XmlParent,
} from "../tree/nodes.ts";
import { XmlRegion } from "../tree/region.ts";
import { BODY, type Layout, NAME } from "./layout.ts";

export interface ToRecordOptions {
  readonly attributePrefix?: string;
  readonly namespaces?: Namespaces;
  /** What becomes of a name that repeats and is not known to be a list. */
  readonly repeats?: "make a list" | "keep all" | "keep the last";
  /** Names that are always lists. */
  readonly lists?: ReadonlySet<string | null>;
  /** Names that are always records. */
  readonly records?: ReadonlySet<string | null>;
  /** For a name, the list that it shares with other names, in document order. */
  readonly collections?: ReadonlyMap<string, string>;
  readonly layout?: Layout;
  /** Keeps the text that stands between child elements. */
  readonly keepMixedText?: boolean;
  /** Keeps `xmlns` attributes whose URI is among `namespaces`. */
  readonly keepKnownDeclarations?: boolean;
  readonly keepOtherDeclarations?: boolean;
}

/** A document becomes a record with one key for its root; an element, the record of what it holds. */
export function nodeToRecord(node: XmlNode, options: ToRecordOptions = {}): DataRecord {
  const converter = new Converter(options);
  if (node instanceof XmlDocument) return converter.document(node);
  if (node instanceof XmlRegion) return converter.children(node);
  return node instanceof XmlElement ? converter.element(node, options.layout) : bodyRecord(node.text);
}

class Converter {
  readonly #options: ToRecordOptions;
  readonly #prefix: string;
  readonly #namespaces: Namespaces;

  constructor(options: ToRecordOptions) {
    this.#options = options;
    this.#prefix = options.attributePrefix ?? "@";
    this.#namespaces = options.namespaces ?? noNamespaces;
  }

  document(document: XmlDocument): DataRecord {
    const record = new DataRecord();
    const { version, encoding, standalone } = document.declaration ?? {};
    if (version) record.append(`${this.#prefix}version`, version);
    if (encoding) record.append(`${this.#prefix}encoding`, encoding);
    if (standalone) record.append(`${this.#prefix}standalone`, standalone);
    return this.children(document, record);
  }

  children(parent: XmlParent, record = new DataRecord()): DataRecord {
    this.#addChildren(record, parent, this.#options.layout);
    return record;
  }

  element(element: XmlElement, layout: Layout | undefined): DataRecord {
    const value = this.#value(element, layout);
    if (typeof value !== "string") return value;
    // Where a record has no place for text, white space is only the indentation of an empty element.
    return layout && !layout.fields.has(BODY) && value.trim() === "" ? new DataRecord() : bodyRecord(value);
  }

  #value(element: XmlElement, layout: Layout | undefined): DataRecord | string {
    const { attributes } = element;
    const isSimple = !hasElements(element);
    if (isSimple && attributes.length === 0) return element.text;

    const record = new DataRecord();
    if (attributes.length > 0) this.#addAttributes(record, element);
    if (isSimple) {
      const { text } = element;
      if (record.size === 0) return text;
      if (text !== "") record.append(BODY, text);
    } else {
      if (this.#options.keepMixedText) addMixedText(record, element);
      this.#addChildren(record, element, layout);
    }
    return layout ? inDeclaredOrder(record, layout) : record;
  }

  #addAttributes(record: DataRecord, element: XmlElement): void {
    const { attributes } = element;
    for (let slot = 0; slot < attributes.length; slot += 2) {
      const name = attributes[slot] as string;
      const value = attributes[slot + 1] as string;
      const key =
        declaredPrefix(name) === undefined
          ? this.#attributeKey(element, slot)
          : this.#declarationKey(name, value);
      if (key !== undefined) record.append(this.#prefix + key, value);
    }
  }

  #attributeKey(element: XmlElement, slot: number): string {
    const node = this.#namespaces.size === 0 ? undefined : element.attributeNodes[slot / 2];
    return node ? nameIn(node, this.#namespaces) : (element.attributes[slot] as string);
  }

  #declarationKey(name: string, uri: string): string | undefined {
    const prefix = prefixFor(uri, this.#namespaces);
    if (prefix === undefined) return this.#options.keepOtherDeclarations ? name : undefined;
    if (!this.#options.keepKnownDeclarations) return undefined;
    return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
  }

  #addChildren(record: DataRecord, parent: XmlParent, layout: Layout | undefined): void {
    const { lists, records, collections } = this.#options;
    let collected: Map<string, string[]> | undefined;
    for (const child of builtChildren(parent)) {
      if (child.kind !== "element") continue;
      const key = nameIn(child, this.#namespaces);
      const inner = layout?.inside(key);
      const value = inner || records?.has(key) ? this.element(child, inner) : this.#value(child, undefined);
      const collection = collections?.get(key);
      if (collection !== undefined) {
        collected ??= new Map();
        addToList(record, collection, value);
        if (!collected.get(collection)?.push(key)) collected.set(collection, [key]);
      } else if (lists?.has(key) || layout?.fields.get(key)?.dimension) addToList(record, key, value);
      else this.#add(record, key, value);
    }
    if (collected) for (const [collection, names] of collected) nameMembers(record.get(collection), names);
  }

  #add(record: DataRecord, key: string, value: DataRecord | string): void {
    const { repeats = "make a list" } = this.#options;
    if (repeats === "keep all" || !record.has(key)) record.append(key, value);
    else if (repeats === "keep the last") record.set(key, value);
    else addToList(record, key, value);
  }
}

function hasElements({ content }: XmlElement): boolean {
  if (typeof content !== "string") for (const child of content) if (child.kind === "element") return true;
  return false;
}

function bodyRecord(text: string): DataRecord {
  return text === "" ? new DataRecord() : new DataRecord().append(BODY, text);
}

function addMixedText(record: DataRecord, element: XmlElement): void {
  const text = element.children.map((child) => (child.kind === "text" ? child.text : "")).join("");
  if (text.trim() !== "") record.append(BODY, text);
}

/** A list holds strings until its first record arrives. From then on every item is a record. */
function addToList(record: DataRecord, key: string, value: DataRecord | string): void {
  const held = record.get(key);
  let list = held instanceof List ? held : List.from<Value>(held === undefined ? [] : [held], "string");
  if (list.of === "string" && typeof value !== "string") {
    list = new List(
      "record",
      list.items.map((text) => bodyRecord(text as string)),
    );
  }
  list.items.push(list.of === "record" && typeof value === "string" ? bodyRecord(value) : value);
  if (list !== held) record.set(key, list);
}

function nameMembers(list: Value | undefined, names: readonly string[]): void {
  if (!(list instanceof List) || list.of !== "record") return;
  // From the end, because a list may have begun with elements that bear the collection's own name.
  const first = list.items.length - names.length;
  for (const [index, name] of names.entries()) {
    list.items[first + index] = DataRecord.from([[NAME, name], ...(list.items[first + index] as DataRecord)]);
  }
}

/** Declared keys in their declared order, then the others in theirs. */
export function inDeclaredOrder(record: DataRecord, layout: Layout): DataRecord {
  const entries = Map.groupBy(record, ([key]) => (layout.fields.has(key) ? key : undefined));
  return DataRecord.from([...layout.fields.keys(), undefined].flatMap((key) => entries.get(key) ?? []));
}
