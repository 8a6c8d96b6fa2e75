import type { PackageOutline, Place } from "@millrace/authoring/api";
import type { Row } from "../ui/rows.tsx";
import { folderOf, type ItemKind, leafOf, matcherOf } from "./nodes.tsx";

/** A package, a folder or a node, as a row of the namespace. */
export interface Item extends Row {
  readonly label: string;
  readonly kind: ItemKind;
  readonly place: Place;
}

export const keyOfPlace = ({ package: owner, folder, node }: Place): string =>
  [owner, node ?? folder].filter(Boolean).join("/");

/** `a.b` gives `a` and `a.b`. */
export function foldersDownTo(folder: string): string[] {
  return folder
    .split(".")
    .filter(Boolean)
    .map((_, depth, parts) => parts.slice(0, depth + 1).join("."));
}

export function nodesAt(
  packages: readonly PackageOutline[],
  { package: owner, folder, node }: Place,
): string[] {
  const names = packages.find(({ name }) => name === owner)?.nodes.map(([name]) => name) ?? [];
  return names.filter((name) =>
    node ? name === node : folder === undefined || foldersDownTo(folderOf(name)).includes(folder),
  );
}

/** A search shows only what matches it, with the way to each match open. */
export function itemsOf(
  packages: readonly PackageOutline[],
  search: string,
  isOpen: (key: string) => boolean,
): Item[] {
  const isSearching = search.trim() !== "";
  const matches = matcherOf(search);
  return packages.flatMap((owner) => {
    const rowOf = (label: string, kind: ItemKind, depth: number, within: Omit<Place, "package">): Item => {
      const place = { package: owner.name, ...within };
      const key = keyOfPlace(place);
      return { key, label, kind, depth, place, isOpen: within.node ? undefined : isSearching || isOpen(key) };
    };
    const root = rowOf(owner.name, "package", 0, {});
    if (!root.isOpen) return root;
    const nodes = owner.nodes
      .filter(([name]) => matches(`${owner.name} ${name}`))
      .sort(([a], [b]) => a.localeCompare(b));
    if (isSearching && nodes.length === 0 && !matches(owner.name)) return [];

    const nodesIn = Map.groupBy(nodes, ([name]) => folderOf(name));
    const folders = new Set(
      [...nodesIn.keys(), ...(isSearching ? [] : owner.folders)].flatMap(foldersDownTo),
    );
    const foldersIn = Map.groupBy(
      [...folders].sort((a, b) => a.localeCompare(b)),
      (folder) => foldersDownTo(folder).at(-2) ?? "",
    );
    const rowsIn = (parent: string, depth: number): Item[] => [
      ...(foldersIn.get(parent) ?? []).flatMap((folder) => {
        const row = rowOf(folder.split(".").at(-1) ?? "", "folder", depth, { folder });
        return [row, ...(row.isOpen ? rowsIn(folder, depth + 1) : [])];
      }),
      ...(nodesIn.get(parent) ?? []).map(([node, kind]) => rowOf(leafOf(node), kind, depth, { node })),
    ];
    return [root, ...rowsIn("", 1)];
  });
}
