import { createRequire } from "node:module";
import { defaultLimits, lazy, limitExceeded } from "@millrace/core";
import type { DefaultTreeAdapterTypes as Html } from "parse5";
import { decodeText, withoutMark } from "../text/decode.ts";
import { XmlDocument, XmlElement, XmlLeaf, type XmlParent } from "../tree/nodes.ts";
import { Source } from "../tree/source.ts";
import type { ParseOptions } from "../xml/parse.ts";

const parse5 = lazy(() => createRequire(import.meta.url)("parse5") as typeof import("parse5"));

/** A browser puts these into every table. Queries are written from the page's source, which lacks them. */
const LEFT_OUT_WHEN_IMPLIED = new Set(["tbody", "colgroup"]);

/** Parses a page as a browser does, into the same tree as XML. Names are lower case. */
export function parseHtml(content: string | Uint8Array, options: ParseOptions = {}): XmlDocument {
  const { limits = defaultLimits, file, charset } = options;
  const text =
    typeof content === "string" ? withoutMark(content) : decodeText(content, { kind: "html", charset, file });
  const document = new XmlDocument(Source.of(text, file, true));
  const checkDepth = (depth: number, offset: number): void => {
    if (depth > limits.nesting)
      throw limitExceeded("nesting", limits.nesting, { at: document.origin.positionOf(offset) });
  };

  // Checked while parsing too, because the parser's work grows with the square of the depth.
  let open = 0;
  const page = parse5().parse(text, {
    sourceCodeLocationInfo: true,
    scriptingEnabled: false,
    treeAdapter: {
      ...parse5().defaultTreeAdapter,
      onItemPush: (element) => checkDepth(++open, element.sourceCodeLocation?.startOffset ?? 0),
      onItemPop: () => void open--,
    },
  });

  const adopt = (nodes: readonly Html.ChildNode[], parent: XmlParent, depth: number): void => {
    for (const node of nodes) {
      if (!("tagName" in node)) adoptLeaf(node, parent);
      else if (!node.sourceCodeLocation && LEFT_OUT_WHEN_IMPLIED.has(node.tagName))
        adopt(node.childNodes, parent, depth);
      else {
        const element = elementFor(node, parent);
        checkDepth(depth, element.start);
        parent.append(element);
        adopt(("content" in node ? node.content : node).childNodes, element, depth + 1);
        coverChildren(element);
      }
    }
  };
  adopt(page.childNodes, document, 1);
  return document;
}

/** An implied element has no tags, and starts where its first child does. */
function startOf(node: Html.ChildNode): number | undefined {
  if (node.sourceCodeLocation || !("childNodes" in node)) return node.sourceCodeLocation?.startOffset;
  return node.childNodes
    .values()
    .map(startOf)
    .find((start) => start !== undefined);
}

function elementFor(node: Html.Element, parent: XmlParent): XmlElement {
  const location = node.sourceCodeLocation;
  const start = startOf(node) ?? parent.contentStart;
  const attributes = node.attrs.flatMap(({ prefix, name, value }) => [
    (prefix ? `${prefix}:${name}` : name).toLowerCase(),
    value,
  ]);
  const contentStart = location?.startTag?.endOffset ?? start;
  const element = new XmlElement(
    node.tagName.toLowerCase(),
    attributes,
    parent.origin,
    parent,
    start,
    contentStart,
  );
  element.end = Math.max(contentStart, location?.endOffset ?? 0);
  element.contentEnd = location?.endTag?.startOffset ?? element.end;
  return element;
}

function coverChildren(element: XmlElement): void {
  const end = element.children.at(-1)?.end ?? 0;
  if (end > element.end) element.end = element.contentEnd = end;
}

function adoptLeaf(node: Exclude<Html.ChildNode, Html.Element>, parent: XmlParent): void {
  const { startOffset: start = 0, endOffset: end = 0 } = node.sourceCodeLocation ?? {};
  if (node.nodeName === "#text")
    parent.append(new XmlLeaf("text", "", node.value, parent.origin, parent, start, end));
  else if (node.nodeName === "#comment")
    parent.append(new XmlLeaf("comment", "", node.data, parent.origin, parent, start, end));
  else {
    parent.document.doctype = {
      name: node.name,
      publicId: node.publicId || undefined,
      systemId: node.systemId || undefined,
      source: parent.origin.text.slice(start, end),
    };
  }
}
