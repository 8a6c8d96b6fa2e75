import { describeProblem, problemError } from "@millrace/core";
import { emptySignature } from "@millrace/flow";
import {
  formatYamlNode,
  isPortableNode,
  isServiceNode,
  type Node,
  type NodeIdentity,
  nodeDifference,
  type PortableNode,
  parseYamlNode,
} from "@millrace/packages";
import type { Document } from "yaml";
import { layoutOf, restoreLines } from "./yaml-layout.ts";
import { expandAliases, parseYaml, patchYamlTree } from "./yaml-tree.ts";

export interface Patched<Content> {
  readonly content: Content;
  /** The edit could not be made in place, so the author's layout and loose comments are gone. */
  readonly reformatted: boolean;
}

/** The comment lines that a file begins with, and the blank lines among them. */
const PREAMBLE = /^(?:(?:#.*|---[ \t]*|[ \t]*)\n)*/;

/** The text of a YAML node after an edit, changed only where the edit needs it. Each result is read back. */
export function patchYamlNode(text: string, edited: Node, identity: NodeIdentity): Patched<string> {
  const current = parseYamlNode(text, identity);
  const { preamble, body, keyed } = split(text, current.comment, edited.comment);
  const linkType = /^linkType:\s*["']?string/im.test(body) ? "string" : "any";
  const format = (node: Node): string =>
    formatYamlNode(
      { ...writable(node), comment: keyed ? node.comment : undefined },
      identity.dialect,
      linkType,
    );
  const [before, after] = [format(current), format(edited)];
  const wanted = parseYamlNode(preamble + after, identity);
  if (wanted.kind === "broken")
    throw problemError(
      "BAD_INPUT",
      wanted.problems.map((one) => describeProblem({ ...one, at: undefined })).join("; "),
    );

  const isRight = (candidate: string): boolean => {
    const node = parseYamlNode(candidate, identity);
    return node.kind === current.kind && nodeDifference(writable(node), wanted) === undefined;
  };
  for (const candidate of candidatesFor(body, before, after))
    if (isRight(preamble + candidate)) return { content: preamble + candidate, reformatted: false };
  if (isPortableNode(edited)) return { content: preamble + after, reformatted: true };
  throw problemError("UNSUPPORTED", "this change cannot be made from the form", {
    hint: "make it in the YAML",
  });
}

/** The best first. */
function* candidatesFor(body: string, before: string, after: string): Iterable<string> {
  const print = (document: Document): string => document.toString(layoutOf(body));
  const printed = print(parseYaml(body));
  for (const prepare of [undefined, expandAliases]) {
    const document = parseYaml(body);
    prepare?.(document);
    patchYamlTree(document, parseYaml(before), parseYaml(after));
    let patched: string;
    try {
      patched = print(document);
    } catch {
      // The edit took away an anchor that an alias needs.
      continue;
    }
    yield restoreLines(body, printed, patched);
    yield patched;
  }
}

/** A node's comment is its preamble, unless the file has a key for it. */
function split(text: string, was = "", comment = ""): { preamble: string; body: string; keyed: boolean } {
  const preamble = PREAMBLE.exec(text)?.[0] ?? "";
  const body = text.slice(preamble.length);
  const keyed = /^comment:/m.test(body);
  if (was === comment || (keyed && comment !== "")) return { preamble, body, keyed };
  const directives = preamble.split("\n").filter((line) => /^(?:---|#\s*yaml-language-server:)/.test(line));
  const lines = comment === "" ? [] : comment.split(/\r\n?|\n/).map((line) => `# ${line}`.trimEnd());
  return { preamble: [...directives, ...lines, ""].join("\n"), body, keyed };
}

/** A coded service has the signature and the settings of a flow, which is all that a form can change. */
function writable(node: Node): PortableNode {
  if (isPortableNode(node)) return node;
  const { name, file, comment } = node;
  const service = isServiceNode(node)
    ? node
    : { signature: emptySignature, settings: {}, specification: undefined };
  const { signature, settings, specification } = service;
  const flow = { kind: "flow", dialect: "modern", steps: [] } as const;
  return { name, package: node.package, file, comment, signature, settings, specification, ...flow };
}
