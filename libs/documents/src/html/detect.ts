import { ProblemError } from "@millrace/core";
import { asBuffer, DECLARATION_BYTES, detectCharset, lenientText } from "../text/decode.ts";
import type { XmlDocument, XmlElement } from "../tree/nodes.ts";
import { type ParseOptions, parseXml } from "../xml/parse.ts";
import { parseHtml } from "./parse.ts";

export interface DocumentOptions extends ParseOptions {
  /** Left out, the document itself decides. */
  readonly isXml?: boolean;
}

const words = (list: string): string[] => list.split(" ");

/** A fragment that starts with one of these is taken for HTML unless it has elements of its own. */
const TYPICAL_ELEMENTS = new Set(
  words("p div span table ul ol dl form select pre center font h1 h2 h3 h4 h5 h6"),
);

const HTML_ELEMENTS = new Set([
  ...TYPICAL_ELEMENTS,
  ...words(
    "html head body title meta link base script style noscript frameset frame iframe a b i u s em strong",
  ),
  ...words(
    "small big sub sup tt code br hr img li dt dd tr td th thead tbody tfoot caption col colgroup input",
  ),
  ...words(
    "option optgroup textarea button label fieldset legend blockquote section article nav main footer",
  ),
]);

const FIRST_TAG = /<(?:!doctype\s+([^\s>[]+)|([a-z_][^\s/>]*)(\s+href\b)?)/i;

/**
 * Parses XML or HTML. A DOCTYPE, an XML declaration or an `html` element settles which it is. Without
 * them, only markup that looks like HTML is read as HTML, so that a broken order is refused, not repaired.
 */
export function parseDocument(content: string | Uint8Array, options: DocumentOptions = {}): XmlDocument {
  if (options.isXml !== undefined) return (options.isXml ? parseXml : parseHtml)(content, options);
  const start = startOf(content, options.charset);
  const [, doctype, tag, link] = FIRST_TAG.exec(start.replace(/<!--.*?(?:-->|$)/gs, "")) ?? [];
  const first = (doctype ?? tag ?? "").toLowerCase();
  const hasDeclaration = /^\s*<\?xml\s/.test(start);
  if (!hasDeclaration && first === "html") return parseHtml(content, options);

  const isUnmarked = !hasDeclaration && doctype === undefined;
  try {
    const document = parseXml(content, options);
    const isFragment = isUnmarked && TYPICAL_ELEMENTS.has(first) && hasOnlyHtmlElements(document.root);
    if (!isFragment) return document;
  } catch (error) {
    const looksLikeHtml = isUnmarked ? HTML_ELEMENTS.has(first) && (first !== "a" || link) : first === "html";
    if (!(looksLikeHtml && error instanceof ProblemError && error.problem.code === "BAD_INPUT")) throw error;
  }
  return parseHtml(content, options);
}

function startOf(content: string | Uint8Array, charset: string | undefined): string {
  if (typeof content === "string") return content.slice(0, DECLARATION_BYTES * 4);
  const bytes = asBuffer(content).subarray(0, DECLARATION_BYTES * 4);
  return lenientText(bytes, detectCharset(bytes, { charset, kind: "json" }).charset);
}

function hasOnlyHtmlElements(element: XmlElement): boolean {
  return HTML_ELEMENTS.has(element.name.toLowerCase()) && element.elements.every(hasOnlyHtmlElements);
}
