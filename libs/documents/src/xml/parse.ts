import { defaultLimits } from "@millrace/core";
import { decodeText } from "../text/decode.ts";
import { XmlDocument } from "../tree/nodes.ts";
import { Source } from "../tree/source.ts";
import { ElementParser } from "./element-parser.ts";
import { Expander, type XmlLimits } from "./entities.ts";
import { readEpilog, readProlog } from "./prolog.ts";
import { Scanner } from "./scanner.ts";

export interface ParseOptions {
  readonly limits?: XmlLimits;
  /** Named in positions. */
  readonly file?: string;
  /** For bytes: the charset that their sender named. */
  readonly charset?: string;
}

export interface XmlOptions extends ParseOptions {
  /** Elements that keep their attributes and source but get no children. They must not nest in themselves. */
  readonly skipContentOf?: readonly string[];
  /** Whatever follows the root element is ignored. */
  readonly stopAtRootEnd?: boolean;
}

/** Parses well-formed XML. Anything else is BAD_INPUT with a line and a column. Nothing is ever fetched. */
export function parseXml(content: string | Uint8Array, options: XmlOptions = {}): XmlDocument {
  const { limits = defaultLimits, file, charset } = options;
  const text = typeof content === "string" ? content : decodeText(content, { kind: "xml", charset, file });
  const scanner = new Scanner(Source.of(text, file));
  const document = new XmlDocument(scanner.source);
  const expander = new Expander(limits, text.length);
  readProlog(scanner, document, expander);
  const parser = new ElementParser(expander, document.doctype?.dtd, options.skipContentOf);
  document.append(parser.element(scanner, document, 1));
  if (options.stopAtRootEnd) document.end = document.contentEnd = scanner.offset;
  else readEpilog(scanner, document);
  return document;
}
