import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { lazy, messageOf, problemError } from "@millrace/core";
import type { PackageFiles } from "../model/package.ts";

/** Folders that tools keep beside a package's own files. */
const TOOL_FOLDERS = new Set([".git", ".svn", ".hg"]);

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"]);

/** Undefined when the path names nothing. Any other failure, such as a missing permission, is a problem. */
export function ifPresent<T>(path: string, access: () => T): T | undefined {
  try {
    return access();
  } catch (cause) {
    if (ABSENT.has((cause as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw problemError("UNAVAILABLE", `cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

export function entriesOf(directory: string): Dirent[] {
  return ifPresent(directory, () => readdirSync(directory, { withFileTypes: true })) ?? [];
}

/** A folder on this machine. Symbolic links are followed as long as they stay inside it. */
export function directoryFiles(path: string): PackageFiles {
  const directory = resolve(path);
  const realRoot = lazy(() => join(realpathSync.native(directory), sep));

  const realPathOf = (relative: string): string | undefined => {
    const real = ifPresent(relative, () => realpathSync.native(join(directory, relative)));
    return real !== undefined && (real + sep).startsWith(realRoot()) ? real : undefined;
  };

  /** `followed` holds the targets of the links that led here, since a link may lead back. */
  const collect = (prefix: string, found: string[], followed: readonly string[]): void => {
    for (const entry of entriesOf(`${directory}/${prefix}`)) {
      const relative = prefix + entry.name;
      const target = entry.isSymbolicLink() ? realPathOf(relative) : undefined;
      if (target !== undefined && followed.includes(target)) continue;
      const kind = target === undefined ? entry : statSync(target);
      if (kind.isFile()) found.push(relative);
      else if (kind.isDirectory() && !TOOL_FOLDERS.has(entry.name)) {
        collect(`${relative}/`, found, target === undefined ? followed : [...followed, target]);
      }
    }
  };

  return {
    location: directory,
    directory,
    paths(folder = "") {
      const found: string[] = [];
      if (realPathOf(folder) !== undefined) collect(folderPrefix(folder), found, []);
      return found.sort();
    },
    read(relative) {
      const real = realPathOf(relative);
      return real === undefined ? undefined : ifPresent(real, () => readFileSync(real));
    },
  };
}

/** What the paths under a folder start with. */
export function folderPrefix(folder: string): string {
  return folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
}
