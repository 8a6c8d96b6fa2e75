import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, lstatSync, mkdirSync } from "node:fs";
import { mkdtemp, rename, rm } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { messageOf, problemError } from "@millrace/core";

/** A short name that changes when any part does. */
export function digestOf(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 24);
}

/** The first usable one of: the chosen folder, the user's cache folder, a private one among the temporary files. */
export function cacheRoot(chosen: string | undefined): string {
  const candidates = chosen
    ? [() => writable(resolve(chosen))]
    : [
        () => writable(join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "millrace")),
        () => own(writable(join(tmpdir(), `millrace-cache-${process.getuid?.() ?? "user"}`))),
      ];
  const faults: string[] = [];
  for (const candidate of candidates) {
    try {
      return candidate();
    } catch (error) {
      faults.push(messageOf(error));
    }
  }
  throw problemError("UNAVAILABLE", `there is no folder to keep compiled Java in: ${faults.join("; ")}`, {
    hint: "set MILLRACE_CACHE_FOLDER to a folder that this user can write to",
  });
}

/**
 * The folder of this name, which `fill` makes if it is not there yet. It appears whole or not at all,
 * so processes that start together can all build it, and the first to finish wins.
 */
export async function cachedFolder(
  root: string,
  name: string,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const folder = join(root, name);
  if (existsSync(folder)) return folder;
  const draft = await mkdtemp(join(root, "draft-"));
  try {
    await fill(draft);
    await rename(draft, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
    return folder;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

function writable(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  accessSync(folder, constants.W_OK);
  return folder;
}

/** Anyone can make a folder among the temporary files, and what lies in this one gets run. */
function own(folder: string): string {
  const { uid } = lstatSync(folder);
  if (uid !== (process.getuid?.() ?? uid)) throw new Error(`${folder} belongs to another user`);
  return folder;
}
