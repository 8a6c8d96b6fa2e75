import { randomUUID } from "node:crypto";
import { lazy, type Problem } from "@millrace/core";
import { findPackages } from "./files/find-packages.ts";
import type { Node } from "./model/node.ts";
import type { Catalog, Package } from "./model/package.ts";
import { resolveRequirements } from "./requirements.ts";
import { TRIGGER_SPEC, triggerSpec } from "./trigger-spec.ts";

/** The catalog of every package under these folders. */
export function loadCatalog(directories: readonly string[]): Catalog {
  return createCatalog(findPackages(directories));
}

/** Where two packages define one name, the earlier wins. Without an `id`, the catalog gets one of its own. */
export function createCatalog(candidates: readonly Package[], id: string = randomUUID()): Catalog {
  const requirements = resolveRequirements(candidates);
  const inUse = candidates.filter((candidate) => !requirements.leftOut.has(candidate));
  const index = lazy(() => indexOwners(inUse));
  const warnings = lazy(() => [
    ...[...requirements.leftOut.values()].map(({ problem }) => problem),
    ...requirements.warnings,
    ...index().duplicates,
  ]);
  const packageOf = (name: string): Package | undefined => index().owners.get(name);
  const node = (name: string): Node | undefined => packageOf(name)?.node(name);

  return {
    id,
    candidates,
    packages: requirements.order,
    leftOut: requirements.leftOut,
    get warnings() {
      return warnings();
    },
    package: (name) => inUse.find((candidate) => candidate.name === name),
    packageOf,
    nodeNames: () => index().owners.keys(),
    node,
    nodesOfType: (type) =>
      inUse.flatMap((owner) => owner.nodesOfType(type).filter(({ name }) => packageOf(name) === owner)),
    record(name) {
      const found = node(name);
      return found?.kind === "record" ? found.shape : undefined;
    },
    signatureOf(service) {
      if (service.specification === TRIGGER_SPEC) return triggerSpec;
      const specification = service.specification === undefined ? undefined : node(service.specification);
      return specification && "signature" in specification ? specification.signature : service.signature;
    },
  };
}

function indexOwners(packages: readonly Package[]): { owners: Map<string, Package>; duplicates: Problem[] } {
  const owners = new Map<string, Package>();
  const duplicates: Problem[] = [];
  for (const candidate of packages) {
    for (const name of candidate.nodeNames()) {
      const first = owners.get(name);
      if (first) duplicates.push(definedTwice(name, first, candidate));
      else owners.set(name, candidate);
    }
  }
  return { owners, duplicates };
}

export function definedTwice(name: string, winner: Package, loser: Package): Problem {
  const [used, ignored] = [winner.files.location, loser.files.location];
  return {
    code: "CONFLICT",
    message: `${name} is defined twice: the one in ${used} is used, not the one in ${ignored}`,
  };
}
