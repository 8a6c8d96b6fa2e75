import { describeProblem, type MaybePromise, type Problem } from "@millrace/core";
import type { Catalog, Package } from "@millrace/packages";

/** One line of what `millrace check` reports. */
export interface CheckedService {
  readonly name: string;
  readonly package: string;
  readonly status: "ready" | "blocked" | "broken";
  readonly missing: readonly string[];
}

export type ServiceCheck = (catalog: Catalog) => MaybePromise<readonly CheckedService[]>;

export interface Review {
  /** Each of these stops a deployment that is not forced. */
  readonly faults: string[];
  readonly warnings: string[];
}

/**
 * A package from another server often has services that cannot run here, so a blocked service is
 * only a warning. It is a fault when the service ran until now.
 */
export async function review(
  arriving: readonly Package[],
  { before, after }: { readonly before: Catalog; readonly after: Catalog },
  check: ServiceCheck,
): Promise<Review> {
  const faults = arriving.flatMap(loadingProblems).map(describeProblem);
  const warnings: string[] = [];

  const known = new Set(before.warnings.map(describeProblem));
  for (const problem of after.warnings) {
    const text = describeProblem(problem);
    // NOT_FOUND is a requirement that is not met, which takes a whole package out of use.
    if (problem.code === "NOT_FOUND" && !known.has(text)) faults.push(text);
    else if (!known.has(text) || arriving.some((one) => !after.packages.includes(one))) warnings.push(text);
  }

  const wasReady = new Set(
    (await check(before)).filter(({ status }) => status === "ready").map(({ name }) => name),
  );
  for (const { name, package: owner, status, missing } of await check(after)) {
    if (status !== "blocked") continue;
    const needs = missing.length > 0 ? `: it needs ${missing.join(", ")}` : "";
    if (wasReady.has(name)) faults.push(`${name} runs now, and would be blocked${needs}`);
    else if (arriving.some((one) => one.name === owner)) warnings.push(`${name} is blocked${needs}`);
  }
  return { faults, warnings };
}

function loadingProblems(arriving: Package): Problem[] {
  const nodes = arriving.nodeNames().map((name) => arriving.node(name));
  return [...arriving.problems, ...nodes.flatMap((node) => (node?.kind === "broken" ? node.problems : []))];
}
