import { problemError } from "@millrace/core";
import { type Catalog, isServiceNode, type Node, nodeStem, type Package } from "@millrace/packages";
import type { Place, RequestOf } from "../api.ts";
import { referencesOf, renameReferences } from "../references.ts";
import type { Changes } from "./changes.ts";
import { folderPath, levelOf, nodesAt, requireUnused, requireWellFormed } from "./names.ts";
import { usagesOf } from "./outline.ts";
import { packageNamed, StoredNode } from "./stored-node.ts";
import { textOf } from "./text-files.ts";
import type { Workspace } from "./workspace.ts";

/** New names by old. */
type Renaming = ReadonlyMap<string, string>;

export interface Planning {
  readonly workspace: Workspace;
  readonly catalog: Catalog;
  readonly changes: Changes;
}

export function planRemoval(place: Place, planning: Planning): void {
  const { catalog, changes } = planning;
  const owner = packageNamed(catalog, place.package);
  if (levelOf(place) === "package") requireDispensable(owner, planning);
  const paths = pathsAt(owner, place);
  if (paths.length === 0)
    throw problemError("NOT_FOUND", `${owner.name} has no ${place.node ?? place.folder}`);
  changes.remove(owner, paths);
  if (levelOf(place) !== "package") keepInBeing(owner, paths, changes);
}

export async function planRelocation(
  { from, to, copy }: RequestOf<"relocate">,
  planning: Planning,
): Promise<void> {
  const { catalog, changes, workspace } = planning;
  requireWellFormed(to);
  if (levelOf(from) !== levelOf(to))
    throw problemError("BAD_INPUT", `a ${levelOf(from)} cannot become a ${levelOf(to)}`);
  const source = packageNamed(catalog, from.package);
  const isPackage = levelOf(from) === "package";
  if (isPackage && !copy) requireDispensable(source, planning);
  const target = isPackage
    ? workspace.newPackage(to.package, { deployed: source.files.directory === undefined })
    : packageNamed(catalog, to.package);
  if (source === target && `${to.folder}.`.startsWith(`${from.folder}.`) && from.folder !== undefined)
    throw problemError("BAD_INPUT", `${from.folder} cannot go into itself`);

  const { nameOf, pathOf } = mappingOf(from, to, copy);
  const renaming: Renaming = new Map(nodesAt(source, from).map((name) => [name, nameOf(name)]));
  for (const [name, fresh] of renaming)
    if (copy || fresh !== name || source === target) requireUnused(catalog, target, fresh);

  const paths = pathsAt(source, from);
  if (paths.length === 0)
    throw problemError("NOT_FOUND", `${source.name} has no ${from.node ?? from.folder}`);
  if (!copy) changes.remove(source, paths);
  if (!copy && !isPackage) keepInBeing(source, paths, changes);
  for (const path of paths) changes.write(target, pathOf(path), source.files.read(path) ?? null);
  if (isPackage && !copy) return;

  for (const name of renaming.keys())
    carry(new StoredNode(source, source.node(name) as Node), { target, renaming, isPackage }, changes);
  if (isPackage) renameInSettings(source, target, renaming, changes);
  if (!copy) await correctUsers(renaming, planning);
}

function requireDispensable(owner: Package, { catalog, workspace }: Planning): void {
  workspace.requireRemovable(owner);
  const dependants = catalog.packages.filter(({ settings }) => Object.hasOwn(settings.requires, owner.name));
  if (dependants.length > 0)
    throw problemError(
      "CONFLICT",
      `${owner.name} is required by ${dependants.map(({ name }) => name).join(", ")}`,
    );
}

function pathsAt(owner: Package, { folder, node: name }: Place): readonly string[] {
  if (name === undefined) return owner.files.paths(folder === undefined ? "" : folderPath(folder));
  const node = owner.node(name);
  return node ? new StoredNode(owner, node).paths : [];
}

/** A package with no settings file exists only by its ns folder. */
function keepInBeing(owner: Package, removed: readonly string[], changes: Changes): void {
  const hasSettings = owner.files.read("package.yaml") ?? owner.files.read("manifest.v3");
  if (!hasSettings && owner.files.paths("ns").length === removed.length)
    changes.write(owner, "ns/.gitkeep", new Uint8Array());
}

/** All packages share one namespace, so the copy of a package gets a top folder of its own. */
function mappingOf(
  from: Place,
  to: Place,
  copy: boolean,
): Record<"nameOf" | "pathOf", (old: string) => string> {
  const swap = (old: string, fresh: string) => (text: string) =>
    text.startsWith(old) ? fresh + text.slice(old.length) : text;
  if (from.node !== undefined && to.node !== undefined)
    return { nameOf: swap(from.node, to.node), pathOf: swap(nodeStem(from.node), nodeStem(to.node)) };
  if (from.folder !== undefined && to.folder !== undefined)
    return {
      nameOf: swap(from.folder, to.folder),
      pathOf: swap(folderPath(from.folder), folderPath(to.folder)),
    };
  if (!copy) return { nameOf: swap("", ""), pathOf: swap("", "") };
  const top = to.package.replace(/^./, (first) => first.toLowerCase()).replaceAll(".", "_");
  return {
    nameOf: (name) => top + (name.includes(":") ? "." : ":") + name,
    pathOf: swap("ns/", `ns/${top}/`),
  };
}

/** Makes the files that were copied byte for byte right for their new place. */
function carry(
  stored: StoredNode,
  { target, renaming, isPackage }: { target: Package; renaming: Renaming; isPackage: boolean },
  changes: Changes,
): void {
  const { node, owner } = stored;
  const name = renaming.get(node.name) as string;
  const isElsewhere = target !== owner && !isPackage;
  if (node.kind === "java" && (name !== node.name || isElsewhere))
    throw problemError(
      "UNSUPPORTED",
      `${node.name} is a Java service, which is tied to its class and cannot be moved or copied`,
    );
  const stem = nodeStem(name);
  if (stored.editing !== "fixed" && node.kind !== "broken" && node.kind !== "other") {
    const edited = { ...renamed(node, renaming), ...(stored.isInXml && { name, package: target.name }) };
    stored.write(edited, changes, {
      owner: target,
      stem,
      dialect: (isPackage ? owner : target).settings.dialect,
    });
  }
  for (const path of textualPaths(stored)) {
    const text = renamedIn(stored.text(path), renaming);
    changes.writeText(target, stem + path.slice(stored.stem.length), text, owner.files.read(path));
    if (/from\s+["']\./.test(text) && stem.replace(/[^/]*$/, "") !== stored.stem.replace(/[^/]*$/, ""))
      changes.warnings.push(`${name} imports by relative paths, which may now lead elsewhere`);
  }
  const template = isServiceNode(node) && isElsewhere ? node.settings.template : undefined;
  const templatePath = template && `templates/${template.name}.${template.type}`;
  const content = templatePath && owner.files.read(templatePath);
  if (templatePath && content && !target.files.read(templatePath))
    changes.write(target, templatePath, content);
}

async function correctUsers(renaming: Renaming, { catalog, changes }: Planning): Promise<void> {
  const changed = new Set([...renaming].filter(([name, fresh]) => name !== fresh).map(([name]) => name));
  const usages = changed.size > 0 ? await usagesOf(catalog, changed) : [];
  for (const { name, kind } of new Map(usages.map((usage) => [usage.name, usage])).values()) {
    if (kind === "package") {
      const owner = packageNamed(catalog, name);
      renameInSettings(owner, owner, renaming, changes);
    } else if (!renaming.has(name)) correctUser(StoredNode.afresh(catalog, name), renaming, changes);
  }
}

function correctUser(stored: StoredNode, renaming: Renaming, changes: Changes): void {
  if (stored.editing !== "fixed" && referencesOf(stored.node).some(({ name }) => renaming.has(name)))
    stored.write(renamed(stored.node, renaming), changes);
  for (const path of textualPaths(stored))
    changes.writeText(stored.owner, path, renamedIn(stored.text(path), renaming));
}

function renameInSettings(source: Package, target: Package, renaming: Renaming, changes: Changes): void {
  for (const path of ["package.yaml", "manifest.v3"]) {
    const content = source.files.read(path);
    if (content) changes.writeText(target, path, renamedIn(textOf(content, path), renaming), content);
  }
}

/** The files of a node that the step model does not cover, where names are corrected as words. */
function textualPaths({ paths, node, editing }: StoredNode): string[] {
  const isOpaque = editing === "fixed" || node.kind === "other";
  return paths.filter((path) => /\.ts$|\.test\.yaml$/.test(path) || (isOpaque && path === node.file));
}

function renamed(node: Node, renaming: Renaming): Node {
  return renameReferences(node, ({ name }) => renaming.get(name) ?? name);
}

function renamedIn(text: string, renaming: Renaming): string {
  return text.replace(
    /(?<![\p{L}\p{N}_.-])[\p{L}\p{N}_.-]+:[\p{L}\p{N}_-]+/gu,
    (name) => renaming.get(name) ?? name,
  );
}
