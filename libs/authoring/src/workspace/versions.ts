import type { PackageRegistry, StoredFile } from "@millrace/contracts";
import type { FileChange, RequestOf } from "../api.ts";
import { textOf } from "./text-files.ts";

const MAX_FILE_BYTES = 1024 * 1024;
const MAX_BYTES_SHOWN = 8 * MAX_FILE_BYTES;

/** The files that differ between two deployed versions. Without `before`, all files of the other. */
export async function compareVersions(
  registry: PackageRegistry,
  { name, before, after }: RequestOf<"compareVersions">,
): Promise<FileChange[]> {
  const filesOf = async (version: number | undefined): Promise<Map<string, StoredFile>> =>
    new Map((version ? await registry.listFiles({ name, version }) : []).map((file) => [file.path, file]));
  const [older, newer] = await Promise.all([filesOf(before), filesOf(after)]);
  let allowance = MAX_BYTES_SHOWN;

  const textIn = async (file: StoredFile | undefined): Promise<string | null | undefined> => {
    if (!file) return undefined;
    if (file.size > Math.min(MAX_FILE_BYTES, allowance)) return null;
    allowance -= file.size;
    const [bytes = new Uint8Array()] = await registry.readFiles({ digests: [file.digest] });
    try {
      const text = textOf(bytes, file.path);
      return text.includes("\0") ? null : text;
    } catch {
      return null;
    }
  };

  const changes: FileChange[] = [];
  for (const path of [...new Set([...older.keys(), ...newer.keys()])].sort()) {
    const [was, is] = [older.get(path), newer.get(path)];
    if (was?.digest !== is?.digest)
      changes.push({ path, before: await textIn(was), after: await textIn(is) });
  }
  return changes;
}
