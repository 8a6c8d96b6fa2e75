import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ClassFile } from "./class-file.ts";
import { openJar } from "./jar.ts";

export interface FoundClass {
  readonly file: ClassFile;
  /** The folder or jar. */
  readonly origin: string;
  readonly isInJar: boolean;
}

type Finder = (name: string) => FoundClass | undefined;

/** Reads classes from folders and jars, each of them once however many packages see it. */
export class ClassShelf {
  readonly #finders = new Map<string, Finder>();

  /** As a class loader with this path would find it. */
  find(name: string, searchPath: readonly string[]): FoundClass | undefined {
    for (const origin of searchPath) {
      const find = this.#finders.get(origin) ?? finderIn(origin);
      this.#finders.set(origin, find);
      const found = find(name);
      if (found) return found;
    }
    return undefined;
  }
}

/** Undefined if it is damaged. */
export function readClass(read: () => Uint8Array | undefined): ClassFile | undefined {
  try {
    const content = read();
    return content && new ClassFile(content);
  } catch {
    return undefined;
  }
}

function finderIn(origin: string): Finder {
  const isInJar = statSync(origin).isFile();
  const readFile = (path: string): Uint8Array | undefined =>
    statSync(join(origin, path), { throwIfNoEntry: false }) && readFileSync(join(origin, path));
  const read = isInJar ? openJar(origin) : readFile;
  const known = new Map<string, FoundClass>();
  return (name) => {
    const file = known.has(name) ? undefined : readClass(() => read(`${name}.class`));
    if (file) known.set(name, { file, origin, isInJar });
    return known.get(name);
  };
}
