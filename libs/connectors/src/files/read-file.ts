import { readdir } from "node:fs/promises";
import { posix } from "node:path";
import { catalogCapability } from "@millrace/contracts";
import type { Frame } from "@millrace/flow";
import type { PackageFiles } from "@millrace/packages";
import { collect } from "../content.ts";
import { networkCapability } from "../network/network.ts";
import { foldersCapability } from "./folders.ts";

/**
 * Flows read their own resources as `packages/Name/…`, which is where the vendor's server keeps them.
 * `ns/` stays out of reach, because connection nodes hold passwords.
 */
function packagedPath(caller: Frame, name: string): { files: PackageFiles; path: string } | undefined {
  const [top, packageName = "", ...rest] = posix.normalize(name.replaceAll("\\", "/")).split("/");
  const path = rest.filter(Boolean).join("/");
  if (top !== "packages" || !path || /^ns(?:\/|$)/i.test(path)) return undefined;
  const files = caller.execution.environment.capabilities
    .find(catalogCapability)
    ?.package(packageName)?.files;
  return files && { files, path };
}

export function readPackaged(caller: Frame, name: string): Uint8Array | undefined {
  const packaged = packagedPath(caller, name);
  return packaged?.files.read(packaged.path);
}

/** The files at any depth in a folder of a package. */
export function packagedFilesUnder(caller: Frame, folder: string): string[] {
  const packaged = packagedPath(caller, folder);
  return packaged?.files.paths(packaged.path).map((path) => posix.relative(packaged.path, path)) ?? [];
}

export async function readWholeFile(caller: Frame, name: string): Promise<Uint8Array> {
  const { maxTransferBytes } = caller.need(networkCapability);
  return (
    readPackaged(caller, name) ?? collect(caller.need(foldersCapability).read(name), name, maxTransferBytes)
  );
}

/** Sorted names, without those of subfolders. */
export async function filesIn(caller: Frame, folder: string): Promise<string[]> {
  const entries = await caller
    .need(foldersCapability)
    .with(folder, "read", (path) => readdir(path, { withFileTypes: true }));
  return entries.flatMap((entry) => (entry.isDirectory() ? [] : entry.name)).sort();
}
