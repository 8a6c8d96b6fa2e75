import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export type FileContents = Readonly<Record<string, string | Uint8Array>>;

export interface TempFolder extends Disposable {
  readonly path: string;
  /** Writes files by their paths in the folder. */
  write(files: FileContents): void;
}

/** A new folder that is removed when it is disposed. */
export function tempFolder(files: FileContents = {}): TempFolder {
  const path = mkdtempSync(join(tmpdir(), "millrace-"));
  function write(contents: FileContents): void {
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
  }
  write(files);
  return {
    path,
    write,
    [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }),
  };
}
