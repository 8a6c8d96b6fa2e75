import { builtChildren, XmlElement, type XmlNode } from "./nodes.ts";

/** The elements inside a node that pass a test, at any depth, in document order. */
export function descendantsOf(
  node: XmlNode,
  test: (element: XmlElement) => boolean,
  most = Number.POSITIVE_INFINITY,
  found: XmlElement[] = [],
): XmlElement[] {
  for (const child of builtChildren(node)) {
    if (found.length >= most) break;
    if (child.kind !== "element") continue;
    if (test(child)) found.push(child);
    descendantsOf(child, test, most, found);
  }
  return found;
}

/** Each node once, in the order in which they start. Only the branches that lead to them are looked at. */
export function inDocumentOrder(nodes: readonly XmlNode[]): XmlNode[] {
  const wanted = new Set(nodes);
  const branches = new Map<XmlNode | undefined, Set<XmlNode>>();
  for (const start of wanted) {
    for (let node: XmlNode | undefined = start; node; node = node.parent) {
      const known = branches.get(node.parent);
      branches.set(node.parent, (known ?? new Set<XmlNode>()).add(node));
      if (known) break;
    }
  }
  const ordered: XmlNode[] = [];
  const visit = (parent: XmlNode | undefined): void => {
    const branch = branches.get(parent) ?? new Set();
    // Last come those that their parent does not list: a region, or an element of a moving window.
    for (const node of branch.size > 1 ? new Set([...partsOf(parent), ...branch]) : branch) {
      if (!branch.has(node)) continue;
      if (wanted.has(node)) ordered.push(node);
      if (branches.has(node)) visit(node);
    }
  };
  visit(undefined);
  return ordered;
}

function partsOf(node: XmlNode | undefined): readonly XmlNode[] {
  return node instanceof XmlElement ? [...node.attributeNodes, ...node.children] : (node?.children ?? []);
}

/** The outermost elements inside a node that pass a test, in document order. */
export function* outermost(node: XmlNode, test: (element: XmlElement) => boolean): Generator<XmlElement> {
  for (const child of builtChildren(node)) {
    if (child.kind !== "element") continue;
    if (test(child)) yield child;
    else yield* outermost(child, test);
  }
}
