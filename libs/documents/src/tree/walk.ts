import type { XmlElement, XmlNode } from "./nodes.ts";

/** The elements inside a node, at any depth, in document order. */
export function descendantsOf(node: XmlNode, found: XmlElement[] = []): XmlElement[] {
  if (holdsOnlyText(node)) return found;
  for (const child of node.children) {
    if (child.kind !== "element") continue;
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

/** The outermost elements inside a node that pass a test, in document order. */
export function* outermost(node: XmlNode, test: (element: XmlElement) => boolean): Generator<XmlElement> {
  if (holdsOnlyText(node)) return;
  for (const child of node.children) {
    if (child.kind !== "element") continue;
    if (test(child)) yield child;
    else yield* outermost(child, test);
  }
}

/** Asking such a node for its children would make a text node that nobody needs. */
function holdsOnlyText(node: XmlNode): boolean {
  return "content" in node && typeof node.content === "string";
}
