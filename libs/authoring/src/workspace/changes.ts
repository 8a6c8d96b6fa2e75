import type { Package } from "@millrace/packages";
import { bytesOf, textOf } from "./text-files.ts";

/** New contents by path. Null removes a file. */
export type FileChanges = Map<string, Uint8Array | null>;

/** What one action does to the files of some packages. Nothing is stored until all of it is known. */
export class Changes {
  readonly warnings: string[] = [];
  /** By name, since one package may have been opened twice. */
  readonly #packages = new Map<string, { owner: Package; files: FileChanges }>();

  get packages(): { readonly owner: Package; readonly files: FileChanges }[] {
    return [...this.#packages.values()].filter(({ files }) => files.size > 0);
  }

  /** A file as it will be once the changes are stored. */
  read(owner: Package, path: string): Uint8Array | undefined {
    const changed = this.#packages.get(owner.name)?.files;
    return changed?.has(path) ? (changed.get(path) ?? undefined) : owner.files.read(path);
  }

  write(owner: Package, path: string, content: Uint8Array | null): void {
    const entry = this.#packages.get(owner.name) ?? { owner, files: new Map() };
    this.#packages.set(owner.name, entry);
    entry.files.set(path, content);
  }

  /** The text is encoded like the file that it comes from. If it is the same, so are the bytes. */
  writeText(owner: Package, path: string, text: string, origin = owner.files.read(path)): void {
    const content = origin && textOf(origin, path) === text ? origin : bytesOf(text, path, origin);
    const stored = owner.files.read(path);
    if (!stored || Buffer.compare(stored, content) !== 0) this.write(owner, path, content);
  }

  remove(owner: Package, paths: readonly string[]): void {
    for (const path of paths) this.write(owner, path, null);
  }
}
