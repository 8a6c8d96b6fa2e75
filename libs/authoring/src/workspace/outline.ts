import { setImmediate as breathe } from "node:timers/promises";
import { type Catalog, type Node, nodeStem, type Package } from "@millrace/packages";
import { DataRecord, List } from "@millrace/values";
import type { NodeKind, PackageOutline, Usage } from "../api.ts";
import { referencesOf } from "../references.ts";
import { FOLDER_MARK } from "./names.ts";

const SLICE_MS = 5;

/** Reading every node of a large server takes seconds, which other requests must not have to wait out. */
export async function* unhurried<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    yield item;
    if (performance.now() < sliceEnd) continue;
    await breathe();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

const outlines = new WeakMap<Package, Promise<PackageOutline>>();

export async function outlineOf({ packages }: Catalog): Promise<PackageOutline[]> {
  const found = [];
  for await (const owner of unhurried(packages.toSorted((a, b) => a.name.localeCompare(b.name)))) {
    if (!outlines.has(owner)) outlines.set(owner, packageOutline(owner));
    found.push(await (outlines.get(owner) as Promise<PackageOutline>));
  }
  return found;
}

async function packageOutline(owner: Package): Promise<PackageOutline> {
  const paths = new Set(owner.files.paths("ns"));
  const nodes: [string, NodeKind][] = [];
  for await (const name of unhurried(owner.nodeNames())) {
    // A flow.xml tells the kind without being parsed.
    const isFlow = paths.has(`${nodeStem(name)}/flow.xml`);
    nodes.push([name, isFlow ? "flow" : (owner.node(name)?.kind ?? "broken")]);
  }
  const folders = [...paths]
    .filter((path) => FOLDER_MARK.test(path))
    .map((path) => path.split("/").slice(1, -1).join("."));
  return {
    name: owner.name,
    isDeployed: owner.files.directory === undefined,
    nodes,
    folders: folders.filter(Boolean),
  };
}

/** Whatever refers to one of these names. */
export async function usagesOf(catalog: Catalog, names: ReadonlySet<string>): Promise<Usage[]> {
  const usages: Usage[] = [];
  for (const { name, settings } of catalog.packages)
    for (const moment of ["startup", "shutdown"] as const)
      if (settings[moment].some((service) => names.has(service)))
        usages.push({ name, kind: "package", how: `runs it at ${moment}` });
  for await (const name of unhurried(catalog.nodeNames())) {
    const node = catalog.node(name) as Node;
    for (const { how, step } of referencesOf(node).filter((reference) => names.has(reference.name)))
      usages.push({ name, kind: node.kind, how, step });
    if ("definition" in node && mentions(node.definition, names))
      usages.push({ name, kind: node.kind, how: "names it" });
  }
  return usages;
}

/** Triggers, REST resources and scripts keep the names of their services somewhere in their definitions. */
function mentions(value: unknown, names: ReadonlySet<string>): boolean {
  if (typeof value === "string") return names.has(value);
  if (value instanceof List) return value.items.some((item) => mentions(item, names));
  if (!(value instanceof DataRecord)) return false;
  return [...value].some(([key, item]) => key !== "node_nsName" && mentions(item, names));
}
