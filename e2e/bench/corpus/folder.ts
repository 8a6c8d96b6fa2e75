import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** The folder of real packages that a benchmark is given, with one folder for each repository in it. */
export function corpusFolder(): string {
  const [folder] = process.argv.slice(2);
  if (folder !== undefined) return resolve(folder);
  console.error(`usage: node ${process.argv[1]} FOLDER`);
  process.exit(2);
}

export function filesNamed(folder: string, names: readonly string[]): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && names.includes(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
}
