import { type Problem, problemError, problemOf } from "@millrace/core";
import type { DialectName } from "@millrace/flow";
import type { BrokenNode } from "./model/node.ts";
import type { PackageFiles } from "./model/package.ts";
import { YamlMistakes } from "./yaml/tree.ts";

/** What a node is told about itself. None of it is in its file. */
export interface NodeIdentity {
  readonly name: string;
  readonly package: string;
  /** From the package's root. */
  readonly file: string;
  /** The package's, if it names one. */
  readonly dialect?: DialectName;
}

/** How positions name a file. They reach callers in errors, so they do not say where the package is kept. */
export function displayPath(packageName: string, file: string): string {
  return `${packageName}/${file}`;
}

export function readRequired(files: PackageFiles, path: string): Uint8Array {
  const content = files.read(path);
  if (!content) throw problemError("INVALID_DEFINITION", `${path} is missing`);
  return content;
}

/** Whatever went wrong while reading a file, as faults of that file. */
export function definitionProblems(error: unknown, file: string): Problem[] {
  const problems = error instanceof YamlMistakes ? error.problems : [problemOf(error)];
  return problems.map((problem) => ({
    ...problem,
    code: problem.code === "BAD_INPUT" ? "INVALID_DEFINITION" : problem.code,
    at: { file, line: 1, column: 1, ...problem.at },
  }));
}

export function nameOf({ dialect: _, ...named }: NodeIdentity): Omit<NodeIdentity, "dialect"> {
  return named;
}

export function brokenNode(identity: NodeIdentity, type: string, problems: readonly Problem[]): BrokenNode {
  return { ...nameOf(identity), kind: "broken", type, problems };
}
