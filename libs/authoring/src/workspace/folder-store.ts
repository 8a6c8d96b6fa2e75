import { randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { messageOf, ProblemError, problemError } from "@millrace/core";
import type { FileChanges } from "./changes.ts";

/**
 * Every new file is first written beside its place, so a full disk or a missing permission changes nothing.
 * It is synchronous so that no reload can see half of it.
 */
export function writeFolders(folders: readonly { directory: string; files: FileChanges }[]): void {
  const staged: { temporary: string; target: string }[] = [];
  try {
    for (const { directory, files } of folders) {
      mkdirSync(directory, { recursive: true });
      for (const [path, content] of files) {
        if (!content) continue;
        const target = placeInside(directory, path);
        const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
        mkdirSync(dirname(target), { recursive: true });
        staged.push({ temporary, target });
        writeFileSync(temporary, content, {
          flush: true,
          mode: statSync(target, { throwIfNoEntry: false })?.mode,
        });
      }
    }
    for (const { temporary, target } of staged) renameSync(temporary, target);
    for (const { directory, files } of folders)
      for (const [path, content] of files) if (!content) removeFile(directory, path);
  } catch (cause) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    if (cause instanceof ProblemError) throw cause;
    throw problemError("CONFLICT", `the package's folder cannot be written: ${messageOf(cause)}`, {
      hint: "deploy the package, and each save will make a new version",
    });
  }
}

/** Where a path really is, as long as no symbolic link takes it out of the package. */
function placeInside(directory: string, path: string): string {
  const wanted = join(directory, path);
  let existing = wanted;
  while (!existsSync(existing)) existing = dirname(existing);
  const real = realpathSync(existing) + wanted.slice(existing.length);
  if (real.startsWith(realpathSync(directory) + sep)) return real;
  throw problemError("BAD_INPUT", `${path} leads out of its package`);
}

/** The folders that this leaves empty go too. */
function removeFile(directory: string, path: string): void {
  rmSync(join(directory, path), { force: true });
  try {
    for (let folder = dirname(join(directory, path)); folder.startsWith(directory); folder = dirname(folder))
      rmdirSync(folder);
  } catch {
    // The first folder that still holds something ends the climb.
  }
}
