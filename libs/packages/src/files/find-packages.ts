import { type Dirent, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { problemError } from "@millrace/core";
import { MANIFEST_FILE, NODE_FOLDER, SETTINGS_FILE } from "../layout.ts";
import type { Package } from "../model/package.ts";
import { openPackage } from "../open-package.ts";
import { directoryFiles, entriesOf, ifPresent } from "./directory-files.ts";

/** A package's own folders, where a folder named `ns` is a Java package or part of a web site. */
const CONTENT_FOLDERS = new Set([NODE_FOLDER, "code", "pub", "web", "templates"]);

/** The packages at any depth under these folders, sorted by path. Nothing in them is read yet. */
export function findPackages(directories: readonly string[]): Package[] {
  const found: string[] = [];
  const visited = new Set<string>();

  const search = (directory: string): void => {
    const real = realpathSync.native(directory);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = entriesOf(directory);
    const folders = entries.filter((entry) => isFolder(entry, directory)).map(({ name }) => name);
    const isPackage =
      folders.includes(NODE_FOLDER) ||
      entries.some(({ name }) => name === MANIFEST_FILE || name === SETTINGS_FILE);
    if (isPackage) found.push(directory);
    for (const name of folders.sort()) {
      const skipped =
        name.startsWith(".") || name === "node_modules" || (isPackage && CONTENT_FOLDERS.has(name));
      if (!skipped) search(join(directory, name));
    }
  };

  for (const directory of directories) {
    const status = ifPresent(directory, () => statSync(directory));
    if (!status) throw problemError("NOT_FOUND", `the folder ${directory} does not exist`);
    if (!status.isDirectory()) {
      throw problemError("BAD_INPUT", `${directory} is a file`, {
        hint: "name a folder that holds packages",
      });
    }
    search(resolve(directory));
  }
  return found.sort().map((directory) => openPackage(basename(directory), directoryFiles(directory)));
}

function isFolder(entry: Dirent, parent: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  const path = join(parent, entry.name);
  return ifPresent(path, () => statSync(path).isDirectory()) ?? false;
}
