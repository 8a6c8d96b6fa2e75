import { posix } from "node:path";
import { describeProblem, problemOf } from "@millrace/core";
import type { DialectName } from "@millrace/flow";
import { folderPrefix } from "../files/directory-files.ts";
import { DEFINITION_FILE, FLOW_FILE, FOLDER_FILE, NODE_FOLDER, stemOfFile } from "../layout.ts";
import { isPortableNode, type PortableNode } from "../model/node.ts";
import type { Package, PackageFiles } from "../model/package.ts";
import { nodeDifference } from "../node-difference.ts";
import { openPackage } from "../open-package.ts";
import { formatFolderFile, formatXmlNode } from "../xml/node-writer.ts";
import { formatYamlNode } from "../yaml/node-file.ts";
import { convertSettings, type Rewrite } from "./convert-settings.ts";

export type PackageFormat = "yaml" | "xml";

/** A package in another format, not yet written anywhere. */
export interface Conversion {
  readonly written: ReadonlyMap<string, string>;
  /** Files that stay as they are. */
  readonly copied: readonly string[];
  /** The nodes that were rewritten. Each was read back and found to be the same. */
  readonly converted: readonly string[];
  /** Nodes that should have been, and are copied instead. */
  readonly kept: readonly { readonly name: string; readonly reason: string }[];
}

/** Backups that the vendor's server leaves. */
const BACKUP = /^(?:ns\/.*|manifest)\.bak$/;

export function convertPackage(source: Package, format: PackageFormat): Conversion {
  const nodes = source.nodeNames().flatMap((name) => source.node(name) ?? []);
  const foreign = nodes.filter(({ file }) => file.endsWith(`/${DEFINITION_FILE}`) !== (format === "xml"));
  const kept = foreign.flatMap((node) =>
    node.kind === "broken" ? { name: node.name, reason: node.problems.map(describeProblem).join("; ") } : [],
  );
  const paths = source.files.paths().filter((path) => !BACKUP.test(path));
  const { dialect, ...settings } = convertSettings(source, nodes, format);

  const rewrites = new Map<PortableNode, Rewrite>();
  for (const node of foreign.filter(isPortableNode)) {
    try {
      rewrites.set(node, rewriteNode(node, format, dialect));
    } catch (error) {
      kept.push({ name: node.name, reason: problemOf(error).message });
    }
  }
  // Keeping one node can hide another, whose YAML file would then lie in the kept node's folder.
  for (;;) {
    const files = assemble(paths, [settings, ...rewrites.values()], format);
    const result = openPackage(source.name, overlay(source.files, files));
    const before = rewrites.size;
    for (const node of rewrites.keys()) {
      const reason = faultOf(node, result);
      if (reason === undefined) continue;
      kept.push({ name: node.name, reason });
      rewrites.delete(node);
    }
    if (rewrites.size === before)
      return { ...files, converted: [...rewrites.keys()].map(({ name }) => name), kept };
  }
}

function rewriteNode(node: PortableNode, format: PackageFormat, dialect: DialectName | undefined): Rewrite {
  const stem = stemOfFile(node.file);
  if (format === "yaml") {
    return {
      written: new Map([[`${stem}.yaml`, formatYamlNode(node, dialect)]]),
      replaced: [node.file, `${stem}/${FLOW_FILE}`],
    };
  }
  const files = [...formatXmlNode(node, dialect)].map(([name, text]) => [`${stem}/${name}`, text] as const);
  return { written: new Map(files), replaced: [node.file] };
}

function faultOf(node: PortableNode, result: Package): string | undefined {
  const again = result.node(node.name);
  if (!again) return "its name cannot be a file in the other format";
  if (again.kind === "broken") return `the other format cannot hold it: ${again.problems[0]?.message}`;
  const difference = nodeDifference(node, again);
  return difference && `the other format cannot hold its ${difference}`;
}

type Files = Pick<Conversion, "written" | "copied">;

function assemble(paths: readonly string[], rewrites: readonly Rewrite[], format: PackageFormat): Files {
  const written = new Map(rewrites.flatMap((rewrite) => [...rewrite.written]));
  const replaced = new Set(rewrites.flatMap((rewrite) => rewrite.replaced));
  const remaining = paths.filter((path) => !replaced.has(path) && !written.has(path));
  // A folder's own file matters only to the vendor's nodes under it: it has the shared code of Java services.
  const wanted = new Set([...written.keys(), ...remaining].flatMap(folderFilesAbove));
  const copied = remaining.filter(
    (path) => format === "xml" || posix.basename(path) !== FOLDER_FILE || wanted.has(path),
  );
  if (format === "xml") {
    for (const path of wanted.difference(new Set(copied))) {
      written.set(path, formatFolderFile(posix.dirname(path).split("/").slice(1).join(".")));
    }
  }
  return { written, copied };
}

function folderFilesAbove(path: string): string[] {
  const parts = path.split("/");
  if (parts[0] !== NODE_FOLDER || parts.at(-1) !== DEFINITION_FILE) return [];
  return parts.slice(1, -2).map((_, depth) => [...parts.slice(0, depth + 2), FOLDER_FILE].join("/"));
}

function overlay(source: PackageFiles, { written, copied }: Files): PackageFiles {
  const present = new Set(copied);
  const all = [...written.keys(), ...copied].sort();
  return {
    location: source.location,
    paths: (folder = "") => all.filter((path) => path.startsWith(folderPrefix(folder))),
    read(path) {
      const text = written.get(path);
      if (text !== undefined) return Buffer.from(text);
      return present.has(path) ? source.read(path) : undefined;
    },
  };
}
