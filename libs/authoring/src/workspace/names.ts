import { problemError } from "@millrace/core";
import { type Catalog, nodeStem, type Package } from "@millrace/packages";
import type { Place } from "../api.ts";

const WORD = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]{0,99}";
const FOLDER = `${WORD}(?:\\.${WORD})*`;
const FORMS = {
  package: [/^[A-Za-z0-9_][\w.-]{0,99}$/, "Orders"],
  folder: [new RegExp(`^${FOLDER}$`, "u"), "shop.orders"],
  node: [new RegExp(`^${FOLDER}:${WORD}$`, "u"), "shop.orders:submit"],
} as const;

/** Keeps a folder with no nodes in being: in git, in a zip and in the vendor's format. */
export const FOLDER_MARK = /\/(?:\.gitkeep|node\.idf)$/;

export function levelOf({ folder, node }: Place): keyof typeof FORMS {
  return node !== undefined ? "node" : folder !== undefined ? "folder" : "package";
}

export function nameAt({ package: owner, folder, node }: Place): string {
  return node ?? folder ?? owner;
}

export function requireWellFormed(place: Place): void {
  const [form, example] = FORMS[levelOf(place)];
  if (form.test(nameAt(place))) return;
  throw problemError("BAD_INPUT", `"${nameAt(place)}" is not the name of a ${levelOf(place)}`, {
    hint: `use letters, digits, _ and -, as in ${example}`,
  });
}

export function folderPath(folder: string): string {
  return `ns/${folder.replaceAll(".", "/")}`;
}

/** The names of a package's nodes that are at a place or under it. */
export function nodesAt(owner: Package, { folder, node }: Place): string[] {
  const isUnder = (name: string): boolean => name.startsWith(`${folder}:`) || name.startsWith(`${folder}.`);
  return owner
    .nodeNames()
    .filter((name) => (node === undefined ? folder === undefined || isUnder(name) : name === node));
}

export function requireUnused(catalog: Catalog, owner: Package, name: string): void {
  const stem = nodeStem(name);
  const isOnDisk = [".yaml", ".ts", "/node.ndf"].some((ending) => owner.files.read(stem + ending));
  const holder = catalog.packageOf(name) ?? (isOnDisk ? owner : undefined);
  if (holder) throw problemError("CONFLICT", `${holder.name} already has a node named ${name}`);
}
