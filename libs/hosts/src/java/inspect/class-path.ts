import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { ClassFile } from "./class-file.ts";

export interface FoundClass {
  readonly file: ClassFile;
  /** The folder or jar. */
  readonly origin: string;
  readonly isInJar: boolean;
}

type Reader = (path: string) => Uint8Array | undefined;

/** Reads classes from folders and jars, each of them once however many packages see it. */
export class ClassShelf {
  readonly #origins = new Map<string, { read: Reader; isInJar: boolean }>();
  readonly #classes = new Map<string, FoundClass | undefined>();

  /** As a class loader with this path would find it. A damaged file counts as absent. */
  find(name: string, searchPath: readonly string[]): FoundClass | undefined {
    for (const origin of searchPath) {
      const key = `${origin}!${name}`;
      if (!this.#classes.has(key)) this.#classes.set(key, this.#read(origin, name));
      const found = this.#classes.get(key);
      if (found) return found;
    }
    return undefined;
  }

  #read(origin: string, name: string): FoundClass | undefined {
    const { read, isInJar } = this.#origins.get(origin) ?? open(origin);
    this.#origins.set(origin, { read, isInJar });
    try {
      const content = read(`${name}.class`);
      return content && { file: new ClassFile(content), origin, isInJar };
    } catch {
      return undefined;
    }
  }
}

function open(origin: string): { read: Reader; isInJar: boolean } {
  if (statSync(origin).isFile()) return { read: jarReader(readFileSync(origin)), isInJar: true };
  const read: Reader = (path) =>
    statSync(join(origin, path), { throwIfNoEntry: false }) && readFileSync(join(origin, path));
  return { read, isInJar: false };
}

function jarReader(archive: Buffer): Reader {
  // Most jars never have the class that is looked for, and a search of the bytes tells that without listing them.
  const folders = new Map<string, boolean>();
  return (path) => {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const mayHave = folders.get(folder) ?? archive.includes(folder);
    folders.set(folder, mayHave);
    return mayHave ? unzipSync(archive, { filter: ({ name }) => name === path })[path] : undefined;
  };
}
