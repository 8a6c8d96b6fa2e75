export * from "./codecs/values-reader.ts";
export * from "./codecs/values-writer.ts";
export * from "./convert/layout.ts";
export { nodeToRecord, type ToRecordOptions } from "./convert/to-record.ts";
export * from "./convert/to-xml.ts";
export * from "./html/detect.ts";
export * from "./html/parse.ts";
export * from "./query/address.ts";
export * from "./query/bindings.ts";
export * from "./query/compile.ts";
export { flatten, type Query, type QueryResult } from "./query/result.ts";
export type { QueryLanguage } from "./query/syntax.ts";
export { Wildcards } from "./query/wildcards.ts";
export * from "./shapes/generate.ts";
export * from "./stream/node-iterator.ts";
export * from "./stream/streamed-document.ts";
export { canonicalCharset, encodeText } from "./text/charsets.ts";
export { type DecodeOptions, decodePage, decodeText, type TextKind } from "./text/decode.ts";
export * from "./text/escape.ts";
export { type Namespaces, nameIn } from "./tree/names.ts";
export {
  type Doctype,
  type XmlChild,
  type XmlDeclaration,
  XmlDocument,
  XmlElement,
  XmlLeaf,
  XmlNode,
  XmlParent,
} from "./tree/nodes.ts";
export * from "./tree/region.ts";
export * from "./tree/revivers.ts";
export { descendantsOf, inDocumentOrder } from "./tree/walk.ts";
export { isXmlName } from "./xml/characters.ts";
export * from "./xml/dtd.ts";
export { parseDtd } from "./xml/dtd-parser.ts";
export type { XmlLimits } from "./xml/entities.ts";
export * from "./xml/parse.ts";
