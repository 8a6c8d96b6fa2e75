import { defaultLimits, limitExceeded } from "@millrace/core";
import {
  ByteStream,
  DataRecord,
  type ElementType,
  type HostObject,
  JavaNumber,
  List,
  Table,
  type Value,
} from "@millrace/values";
import { escapeXmlAttribute, escapeXmlText } from "../text/escape.ts";
import { ILLEGAL_CHARACTER } from "../xml/characters.ts";

export interface FormatOptions {
  /** False leaves out the XML declaration, for values that stand inside another document. */
  readonly declaration?: boolean;
}

/** Where the two formats differ. */
interface Format {
  readonly recordClass: string;
  readonly booleanTag: string;
  numberType(number: JavaNumber): string;
}

const valuesFormat: Format = {
  recordClass: "com.wm.util.Values",
  booleanTag: "Boolean",
  numberType: ({ type }) => type,
};

const idataFormat: Format = {
  recordClass: "com.wm.data.ISMemDataImpl",
  booleanTag: "jboolean",
  numberType: ({ javaClass }) => javaClass,
};

const listAttributes: Record<ElementType, string> = {
  string: ' type="value" depth="1"',
  strings: ' type="value" depth="2"',
  record: ' type="record" depth="1"',
  object: ' type="object" depth="1"',
};

const NEEDS_ESCAPE = new RegExp(`\\\\|${ILLEGAL_CHARACTER.source}`, "gu");

export function formatValuesXml(record: DataRecord, options: FormatOptions = {}): string {
  return `${declarationFor(options)}<Values version="2.0">\n${entriesXml(valuesFormat, record, 1)}</Values>\n`;
}

export function formatIDataXml(record: DataRecord, options: FormatOptions = {}): string {
  const top = valueXml(idataFormat, undefined, record, 1);
  return `${declarationFor(options)}<IDataXMLCoder version="1.0">\n${top}</IDataXMLCoder>\n`;
}

function declarationFor({ declaration = true }: FormatOptions): string {
  return declaration ? '<?xml version="1.0" encoding="UTF-8"?>\n\n' : "";
}

function entriesXml(format: Format, record: DataRecord, depth: number): string {
  let xml = "";
  for (let position = 0; position < record.size; position++) {
    xml += valueXml(format, record.keyAt(position), record.valueAt(position), depth);
  }
  return xml;
}

function valueXml(format: Format, key: string | undefined, value: Value, depth: number): string {
  // Also what ends a record that holds itself.
  if (depth > defaultLimits.nesting)
    throw limitExceeded("nesting", defaultLimits.nesting, { hint: undefined });
  const leaf = (tag: string, text: string, attributes = ""): string =>
    leafXml(tag, key, attributes, text, depth);
  const branch = (tag: string, attributes: string, inside: string): string => {
    const indent = "  ".repeat(depth);
    return `${indent}<${tag}${nameXml(key, isUnwritable(key))}${attributes}>\n${inside}${indent}</${tag}>\n`;
  };

  if (typeof value === "string") return leaf("value", value);
  if (value === null) return `${"  ".repeat(depth)}<null${nameXml(key, isUnwritable(key))}/>\n`;
  if (typeof value === "boolean") return leaf(format.booleanTag, String(value));
  if (value instanceof Date) return leaf("Date", value.toJSON() ?? "");
  if (value instanceof Uint8Array) return leaf("bytes", Buffer.from(value).toString("base64"));
  if (value instanceof JavaNumber) {
    const tag = value.type === "Double" || value.type === "Float" ? value.type.toLowerCase() : "number";
    return leaf(tag, value.text, ` type="${format.numberType(value)}"`);
  }
  if (value instanceof DataRecord) {
    return branch("record", ` javaclass="${format.recordClass}"`, entriesXml(format, value, depth + 1));
  }
  if (value instanceof List) {
    const items = value.items.map((item) => valueXml(format, undefined, item, depth + 1)).join("");
    if (!(value instanceof Table)) return branch("array", listAttributes[value.of], items);
    const columns = value.columns.map((column) => leafXml("column", undefined, "", column, depth + 1));
    return branch("array", `${listAttributes.record} table="true"`, columns.join("") + items);
  }
  const javaClass = ` javaclass="${escapeXmlAttribute(value.javaClass)}"`;
  return branch("object", javaClass, entriesXml(format, partsOf(value), depth + 1));
}

function partsOf(object: HostObject): DataRecord {
  const isStillArriving = object instanceof ByteStream && !object.isBuffered;
  return DataRecord.of({ text: object.toString(), ...(isStillArriving ? {} : object.toPortable?.()) });
}

function leafXml(
  tag: string,
  key: string | undefined,
  attributes: string,
  text: string,
  depth: number,
): string {
  const escaped = isUnwritable(key) || isUnwritable(text);
  const content = escapeXmlText(escaped ? withEscapes(text) : text);
  return `${"  ".repeat(depth)}<${tag}${nameXml(key, escaped)}${attributes}>${content}</${tag}>\n`;
}

function nameXml(key: string | undefined, escaped: boolean): string {
  const name = key === undefined ? "" : ` name="${escapeXmlAttribute(escaped ? withEscapes(key) : key)}"`;
  return escaped ? `${name} escaped="true"` : name;
}

/** XML has no way to write most control characters. An element marked `escaped` holds them as `\u0001`. */
function isUnwritable(text: string | undefined): boolean {
  return text !== undefined && ILLEGAL_CHARACTER.test(text);
}

function withEscapes(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
