import { type ProblemError, problemError } from "@millrace/core";
import {
  ByteStream,
  DataRecord,
  type ElementType,
  ForeignObject,
  type HostObject,
  JavaNumber,
  List,
  NUMBER_TYPES,
  Table,
  type Value,
} from "@millrace/values";
import { builtChildren, type XmlDocument, type XmlElement } from "../tree/nodes.ts";
import { documentRevivers } from "../tree/revivers.ts";
import { parseXml, type XmlOptions } from "../xml/parse.ts";

type Content = string | Uint8Array;

export function parseValuesXml(content: Content, options?: XmlOptions): DataRecord {
  return valuesFromElement(expectRoot(parseXml(content, options), "Values"));
}

export function parseIDataXml(content: Content, options?: XmlOptions): DataRecord {
  return valuesFromElement(expectRoot(parseXml(content, options), "IDataXMLCoder"));
}

/** Either format, told apart by the root element. */
export function parseSavedPipeline(content: Content, options?: XmlOptions): DataRecord {
  return valuesFromElement(expectRoot(parseXml(content, options), "Values", "IDataXMLCoder"));
}

export function isSavedPipeline({ root }: XmlDocument): boolean {
  if (root.name !== "Values") return root.name === "IDataXMLCoder";
  return (
    root.attribute("version") !== undefined ||
    root.elements.every((child) => child.attribute("name") !== undefined)
  );
}

/** The record that a `Values`, `IDataXMLCoder` or `record` element stands for. */
export function valuesFromElement(element: XmlElement): DataRecord {
  if (element.name === "IDataXMLCoder") {
    const [top, extra] = element.elements;
    if (extra) throw malformed(extra, "<IDataXMLCoder> holds a single record");
    const value = top ? valueFromElement(top) : null;
    if (value !== null && !(value instanceof DataRecord))
      throw malformed(element, "<IDataXMLCoder> holds no record");
    return value ?? new DataRecord();
  }
  const record = new DataRecord();
  for (const child of builtChildren(element)) {
    if (child.kind === "element")
      record.append(unescaped(child, child.attribute("name") ?? ""), valueFromElement(child));
  }
  return record;
}

/** The value that a `value`, `record`, `array` or similar element stands for. */
export function valueFromElement(element: XmlElement): Value {
  switch (element.name) {
    case "value":
      return unescaped(element, element.text);
    case "null":
      return null;
    case "record":
    case "Values":
      return valuesFromElement(element);
    case "array":
    case "list":
      return readList(element);
    case "number":
    case "double":
    case "float":
      return readNumber(element);
    case "Boolean":
    case "boolean":
    case "jboolean":
      return element.text.trim().toLowerCase() === "true";
    case "idatacodable":
      return readCodable(element);
    case "Date":
    case "date":
      return readDate(element);
    case "byte":
    case "bytes":
      return Buffer.from(element.text, "base64");
    case "object":
      return readObject(element);
    default:
      throw malformed(element, `<${element.name}> is not a kind of value`);
  }
}

function expectRoot({ root }: XmlDocument, ...names: string[]): XmlElement {
  if (names.includes(root.name)) return root;
  throw malformed(root, `the root element is <${root.name}>, not <${names.join("> or <")}>`);
}

function unescaped(element: XmlElement, text: string): string {
  if (element.attribute("escaped") !== "true") return text;
  return text.replace(/\\u([0-9a-f]{4})/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function readList(element: XmlElement): List {
  const { column: columns = [], item: members = [] } = Object.groupBy(element.elements, ({ name }) =>
    name === "column" ? name : "item",
  );
  const items = members.map(valueFromElement);
  const declared = declaredType(element);
  const list = List.from(items, declared ?? "object");
  if (element.attribute("table") !== "true" || list.of !== "record") {
    return declared === "object" ? new List(declared, items) : list;
  }
  return new Table(
    columns.map((column) => unescaped(column, column.text)),
    items as DataRecord[],
  );
}

function declaredType(list: XmlElement): ElementType | undefined {
  const isFlat = (list.attribute("depth") ?? "1") === "1";
  switch (list.attribute("type")) {
    case "value":
      return isFlat ? "string" : "strings";
    case "record":
    case "idatacodable":
      return isFlat ? "record" : "object";
    case "object":
      return "object";
    default:
      return undefined;
  }
}

function readNumber(element: XmlElement): JavaNumber {
  const implied = element.name === "number" ? "Long" : element.name;
  const written = element.attribute("type") ?? implied;
  const bare = written.slice(written.lastIndexOf(".") + 1).toLowerCase();
  const type = NUMBER_TYPES.find((name) => name.toLowerCase() === bare);
  if (!type) throw malformed(element, `${written} is not a type of number`);
  const text = element.text.trim();
  const syntax = /^(?:Float|Double|BigDecimal)$/.test(type)
    ? /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/
    : /^[+-]?\d+$/;
  if (!syntax.test(text)) throw malformed(element, `"${text.slice(0, 40)}" is not a number of type ${type}`);
  return new JavaNumber(type, text);
}

function readCodable(element: XmlElement): Value {
  const record = valuesFromElement(element);
  const boxed =
    element.attribute("javaclass") === "com.wm.data.MBoolean" ? record.get("MBoolean") : undefined;
  return boxed === undefined ? record : String(boxed) === "true";
}

function readDate(element: XmlElement): Date {
  const text = element.text.trim();
  const date = new Date(/^-?\d+$/.test(text) ? Number(text) : text);
  if (Number.isNaN(date.getTime())) throw malformed(element, `"${text.slice(0, 40)}" is not a date`);
  return date;
}

function readObject(element: XmlElement): HostObject {
  const parts = valuesFromElement(element);
  const tag = parts.getString("tag") ?? "";
  const state = parts.get("state") ?? null;
  if (tag === ByteStream.tag && state instanceof Uint8Array) return new ByteStream(state);
  const javaClass = element.attribute("javaclass") ?? "java.lang.Object";
  const text = parts.getString("text") ?? element.text.trim();
  return documentRevivers.get(tag)?.(state) ?? new ForeignObject(javaClass, text, { tag, state });
}

function malformed(element: XmlElement, message: string): ProblemError {
  return problemError("BAD_INPUT", `malformed Values XML: ${message}`, { at: element.position });
}
