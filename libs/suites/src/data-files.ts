import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readPipelineFile } from "@millrace/content";
import { defaultLimits, messageOf, problemError } from "@millrace/core";
import { entriesOf } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";

/**
 * The pipeline in a file that a suite names. The name starts at the test project's root, which nothing
 * marks, so each folder from the suite's own upwards is tried.
 */
export async function readDataFile(name: string, suiteFile: string): Promise<DataRecord> {
  const parts = name.split(/[\\/]/).filter(Boolean);
  for (let folder = dirname(resolve(suiteFile)); ; folder = dirname(folder)) {
    const path = findIgnoringCase(folder, parts);
    if (path !== undefined) return readPipelineFile(readFile(path), name, defaultLimits);
    if (folder === dirname(folder)) break;
  }
  throw problemError(
    "NOT_FOUND",
    `there is no file ${name} in the folder of ${suiteFile}, or in any above it`,
  );
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw problemError("UNAVAILABLE", `cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

/** Most suites were written on Windows, where the case of a name does not matter. */
function findIgnoringCase(start: string, parts: readonly string[]): string | undefined {
  try {
    let path = start;
    for (const part of parts) {
      const isThere = statSync(join(path, part), { throwIfNoEntry: false });
      const name = isThere
        ? part
        : entriesOf(path).find((one) => one.name.toLowerCase() === part.toLowerCase())?.name;
      if (name === undefined) return undefined;
      path = join(path, name);
    }
    return statSync(path).isFile() ? path : undefined;
  } catch {
    // A folder above the project may well be closed to this user.
    return undefined;
  }
}
