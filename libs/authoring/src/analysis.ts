import { type Abilities, findingOf, inspectNode } from "@millrace/check";
import type { Shape } from "@millrace/flow";
import { type Catalog, isServiceNode, type Node, type Package } from "@millrace/packages";
import type { Analysis, ServiceOutline } from "./api.ts";
import { definitionOf } from "./definition.ts";
import { recordsNamedBy, referencesOf } from "./references.ts";

/** Everything that a node can refer to. */
export interface Surroundings {
  readonly catalog: Catalog;
  readonly abilities: Abilities;
}

export function builtinOutlines({ builtins }: Abilities): ServiceOutline[] {
  return builtins.map(({ name, spec, signature }) => ({ name, summary: spec.summary, signature }));
}

export async function analysisOf(
  yaml: string,
  node: Node,
  owner: Package,
  surroundings: Surroundings,
): Promise<Analysis> {
  const { catalog, abilities } = surroundings;
  if (node.kind === "broken")
    return {
      yaml,
      findings: node.problems.map((problem) => findingOf(problem, "error")),
      services: [],
      records: [],
    };
  const names = new Set(referencesOf(node).map(({ name }) => name));
  const services = [
    ...[...names].flatMap((name) => serviceOutline(name, catalog) ?? []),
    ...builtinOutlines(abilities).filter(({ name }) => names.has(name)),
  ];
  const shapes = services.flatMap(({ signature }) => [signature.input, signature.output]);
  const records = recordsFrom([...names, ...recordsNamedBy(shapes)], catalog);
  // Each analysis opens its package anew, which must not count as a second one with the same names.
  const { findings } = await inspectNode(
    node,
    { catalog, owner: catalog.packageOf(node.name) ?? owner },
    abilities,
  );
  return { yaml, definition: definitionOf(node), findings, services, records };
}

function serviceOutline(name: string, catalog: Catalog): ServiceOutline | undefined {
  const node = catalog.node(name);
  if (!node || !("signature" in node)) return undefined;
  return {
    name,
    summary: node.comment,
    signature: isServiceNode(node) ? catalog.signatureOf(node) : node.signature,
  };
}

function recordsFrom(names: readonly string[], catalog: Catalog): { name: string; shape: Shape }[] {
  const reached = new Set(names);
  const records = [];
  for (const name of reached) {
    const shape = catalog.record(name);
    if (!shape) continue;
    records.push({ name, shape });
    for (const inner of recordsNamedBy([shape])) reached.add(inner);
  }
  return records;
}
