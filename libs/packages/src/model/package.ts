import type { Problem } from "@millrace/core";
import type { DialectName, Shape, Signature } from "@millrace/flow";
import type { Node, ServiceNode } from "./node.ts";

/** The files of one package, on disk or in memory. Paths start at its root and use `/`. */
export interface PackageFiles {
  /** For messages. */
  readonly location: string;
  /** Set when the files are a folder on this machine. */
  readonly directory?: string;
  /** Every file, or every file at any depth under one folder, sorted. */
  paths(folder?: string): readonly string[];
  /** Undefined for a path that is missing or leads out of the package. */
  read(path: string): Uint8Array | undefined;
}

export interface PackageSettings {
  /** What its manifest calls it. A package is named after its folder, but may be required by either name. */
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly enabled: boolean;
  /** Why it is not enabled, when that is because its settings cannot be read. */
  readonly fault?: Problem;
  readonly dialect?: DialectName;
  /** Package names, each with its version pattern. */
  readonly requires: Readonly<Record<string, string>>;
  readonly startup: readonly string[];
  readonly shutdown: readonly string[];
  /** The ACL of services and pages that name none. `Anonymous` needs no login. */
  readonly acl?: string;
  /** Defaults for global variables. */
  readonly globals: Readonly<Record<string, string>>;
}

export interface Package {
  readonly name: string;
  readonly files: PackageFiles;
  readonly settings: PackageSettings;
  /** What is wrong with the package as a whole. */
  readonly problems: readonly Problem[];
  nodeNames(): readonly string[];
  /** Parsed on first use. Never throws: a node that cannot be read is broken. */
  node(name: string): Node | undefined;
  /** The nodes whose `type` this is, found without parsing any flow. */
  nodesOfType(type: string): readonly Node[];
}

export interface Exclusion {
  readonly problem: Problem;
  /** The package that has to be added, enabled or mended. It may be the excluded one. */
  readonly needs: string;
}

/** One namespace over the packages that are in use. It never changes: a reload or deployment makes a new one. */
export interface Catalog {
  /** Equal in every process that has the same package versions. */
  readonly id: string;
  /** All that it was made from, in use or not. */
  readonly candidates: readonly Package[];
  /** Those that are enabled and whose requirements are met, each after the ones that it requires. */
  readonly packages: readonly Package[];
  /** The other candidates, each with the reason. */
  readonly leftOut: ReadonlyMap<Package, Exclusion>;
  /** Names defined twice, and packages that were left out. */
  readonly warnings: readonly Problem[];
  package(name: string): Package | undefined;
  /** The package that a node comes from. Unlike `package`, it is right even when two packages share a name. */
  packageOf(nodeName: string): Package | undefined;
  nodeNames(): Iterable<string>;
  node(name: string): Node | undefined;
  /** The nodes whose `type` this is, found without parsing any flow. */
  nodesOfType(type: string): readonly Node[];
  record(name: string): Shape | undefined;
  signatureOf(service: ServiceNode): Signature;
}
