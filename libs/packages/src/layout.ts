export const NODE_FOLDER = "ns";
export const MANIFEST_FILE = "manifest.v3";
export const SETTINGS_FILE = "package.yaml";
export const GLOBALS_FILE = "config/globalVariables.cnf";
export const DEFINITION_FILE = "node.ndf";
export const FOLDER_FILE = "node.idf";
export const FLOW_FILE = "flow.xml";

/** Where a node is defined. */
export interface NodeSource {
  readonly format: "xml" | "yaml" | "typescript";
  readonly file: string;
  /** Its folder holds a flow or Java source, so it is a service and nothing else. */
  readonly hasBody: boolean;
  /** Other files that define the same name, and lose. */
  readonly rivals: string[];
}

const TEXT_NODE = /^(?!\.)(?!.*\.(?:test|d)\.\w+$)(.+)\.(ya?ml|ts)$/i;

/** What a REST descriptor keeps beside its node.ndf. Other files there are nodes: a node can also be a folder. */
const ATTACHMENT = /openapi|swagger/i;

/** Node names with their files, from the paths under `ns/` alone. */
export function indexNodes(paths: readonly string[]): Map<string, NodeSource> {
  const present = new Set(paths);
  const sources = new Map<string, NodeSource>();
  const scripts: [string, string][] = [];
  const add = (stem: string, format: NodeSource["format"], file: string): void => {
    const name = nodeNameAt(stem);
    const hasBody = present.has(`${stem}/${FLOW_FILE}`) || present.has(`${stem}/java.frag`);
    const first = sources.get(name);
    if (first) first.rivals.push(file);
    else sources.set(name, { format, file, hasBody: format === "xml" && hasBody, rivals: [] });
  };

  for (const path of paths) {
    const slash = path.lastIndexOf("/");
    const [folder, file] = [path.slice(0, slash), path.slice(slash + 1)];
    if (file === DEFINITION_FILE && folder !== NODE_FOLDER) add(folder, "xml", path);
    const [, stem, extension] = TEXT_NODE.exec(file) ?? [];
    if (stem === undefined || (ATTACHMENT.test(file) && present.has(`${folder}/${DEFINITION_FILE}`)))
      continue;
    if (extension?.toLowerCase() === "ts") scripts.push([`${folder}/${stem}`, path]);
    else add(`${folder}/${stem}`, "yaml", path);
  }
  // A YAML file beside a script gives it a signature and settings, and is then the definition.
  for (const [stem, file] of scripts) {
    if (sources.get(nodeNameAt(stem))?.format !== "yaml") add(stem, "typescript", file);
  }
  return sources;
}

/** `ns/shop/order/total` is `shop.order:total`. */
export function nodeNameAt(stem: string): string {
  const [, ...parts] = stem.split("/");
  const leaf = parts.pop() ?? "";
  return parts.length === 0 ? leaf : `${parts.join(".")}:${leaf}`;
}

/** The path of a node without an ending: add `.yaml`, or `/node.ndf`. */
export function nodeStem(name: string): string {
  const colon = name.indexOf(":");
  const folders = colon < 0 ? [] : name.slice(0, colon).split(".");
  return [NODE_FOLDER, ...folders, name.slice(colon + 1)].join("/");
}

/** The path of the file that defines a node, without its ending. */
export function stemOfFile(file: string): string {
  return file.replace(/\/node\.ndf$|\.(?:ya?ml|ts)$/i, "");
}
