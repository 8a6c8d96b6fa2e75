import { problemError } from "@millrace/core";
import { memoryFiles, openPackage } from "@millrace/packages";
import { requireName } from "./store.ts";

export interface UnpackedPackage {
  readonly name: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** The shortest path that leads to a package's nodes, manifest or settings. */
const packageRoot = /^((?:[^/]+\/)*?)(?:ns\/|manifest\.v3$|package\.yaml$)/;

/** A package in a folder has that folder's name. One at the root has its own name, or else the given one. */
export function splitPackages(
  files: ReadonlyMap<string, Uint8Array>,
  nameAtRoot?: string,
): UnpackedPackage[] {
  const roots = new Set([...files.keys()].flatMap((path) => packageRoot.exec(path)?.[1] ?? []));
  const outermost = (path: string): string | undefined => {
    for (let end = 0, more = true; more; end = path.indexOf("/", end) + 1, more = end > 0) {
      if (roots.has(path.slice(0, end))) return path.slice(0, end);
    }
    return undefined;
  };
  const packages = new Map<string, UnpackedPackage>();
  for (const [root, entries] of Map.groupBy(files, ([path]) => outermost(path))) {
    if (root === undefined) continue;
    const own = new Map(entries.map(([path, content]) => [path.slice(root.length), content]));
    const name = root.split("/").at(-2) ?? nameOfRoot(own, nameAtRoot);
    requireName("a package", name);
    if (packages.has(name)) throw problemError("BAD_INPUT", `the zip holds two packages named ${name}`);
    packages.set(name, { name, files: own });
  }
  if (packages.size > 0) return [...packages.values()];
  throw problemError("BAD_INPUT", "the zip holds no package", {
    hint: "a package has an ns folder, a package.yaml or a manifest.v3",
  });
}

function nameOfRoot(files: ReadonlyMap<string, Uint8Array>, given: string | undefined): string {
  const name = openPackage("", memoryFiles("the zip", files)).settings.name ?? given;
  if (name !== undefined && !/[/\\]/.test(name)) return name;
  throw problemError("BAD_INPUT", "the package at the root of the zip needs a name without slashes");
}
