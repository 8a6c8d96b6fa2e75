import { posix } from "node:path";
import { describeProblem, didYouMean, problemError } from "@millrace/core";
import {
  type Catalog,
  formatYamlNode,
  isPortableNode,
  type Node,
  type NodeIdentity,
  openPackage,
  type Package,
  type PortableNode,
  parseYamlNode,
  scriptFileOf,
  stemOfFile,
} from "@millrace/packages";
import type { OpenedNode } from "../api.ts";
import { patchXmlNode } from "../patch/xml-node.ts";
import { patchYamlNode } from "../patch/yaml-node.ts";
import type { Changes } from "./changes.ts";
import { revisionOf, textOf } from "./text-files.ts";

export function packageNamed(catalog: Catalog, name: string): Package {
  const found = catalog.package(name);
  if (found) return found;
  const hint = didYouMean(
    name,
    catalog.packages.map((one) => one.name),
  );
  throw problemError("NOT_FOUND", `there is no package named "${name}"`, { hint });
}

/** Where a node is written, and the dialect that the package there gives it. */
interface Target extends Pick<NodeIdentity, "dialect"> {
  readonly owner: Package;
  readonly stem: string;
}

/** A node together with its files, in whichever format they are. */
export class StoredNode {
  readonly owner: Package;
  readonly node: Node;
  readonly editing: OpenedNode["editing"];

  constructor(owner: Package, node: Node) {
    this.owner = owner;
    this.node = node;
    this.editing = /\.ya?ml$/i.test(node.file) ? "yaml" : isPortableNode(node) ? "xml" : "fixed";
  }

  /** As the catalog last read it. */
  static in(catalog: Catalog, name: string): StoredNode {
    const owner = catalog.packageOf(name);
    return StoredNode.#of(owner, name, catalog);
  }

  /** As its files are at this moment: the catalog may not have noticed a change to a folder yet. */
  static afresh(catalog: Catalog, name: string): StoredNode {
    const owner = catalog.packageOf(name);
    return StoredNode.#of(owner && openPackage(owner.name, owner.files), name, catalog);
  }

  static #of(owner: Package | undefined, name: string, catalog: Catalog): StoredNode {
    const node = owner?.node(name);
    if (owner && node) return new StoredNode(owner, node);
    throw problemError("NOT_FOUND", `nothing is named "${name}"`, {
      hint: didYouMean(name, catalog.nodeNames()),
    });
  }

  get identity(): NodeIdentity {
    const { name, file } = this.node;
    return { name, package: this.owner.name, file, dialect: this.owner.settings.dialect };
  }

  get stem(): string {
    return stemOfFile(this.node.file);
  }

  get isInXml(): boolean {
    return this.node.file.endsWith("/node.ndf");
  }

  /** All its files. A folder under a node's own holds other nodes. */
  get paths(): string[] {
    const { files } = this.owner;
    if (this.isInXml) return files.paths(this.stem).filter((path) => posix.dirname(path) === this.stem);
    const beside = [this.node.file, scriptFileOf(this.node), `${this.stem}.test.yaml`];
    return [...new Set(beside)].filter((path) => files.read(path));
  }

  get #definitionPaths(): string[] {
    const { file } = this.node;
    return this.editing === "xml" ? [file, `${this.stem}/flow.xml`] : [file];
  }

  get revision(): string {
    return revisionOf(this.#definitionPaths.map((path) => this.owner.files.read(path)));
  }

  revisionAfter(changes: Changes): string {
    return revisionOf(this.#definitionPaths.map((path) => changes.read(this.owner, path)));
  }

  get sources(): string[] {
    const wanted = this.editing === "fixed" ? /\.(?:ts|ndf|frag)$|\/flow\.xml$/ : /\.ts$/;
    return this.paths.filter((path) => wanted.test(path));
  }

  /** The file itself, or what a node in the vendor's format would be as one. */
  get yaml(): string {
    if (this.editing === "yaml") return this.text(this.node.file);
    return isPortableNode(this.node) ? formatYamlNode(this.node, this.identity.dialect) : "";
  }

  parse(yaml: string): Node {
    return parseYamlNode(yaml, this.identity);
  }

  text(path: string): string {
    const bytes = this.owner.files.read(path);
    return bytes ? textOf(bytes, path) : "";
  }

  /** YAML with mistakes may be saved as YAML. It has no form in XML. */
  writeYaml(yaml: string, changes: Changes): void {
    const edited = this.parse(yaml);
    if (this.editing === "yaml") changes.writeText(this.owner, this.node.file, yaml);
    else if (edited.kind !== "broken") this.write(edited, changes);
    else throw problemError("BAD_INPUT", edited.problems.map(describeProblem).join("\n"));
  }

  /** Changes as little of the files as it can. The edited node may have another name, and go to another package. */
  write(
    edited: Node,
    changes: Changes,
    target: Target = { ...this.identity, owner: this.owner, stem: this.stem },
  ): void {
    const put = (path: string, text: string): void => {
      const place = target.stem + path.slice(this.stem.length);
      changes.writeText(target.owner, place, text, this.owner.files.read(path));
    };
    if (this.editing === "fixed" || edited.kind !== this.node.kind)
      throw problemError("UNSUPPORTED", `${this.node.name} cannot be changed in this way`);
    const { dialect } = target;
    const { content, reformatted } =
      this.editing === "yaml"
        ? this.#patchYaml(edited, { ...this.identity, dialect })
        : this.#patchXml(edited, dialect);
    for (const [path, text] of content) put(path, text);
    if (reformatted)
      changes.warnings.push(`${edited.name} could not be changed in place, and was written anew`);
  }

  #patchYaml(edited: Node, identity: NodeIdentity): { content: [string, string][]; reformatted: boolean } {
    const { content, reformatted } = patchYamlNode(this.yaml, edited, identity);
    return { content: [[this.node.file, content]], reformatted };
  }

  #patchXml(
    edited: Node,
    dialect: NodeIdentity["dialect"],
  ): { content: [string, string][]; reformatted: boolean } {
    const present = this.#definitionPaths.filter((path) => this.owner.files.read(path));
    const own = new Map(present.map((path) => [posix.basename(path), this.text(path)]));
    const nodes = { current: this.node as PortableNode, edited: edited as PortableNode };
    const { content, reformatted } = patchXmlNode(own, nodes, dialect);
    return { content: [...content].map(([name, text]) => [`${this.stem}/${name}`, text]), reformatted };
  }
}
