import { randomUUID } from "node:crypto";
import { type FileHandle, lstat, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type ProblemError, problemError } from "@millrace/core";
import { Capability, serviceError } from "@millrace/flow";
import type { Chunks } from "../content.ts";
import { codeOf, remoteFailure } from "../network/failure.ts";

export type Access = "read" | "write";

export interface WriteOptions {
  readonly append?: boolean;
  readonly createFolders?: boolean;
}

const NOT_FOUND = "java.io.FileNotFoundException";

const FAULTS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EEXIST: "the target already exists",
  EISDIR: "it is a folder",
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
};

/** The only part of the file system that flows can reach. Relative names start at the first writable folder. */
export class Folders {
  readonly #home: string;
  readonly #allowed: Record<Access, readonly string[]>;

  constructor(writable: readonly [string, ...string[]], readOnly: readonly string[]) {
    this.#home = resolve(writable[0]);
    const absolute = (folders: readonly string[]): string[] => folders.map((folder) => resolve(folder));
    this.#allowed = { write: absolute(writable), read: absolute([...writable, ...readOnly]) };
  }

  /** Runs `use` on the real path behind a name, links followed, if that lies in an allowed folder. */
  async with<T>(name: string, access: Access, use: (path: string) => Promise<T>): Promise<T> {
    try {
      const path = await this.#confine(name, access);
      if (access === "write") await mkdir(this.#home, { recursive: true });
      return await use(path);
    } catch (error) {
      throw fileFailure(name, error);
    }
  }

  /** As `with`, for removing or moving: a link is itself the entry, and its target is left alone. */
  withEntry<T>(name: string, use: (path: string) => Promise<T>): Promise<T> {
    return this.with(name, "write", () => {
      const path = this.#absolute(name);
      return this.with(dirname(path), "write", (folder) => use(join(folder, basename(path))));
    });
  }

  open(name: string): Promise<FileHandle> {
    return this.with(name, "read", async (path) => {
      // Opening a pipe would wait for ever.
      if (!(await stat(path)).isFile()) throw serviceError(`${name} is not a file`, NOT_FOUND);
      return open(path);
    });
  }

  async *read(name: string, start = 0): AsyncGenerator<Uint8Array> {
    yield* (await this.open(name)).createReadStream({ start });
  }

  sizeOf(name: string): Promise<number> {
    return this.with(name, "read", async (path) => (await stat(path)).size);
  }

  /** A file is replaced only once its new content is whole and on disk. */
  write(name: string, content: Chunks, { append, createFolders }: WriteOptions = {}): Promise<void> {
    return this.with(name, "write", async (path) => {
      if (createFolders) await mkdir(dirname(path), { recursive: true });
      const old = await stat(path).catch(() => undefined);
      if (old && !old.isFile()) throw serviceError(`${name} is not a file`, NOT_FOUND);
      if (append) return writeFile(path, content, { flag: "a", flush: true });
      const partial = join(dirname(path), `.${randomUUID()}.partial`);
      try {
        await writeFile(partial, content, { flush: true, mode: old?.mode });
        await rename(partial, path);
      } finally {
        await rm(partial, { force: true });
      }
    });
  }

  /** Packages written on Windows use backslashes. */
  #absolute(name: string): string {
    return resolve(this.#home, name.replaceAll("\\", "/"));
  }

  async #confine(name: string, access: Access): Promise<string> {
    const foreignDrive = sep === "/" && /^[a-z]:[\\/]/i.test(name);
    const path = foreignDrive || name.includes("\0") ? undefined : await realPathOf(this.#absolute(name));
    for (const folder of this.#allowed[access]) {
      const root = await realPathOf(folder);
      if (path !== undefined && root !== undefined && isInside(root, path)) return path;
    }
    throw problemError(
      "SERVICE_FAILED",
      `${name} is outside the folders that flows are allowed to ${access}`,
      {
        errorType: "java.lang.SecurityException",
        hint: `MILLRACE_FILE_FOLDERS ${access === "read" ? "and MILLRACE_READ_ONLY_FOLDERS list" : "lists"} them`,
      },
    );
  }
}

function fileFailure(name: string, error: unknown): ProblemError {
  const fault = FAULTS[String(codeOf(error))];
  return fault ? serviceError(`${name}: ${fault}`, NOT_FOUND) : remoteFailure(name, error);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Also for a path that does not exist yet. Undefined behind a dangling link, which a write would follow. */
async function realPathOf(path: string): Promise<string | undefined> {
  try {
    return await realpath(path);
  } catch {
    if ((await lstat(path).catch(() => undefined))?.isSymbolicLink() || dirname(path) === path)
      return undefined;
    const parent = await realPathOf(dirname(path));
    return parent && join(parent, basename(path));
  }
}

export const foldersCapability = new Capability<Folders>("the file folders");
