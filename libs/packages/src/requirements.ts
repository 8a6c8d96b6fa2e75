import { didYouMean, type Problem } from "@millrace/core";
import type { Exclusion, Package } from "./model/package.ts";

export interface Requirements {
  /** The packages that can be used, each after the ones that it requires. */
  readonly order: readonly Package[];
  /** The others, each with the reason. */
  readonly leftOut: ReadonlyMap<Package, Exclusion>;
  readonly warnings: readonly Problem[];
}

/** A package comes from the vendor, and so counts as present, if its name starts with `Wm`. */
const VENDOR_PACKAGE = /^Wm/;

export function resolveRequirements(packages: readonly Package[]): Requirements {
  const leftOut = new Map<Package, Exclusion>();
  const named = (name: string): Package[] => {
    const byFolder = packages.filter((candidate) => candidate.name === name);
    // A repository is often cloned under another name than the one that its manifest gives.
    return byFolder.length > 0 ? byFolder : packages.filter(({ settings }) => settings.name === name);
  };
  const provider = (name: string): Package | undefined => named(name).find((one) => !leftOut.has(one));

  const reasonToLeaveOut = ({ name, settings }: Package): Exclusion | undefined => {
    const { fault } = settings;
    const notLoaded = `the package ${name} is not loaded`;
    if (fault) return { needs: name, problem: { ...fault, message: `${notLoaded}: ${fault.message}` } };
    if (!settings.enabled)
      return { needs: name, problem: { code: "UNAVAILABLE", message: `the package ${name} is disabled` } };
    const needs = Object.keys(settings.requires).find((one) => !VENDOR_PACKAGE.test(one) && !provider(one));
    if (needs === undefined) return undefined;
    const exists = named(needs).length > 0;
    const message = `${notLoaded}: it requires ${needs}, which is ${exists ? "not loaded" : "missing"}`;
    const names = packages.map((other) => other.name);
    return {
      needs,
      problem: { code: "NOT_FOUND", message, hint: exists ? undefined : didYouMean(needs, names) },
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
