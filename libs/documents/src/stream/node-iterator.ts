import { andThen, type MaybePromise } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { hasName, type Namespaces, noNamespaces } from "../tree/names.ts";
import { XmlDocument, type XmlElement, type XmlNode } from "../tree/nodes.ts";
import { outermost } from "../tree/walk.ts";
import type { ElementTest } from "./moving-window.ts";
import { StreamedDocument } from "./streamed-document.ts";

export interface NodeIterator {
  /** Undefined at the end. */
  next(): MaybePromise<XmlElement | undefined>;
}

export interface IteratorOptions {
  /** Names as `hasName` takes them. Without any, the children of the root. */
  readonly criteria?: readonly string[];
  readonly namespaces?: Namespaces;
  readonly movingWindow?: boolean;
}

/** The elements that meet the criteria, in document order. Those inside one that was returned are passed over. */
export function iterateNodes(
  node: XmlNode | StreamedDocument,
  options: IteratorOptions = {},
): MaybePromise<NodeIterator> {
  const { criteria = [], namespaces = noNamespaces, movingWindow } = options;
  const isWanted: ElementTest =
    criteria.length === 0
      ? (element) => !(element.parent instanceof XmlDocument)
      : (element) => criteria.some((name) => hasName(element, name, namespaces));
  if (!(node instanceof StreamedDocument)) return iterateTree(node, isWanted);
  const window = movingWindow ? node.openWindow(isWanted) : undefined;
  return window ?? andThen(node.load(), (document) => iterateTree(document, isWanted));
}

function iterateTree(node: XmlNode, isWanted: ElementTest): NodeIterator {
  if (node.isHtml) throw serviceError("a node iterator needs XML, but this document was read as HTML");
  const elements = outermost(node, isWanted);
  return { next: () => elements.next().value ?? undefined };
}
