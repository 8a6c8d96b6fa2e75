import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const projectRoot = join(import.meta.dirname, "../..");

type Names = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly dependencies?: Names;
}

export interface Member extends Manifest {
  /** From the project's root. */
  readonly folder: string;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(projectRoot, folder, "package.json"), "utf8")) as Manifest;
}

/** The workspace packages that a release holds: the command, what users import, and all that those need. */
export function releasedMembers(): Member[] {
  const all = globSync(["{libs,services}/*/package.json", "proto/package.json"], { cwd: projectRoot }).map(
    (file) => ({ ...readManifest(dirname(file)), folder: dirname(file) }),
  );
  const needed = new Set(["@millrace/cli", "@millrace/client", "@millrace/sdk"]);
  for (const name of needed) {
    const { dependencies = {} } = all.find((member) => member.name === name) ?? {};
    for (const dependency of Object.keys(dependencies)) needed.add(dependency);
  }
  return all.filter(({ name }) => needed.has(name));
}

/** What the root manifest must list, since a release is one npm package. */
export function outsideDependencies(): Names {
  const all = releasedMembers().flatMap(({ dependencies = {} }) => Object.entries(dependencies));
  const outside = all.filter(([, range]) => !range.startsWith("workspace:"));
  return Object.fromEntries(outside.sort(([a], [b]) => a.localeCompare(b)));
}
