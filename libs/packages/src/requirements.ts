import { didYouMean, type Problem } from "@millrace/core";
import type { Package } from "./model/package.ts";

export interface Requirements {
  /** The packages that can be used, each after the ones that it requires. */
  readonly order: readonly Package[];
  /** The others, each with the reason. */
  readonly leftOut: ReadonlyMap<Package, Problem>;
  readonly warnings: readonly Problem[];
}

/** A package comes from the vendor, and so counts as present, if its name starts with `Wm`. */
const VENDOR_PACKAGE = /^Wm/;

export function resolveRequirements(packages: readonly Package[]): Requirements {
  const leftOut = new Map<Package, Problem>();
  const named = (name: string): Package[] => {
    const byFolder = packages.filter((candidate) => candidate.name === name);
    // A repository is often cloned under another name than the one that its manifest gives.
    return byFolder.length > 0 ? byFolder : packages.filter(({ settings }) => settings.name === name);
  };
  const provider = (name: string): Package | undefined => named(name).find((one) => !leftOut.has(one));

  const reasonToLeaveOut = ({ name, settings }: Package): Problem | undefined => {
    const { fault } = settings;
    if (fault) return { ...fault, message: `the package ${name} is not loaded: ${fault.message}` };
    if (!settings.enabled) return { code: "UNAVAILABLE", message: `the package ${name} is disabled` };
    const unmet = Object.keys(settings.requires).find((one) => !VENDOR_PACKAGE.test(one) && !provider(one));
    if (unmet === undefined) return undefined;
    const exists = named(unmet).length > 0;
    return {
      code: "NOT_FOUND",
      message: `the package ${name} is not loaded: it requires ${unmet}, which is ${exists ? "not loaded" : "missing"}`,
      hint: exists
        ? undefined
        : didYouMean(
            unmet,
            packages.map((other) => other.name),
          ),
    };
  };

  // Leaving one package out can leave another without its requirement.
  for (let before = -1; before < leftOut.size; ) {
    before = leftOut.size;
    for (const candidate of packages) {
      const reason = leftOut.has(candidate) ? undefined : reasonToLeaveOut(candidate);
      if (reason) leftOut.set(candidate, reason);
    }
  }

  const order: Package[] = [];
  const warnings: Problem[] = [];
  const entered = new Set<Package>();
  const place = (current: Package): void => {
    if (entered.has(current) || leftOut.has(current)) return;
    entered.add(current);
    for (const [name, pattern] of Object.entries(current.settings.requires)) {
      const required = provider(name);
      if (!required) continue;
      place(required);
      const { version = "" } = required.settings;
      if (isOlder(version, pattern)) {
        const message = `the package ${current.name} requires ${name} ${pattern}, and gets version ${version}`;
        warnings.push({ code: "CONFLICT", message });
      }
    }
    order.push(current);
  };
  packages.forEach(place);
  return { order, leftOut, warnings };
}

/** Compares the leading numbers only: versions are free text, and `*` matches anything. */
function isOlder(version: string, pattern: string): boolean {
  const actual = version.split(".").map((part) => Number.parseInt(part, 10));
  for (const [position, part] of pattern.split(".").entries()) {
    const difference = (actual[position] ?? 0) - Number.parseInt(part, 10);
    if (difference !== 0) return difference < 0;
  }
  return false;
}
