import type { PackageFiles } from "./model/package.ts";

const thisTurn = new Map<PackageFiles, Map<string, Uint8Array | undefined>>();

/**
 * For a file that every request needs, and that may be edited at any time. A busy server answers many
 * requests in one turn of the event loop, and they share one read.
 */
export function readOften(files: PackageFiles, path: string): Uint8Array | undefined {
  if (thisTurn.size === 0) setImmediate(() => thisTurn.clear());
  const known = thisTurn.get(files) ?? new Map<string, Uint8Array | undefined>();
  thisTurn.set(files, known);
  if (!known.has(path)) known.set(path, files.read(path));
  return known.get(path);
}
