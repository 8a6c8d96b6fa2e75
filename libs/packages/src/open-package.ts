import { lazy, type Problem, problemOf } from "@millrace/core";
import { taggedServices } from "./java/jcode.ts";
import { indexNodes, NODE_FOLDER, type NodeSource } from "./layout.ts";
import type { NodeIdentity } from "./loading.ts";
import type { Node } from "./model/node.ts";
import type { Package, PackageFiles } from "./model/package.ts";
import { loadSettings } from "./package-settings.ts";
import { readScriptNode } from "./script/script-node.ts";
import { typeHints } from "./type-hints.ts";
import { readXmlNode } from "./xml/node-reader.ts";
import { readYamlNode } from "./yaml/node-file.ts";

/** A package in either format, or in both. Each file is read when it is first needed. */
export function openPackage(name: string, files: PackageFiles): Package {
  const loaded = lazy(() => loadSettings(name, files));
  const index = lazy(() => listNodes(name, files));
  const names = lazy(() => [...index().sources.keys(), ...index().tagged.keys()]);
  const hints = lazy(() =>
    [...index().sources].map(([node, source]) => ({ node, types: typeHints(files, source) })),
  );
  const nodes = new Map<string, Node>();

  const node = (nodeName: string): Node | undefined => {
    const source = nodes.has(nodeName) ? undefined : index().sources.get(nodeName);
    if (source) {
      const { dialect } = loaded().settings;
      nodes.set(
        nodeName,
        readNode(files, source, { name: nodeName, package: name, file: source.file, dialect }),
      );
    }
    return nodes.get(nodeName) ?? index().tagged.get(nodeName);
  };

  return {
    name,
    files,
    get settings() {
      return loaded().settings;
    },
    get problems() {
      return [...loaded().problems, ...index().problems];
    },
    nodeNames: names,
    node,
    nodesOfType: (type) =>
      hints()
        .flatMap((hint) => (hint.types.includes(type) && node(hint.node)) || [])
        .filter((found) => "type" in found && found.type === type),
  };
}

interface NodeIndex {
  readonly sources: Map<string, NodeSource>;
  /** Java services that only the jcode tags in their source declare. */
  readonly tagged: Map<string, Node>;
  readonly problems: Problem[];
}

function listNodes(packageName: string, files: PackageFiles): NodeIndex {
  try {
    const sources = indexNodes(files.paths(NODE_FOLDER));
    const problems = [...sources].flatMap(([name, { file, rivals }]) =>
      rivals.map(
        (rival): Problem => ({
          code: "CONFLICT",
          message: `${name} is defined twice in ${files.location}: ${file} is used, not ${rival}`,
        }),
      ),
    );
    const tagged = taggedServices(packageName, files, sources.size > 0).filter(
      ({ name }) => !sources.has(name),
    );
    return { sources, tagged: new Map(tagged.map((node) => [node.name, node])), problems };
  } catch (error) {
    return { sources: new Map(), tagged: new Map(), problems: [problemOf(error)] };
  }
}

function readNode(files: PackageFiles, { format }: NodeSource, identity: NodeIdentity): Node {
  if (format === "xml") return readXmlNode(files, identity);
  if (format === "typescript") return readScriptNode(files, identity);
  const node = readYamlNode(files, identity);
  return node.kind === "typescript" ? readScriptNode(files, identity, node) : node;
}
