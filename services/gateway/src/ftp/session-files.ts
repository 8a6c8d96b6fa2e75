import { posix } from "node:path";
import { folderKey } from "./service-folders.ts";

export interface SessionFile {
  readonly name: string;
  readonly content: Uint8Array;
  readonly modified: Date;
}

/** The memory that the files of all sessions take together. */
export interface FileBudget {
  used: number;
  readonly total: number;
  readonly perSession: number;
}

/** Each file counts for this much more, so that empty ones are limited too. */
const ENTRY_BYTES = 4096;

const keyOf = (path: string): string => `${folderKey(posix.dirname(path))}\n${posix.basename(path)}`;

/** What one session has put, and the results. They are in memory only, and the oldest make room for new ones. */
export class SessionFiles implements Disposable {
  readonly #files = new Map<string, SessionFile>();
  readonly #budget: FileBudget;
  #used = 0;

  constructor(budget: FileBudget) {
    this.#budget = budget;
  }

  get(path: string): SessionFile | undefined {
    return this.#files.get(keyOf(path));
  }

  in(folder: string): SessionFile[] {
    const start = `${folderKey(folder)}\n`;
    return [...this.#files].flatMap(([key, file]) => (key.startsWith(start) ? file : []));
  }

  /** False if other sessions hold all the memory. Only this session's own files are given up. */
  makeRoom(bytes = 0): boolean {
    const budget = this.#budget;
    for (const key of this.#files.keys()) {
      if (this.#used + bytes <= budget.perSession && budget.used + bytes < budget.total) break;
      this.#remove(key);
    }
    return budget.used < budget.total;
  }

  set(path: string, content: Uint8Array): void {
    this.delete(path);
    this.makeRoom(content.length);
    this.#files.set(keyOf(path), { name: posix.basename(path), content, modified: new Date() });
    this.#count(content.length + ENTRY_BYTES);
  }

  delete(path: string): void {
    this.#remove(keyOf(path));
  }

  [Symbol.dispose](): void {
    for (const key of this.#files.keys()) this.#remove(key);
  }

  #remove(key: string): void {
    const file = this.#files.get(key);
    if (file) this.#count(-file.content.length - ENTRY_BYTES);
    this.#files.delete(key);
  }

  #count(bytes: number): void {
    this.#used += bytes;
    this.#budget.used += bytes;
  }
}
