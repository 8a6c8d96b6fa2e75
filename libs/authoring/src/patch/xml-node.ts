import { parseXml } from "@millrace/documents";
import type { DialectName } from "@millrace/flow";
import {
  formatXmlNode,
  memoryFiles,
  type Node,
  nodeDifference,
  nodeStem,
  openPackage,
  type PortableNode,
} from "@millrace/packages";
import { patchXml } from "./xml-tree.ts";
import type { Patched } from "./yaml-node.ts";

/** node.ndf and flow.xml, by name. */
export type XmlFiles = ReadonlyMap<string, string>;

/** The files of a node in the vendor's format after an edit. Snapshots and settings that we ignore are kept. */
export function patchXmlNode(
  own: XmlFiles,
  { current, edited }: { readonly current: PortableNode; readonly edited: PortableNode },
  dialect: DialectName | undefined,
): Patched<XmlFiles> {
  const [before, after] = [formatXmlNode(current, dialect), formatXmlNode(edited, dialect)];
  const patched = new Map(after);
  for (const [name, wanted] of after) {
    const [mine, was] = [own.get(name), before.get(name)];
    if (mine === undefined || was === undefined) continue;
    const text = name === "flow.xml" && current.comment !== edited.comment ? withoutComment(mine) : mine;
    patched.set(name, was === wanted ? text : patchXml(text, was, wanted));
  }

  const wanted = readBack(edited, after);
  const isRight = (files: XmlFiles): boolean => nodeDifference(readBack(edited, files), wanted) === undefined;
  if (isRight(patched)) return { content: patched, reformatted: false };
  const halves = [...after].map(([name, text]) => new Map(patched).set(name, text));
  return { content: halves.find(isRight) ?? after, reformatted: true };
}

/** A flow's comment may be in both files. A new one goes into node.ndf alone. */
function withoutComment(flow: string): string {
  const comment = parseXml(flow, { stopAtRootEnd: true }).root.element("COMMENT");
  return comment?.text.trim() ? flow.slice(0, comment.contentStart) + flow.slice(comment.contentEnd) : flow;
}

function readBack(node: PortableNode, files: XmlFiles): Node {
  const placed = [...files].map(([name, text]): [string, string] => [
    `${nodeStem(node.name)}/${name}`,
    // The text is held as UTF-8 here, whatever it will be written in.
    text.replace(/^\s*<\?xml[^>]*>/, ""),
  ]);
  return openPackage(node.package, memoryFiles(node.package, new Map(placed))).node(node.name) as Node;
}
