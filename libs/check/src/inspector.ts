import type { MaybePromise, Problem } from "@millrace/core";
import type { DefinedService } from "@millrace/flow";
import type { Catalog, CodedNode, OtherNode, Package } from "@millrace/packages";

export interface Finding extends Pick<Problem, "message" | "hint" | "at" | "step"> {
  /** An error keeps a service from being ready. A warning is a likely mistake. */
  readonly severity: "error" | "warning";
  /** Tools branch on this: `UNKNOWN_SERVICE`, `SQL_FROM_TEXT`. */
  readonly code: string;
}

/** What one node needs, apart from what its callees need. */
export interface Inspection {
  /** Services that it calls by a fixed name. Whatever blocks them blocks it. */
  readonly calls?: Iterable<string>;
  /** Other things that it needs and cannot have, such as a Java class. Each blocks it, and is ranked. */
  readonly missing?: Iterable<string>;
  readonly findings?: readonly Finding[];
  /** Its definition cannot be loaded. The findings say why. */
  readonly broken?: boolean;
}

export interface InspectionContext {
  readonly catalog: Catalog;
  /** The package that holds the node. It may be out of use, or lose the node's name to another. */
  readonly owner: Package;
}

/** Says whether a node would run, without running it. All nodes of a package are asked before any is awaited. */
export type Inspector<N extends CodedNode | OtherNode = CodedNode> = (
  node: N,
  context: InspectionContext,
) => MaybePromise<Inspection>;

/** What the server that the packages are checked for can run. */
export interface Abilities {
  readonly builtins: readonly DefinedService[];
  /** A kind that has none is blocked, so add one only together with its runner. */
  readonly inspectors?: Readonly<Partial<Record<CodedNode["kind"], Inspector>>>;
  /** By `type`. What they find in a node that is not a service is reported under its package. */
  readonly otherInspectors?: Readonly<Record<string, Inspector<OtherNode>>>;
}

export function errorFinding(code: string, message: string, hint?: string): Finding {
  return { severity: "error", code, message, ...(hint && { hint }) };
}

export function warningFinding(code: string, message: string, hint?: string): Finding {
  return { ...errorFinding(code, message, hint), severity: "warning" };
}

export function findingOf({ code, message, hint, at }: Problem, severity: Finding["severity"]): Finding {
  return { ...errorFinding(code, message, hint), severity, ...(at && { at }) };
}

/** For nodes that would bring calls in on the vendor's server, and do nothing here. */
export function unserved(plural: string): Inspector<OtherNode> {
  return () => ({ findings: [warningFinding("UNSUPPORTED", `${plural} are not supported`)] });
}
