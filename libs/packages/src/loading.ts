import { type Problem, problemError, problemOf } from "@millrace/core";
import type { DialectName } from "@millrace/flow";
import type { BrokenNode } from "./model/node.ts";
import type { PackageFiles } from "./model/package.ts";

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

/** Whatever went wrong while reading a file, as a fault of that file. */
export function definitionProblem(error: unknown, file: string): Problem {
  const problem = problemOf(error);
  return {
    ...problem,
    code: problem.code === "BAD_INPUT" ? "INVALID_DEFINITION" : problem.code,
    at: { file, line: 1, column: 1, ...problem.at },
  };
}

export function brokenNode(identity: NodeIdentity, type: string, problems: readonly Problem[]): BrokenNode {
  return {
    kind: "broken",
    name: identity.name,
    package: identity.package,
    file: identity.file,
    type,
    problems,
  };
}
