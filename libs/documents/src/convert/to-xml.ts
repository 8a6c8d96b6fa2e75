import { defaultLimits, limitExceeded } from "@millrace/core";
import { type Field, serviceError } from "@millrace/flow";
import { DataRecord, List, textOf, type Value } from "@millrace/values";
import { escapeXml, escapeXmlAttribute, escapeXmlText } from "../text/escape.ts";
import { type Namespaces, noNamespaces, prefixFor } from "../tree/names.ts";
import { XmlDocument, XmlNode } from "../tree/nodes.ts";
import { describeCharacter, ILLEGAL_CHARACTER, isXmlName } from "../xml/characters.ts";
import { BODY, type Layout, NAME } from "./layout.ts";
import { inDeclaredOrder } from "./to-record.ts";

export interface ToXmlOptions {
  readonly attributePrefix?: string;
  /** Declared on each top element. */
  readonly namespaces?: Namespaces;
  readonly declaration?: boolean;
  readonly doctype?: { readonly name?: string; readonly publicId?: string; readonly systemId?: string };
  /** `markup` is what XML demands, and is the default. */
  readonly escape?: "nothing" | "markup" | "markup and quotes";
  /** Leaves references such as `&eacute;` as they are. */
  readonly keepReferences?: boolean;
  readonly layout?: Layout;
  /** Writes the required fields of the layout that the record lacks. */
  readonly addRequired?: boolean;
  /** Marks with `xsi:nil` what is null and may be. */
  readonly markNil?: boolean;
  /** Refuses names that XML does not allow, and any number of top elements but one. */
  readonly enforceLegal?: boolean;
  readonly indent?: boolean;
  readonly nesting?: number;
}

const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";
const NEEDS_CARE = /[^ !#-%(-;=?-\uD7FF]/;
const ESCAPED_REFERENCE = /&amp;(?=(?:#\d+|#x[\da-fA-F]+|[A-Za-z_][\w.-]*);)/g;

/** Keys become elements, and keys with the attribute prefix become attributes. */
export function recordToXml(record: DataRecord, options: ToXmlOptions = {}): string {
  return new Writer(options).document(record);
}

class Writer {
  readonly #options: ToXmlOptions;
  readonly #prefix: string;
  readonly #namespaces: Namespaces;
  /** The required records that are being made up, since a definition may require itself. */
  readonly #inventing: Field[] = [];
  readonly #roots: string[] = [];
  #xml = "";

  constructor(options: ToXmlOptions) {
    this.#options = options;
    this.#prefix = options.attributePrefix || "@";
    this.#namespaces = options.namespaces ?? noNamespaces;
  }

  document(record: DataRecord): string {
    const { declaration = true, doctype, layout, enforceLegal } = this.#options;
    this.#children(this.#arranged(record, layout), layout, 0);
    if (enforceLegal && this.#roots.length !== 1) {
      throw serviceError(
        `an XML document has one root element, but this record would give ${this.#roots.length}`,
      );
    }
    return (
      (declaration ? this.#declaration(record) : "") +
      (doctype ? doctypeXml(doctype, this.#roots[0]) : "") +
      this.#xml
    );
  }

  #declaration(record: DataRecord): string {
    const setting = (name: string, fallback?: string): string => {
      const value = record.getString(this.#prefix + name) || fallback;
      return value ? ` ${name}="${escapeXmlAttribute(value)}"` : "";
    };
    return `<?xml${setting("version", "1.0")}${setting("encoding")}${setting("standalone")}?>\n`;
  }

  #children(record: DataRecord, layout: Layout | undefined, depth: number): void {
    for (let position = 0; position < record.size; position++) {
      const key = record.keyAt(position);
      const value = record.valueAt(position);
      if (key === BODY) this.#xml += value === null ? "" : this.#content(value, key);
      else if (key !== NAME && !this.#isAttribute(key)) this.#element(key, value, layout, depth);
    }
  }

  /** `outer` is the layout of the record that holds the key. */
  #element(key: string, value: Value, outer: Layout | undefined, depth: number, level = depth): void {
    const { nesting = defaultLimits.nesting, markNil } = this.#options;
    if (level >= nesting) throw limitExceeded("nesting", nesting);
    const declared = outer?.fields.get(key);
    if (typeof value === "string") {
      this.#xml += `${this.#openTag(key, undefined, depth)}>${this.#escaped(value, key)}</${key}>`;
    } else if (value instanceof List) {
      for (const item of value.items) this.#element(key, item, outer, depth, level + 1);
    } else if (value instanceof DataRecord) {
      this.#record(value.getString(NAME) ?? key, value, outer?.inside(key), depth);
    } else if (value !== null) {
      this.#xml += `${this.#openTag(key, undefined, depth)}>${this.#content(value, key)}</${key}>`;
    } else if (markNil && declared && !declared.notNull) {
      this.#xml += `${this.#openTag(key, undefined, depth)}${this.#nil()}/>`;
    } else if (
      this.#options.addRequired &&
      declared?.type === "record" &&
      !this.#inventing.includes(declared)
    ) {
      this.#inventing.push(declared);
      this.#record(key, new DataRecord(), outer?.inside(key), depth);
      this.#inventing.pop();
    } else this.#xml += `${this.#openTag(key, undefined, depth)}/>`;
  }

  #record(name: string, given: DataRecord, layout: Layout | undefined, depth: number): void {
    const record = this.#arranged(given, layout);
    const tag = this.#openTag(name, record, depth);
    if (this.#options.markNil && layout && given.get(BODY) === null) this.#xml += `${tag}${this.#nil()}/>`;
    else if (!this.#hasContent(record)) this.#xml += `${tag}/>`;
    else {
      this.#xml += `${tag}>`;
      this.#children(record, layout, depth + 1);
      this.#xml += this.#options.indent && !record.has(BODY) ? `${lineAt(depth)}</${name}>` : `</${name}>`;
    }
  }

  /** A start tag without its closing bracket. */
  #openTag(name: string, record: DataRecord | undefined, depth: number): string {
    let tag = `<${this.#checked(name)}`;
    if (this.#options.indent && this.#xml !== "") tag = lineAt(depth) + tag;
    if (depth === 0) {
      this.#roots.push(name);
      for (const [prefix, uri] of this.#namespaces) {
        const attribute = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
        if (!record?.has(this.#prefix + attribute)) tag += ` ${attribute}="${escapeXmlAttribute(uri)}"`;
      }
    }
    for (let position = 0; record && position < record.size; position++) {
      const key = record.keyAt(position);
      const value = record.valueAt(position);
      if (value === null || !this.#isAttribute(key) || record.indexOf(key) < position) continue;
      const text = value instanceof List ? value.items.map(textOf).join(" ") : textOf(value);
      tag += ` ${this.#checked(key.slice(this.#prefix.length))}="${this.#escaped(text, key, true)}"`;
    }
    return tag;
  }

  #arranged(record: DataRecord, layout: Layout | undefined): DataRecord {
    if (!layout) return record;
    if (!this.#options.addRequired) return inDeclaredOrder(record, layout);
    const whole = record.copy();
    for (const { name, optional } of layout.fields.values()) {
      if (!optional && name !== BODY && !whole.has(name))
        whole.append(name, this.#isAttribute(name) ? "" : null);
    }
    return inDeclaredOrder(whole, layout);
  }

  #hasContent(record: DataRecord): boolean {
    for (let position = 0; position < record.size; position++) {
      if (record.keyAt(position) !== NAME && !this.#isAttribute(record.keyAt(position))) return true;
    }
    return false;
  }

  #isAttribute(key: string): boolean {
    return key.charCodeAt(0) === this.#prefix.charCodeAt(0) && key.startsWith(this.#prefix);
  }

  #nil(): string {
    const prefix = prefixFor(SCHEMA_INSTANCE, this.#namespaces);
    return prefix ? ` ${prefix}:nil="true"` : ` xmlns:xsi="${SCHEMA_INSTANCE}" xsi:nil="true"`;
  }

  #checked(name: string): string {
    if (this.#options.enforceLegal && !isXmlName(name))
      throw serviceError(`"${name}" is not a legal XML name`);
    return name;
  }

  #content(value: NonNullable<Value>, key: string): string {
    if (!(value instanceof XmlNode)) return this.#escaped(textOf(value), key);
    const node = value instanceof XmlDocument ? value.root : value;
    return node.kind === "element" && !node.isHtml ? node.source : this.#escaped(node.text, key);
  }

  #escaped(text: string, key: string, isAttribute = false): string {
    const { escape: wanted = "markup", keepReferences } = this.#options;
    if (wanted === "nothing" || !NEEDS_CARE.test(text)) return text;
    const illegal = ILLEGAL_CHARACTER.exec(text)?.[0];
    if (illegal)
      throw serviceError(
        `${key} holds the character ${describeCharacter(illegal.charCodeAt(0))}, which XML cannot carry`,
      );
    let escaped = isAttribute ? escapeXmlAttribute(text) : escapeXmlText(text);
    if (wanted === "markup and quotes") escaped = escaped.replace(/["']/g, escapeXml);
    return keepReferences ? escaped.replace(ESCAPED_REFERENCE, "&") : escaped;
  }
}

function lineAt(depth: number): string {
  return `\n${"  ".repeat(depth)}`;
}

function doctypeXml({ name, publicId, systemId }: NonNullable<ToXmlOptions["doctype"]>, root = ""): string {
  const quoted = (identifier = ""): string => `"${identifier.replaceAll('"', "%22")}"`;
  const system = systemId ? ` SYSTEM ${quoted(systemId)}` : "";
  return `<!DOCTYPE ${name || root}${publicId ? ` PUBLIC ${quoted(publicId)} ${quoted(systemId)}` : system}>\n`;
}
