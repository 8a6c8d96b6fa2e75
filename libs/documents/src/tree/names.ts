import type { XmlNode } from "./nodes.ts";

/** A flow's own prefixes and their URIs. The empty prefix is the default namespace. */
export type Namespaces = ReadonlyMap<string, string>;

export const noNamespaces: Namespaces = new Map();

/** A node's name under the flow's prefix for its namespace, or else as it is written. */
export function nameIn(node: XmlNode, namespaces: Namespaces): string {
  if (namespaces.size === 0) return node.name;
  const prefix = prefixFor(node.namespace, namespaces);
  if (prefix === undefined) return node.name;
  return prefix === "" ? node.localName : `${prefix}:${node.localName}`;
}

export function prefixFor(uri: string, namespaces: Namespaces): string | undefined {
  if (uri !== "") for (const [prefix, declared] of namespaces) if (declared === uri) return prefix;
  return undefined;
}

/**
 * Whether a node has a name such as `item`, `po:item`, `*:item`, `po:*` or `*`. A prefix that the flow declares
 * stands for its URI; any other is compared with the prefix in the document. HTML names match in any case.
 */
export function hasName(node: XmlNode, pattern: string, namespaces: Namespaces): boolean {
  if (pattern === "*") return true;
  if (node.isHtml) return node.name === pattern.toLowerCase();
  const colon = pattern.indexOf(":");
  if (colon < 0 && !namespaces.has("")) return node.name === pattern;
  const prefix = pattern.slice(0, Math.max(colon, 0));
  const localName = pattern.slice(colon + 1);
  if (localName !== "*" && localName !== node.localName) return false;
  const uri = prefix === "" && node.kind === "attribute" ? undefined : namespaces.get(prefix);
  return prefix === "*" || (uri === undefined ? node.prefix === prefix : node.namespace === uri);
}
