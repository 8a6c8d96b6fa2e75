import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf, ProblemError, problemError } from "@millrace/core";
import { isRunning, readRecord, recordOf } from "./process-record.ts";

export interface DataFolder extends Disposable {
  readonly path: string;
}

/** Makes the folder if need be, and keeps other servers out of it until it is disposed or the process ends. */
export function claimDataFolder(folder: string): DataFolder {
  const path = resolve(folder);
  const lock = join(path, "lock");
  try {
    const created = mkdirSync(path, { recursive: true, mode: 0o700 });
    if (created) writeFileSync(join(path, ".gitignore"), "*\n");
    takeLock(lock, path);
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw problemError("BAD_INPUT", `the data folder ${path} cannot be used: ${messageOf(error)}`, {
      hint: "name a folder that you may write to with --data",
    });
  }
  return { path, [Symbol.dispose]: () => rmSync(lock, { force: true }) };
}

function takeLock(lock: string, folder: string): void {
  const holder = readRecord(lock);
  if (holder && isRunning(holder)) {
    throw problemError("CONFLICT", `the data folder ${folder} is in use by process ${holder.pid}`, {
      hint: "give each server a folder of its own with --data",
    });
  }
  if (holder || existsSync(lock)) rmSync(lock, { force: true });
  if (!createWhole(lock, JSON.stringify(recordOf(process.pid)))) takeLock(lock, folder);
}

/** Nobody ever sees the file half written. Returns false if it exists. */
function createWhole(file: string, text: string): boolean {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
    return true;
  } catch {
    if (existsSync(file)) return false;
    // Some file systems have no hard links.
    renameSync(draft, file);
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The random secret in a file that only its owner can read, made on first use. */
export function secretIn(file: string): string {
  if (!existsSync(file)) createWhole(file, `${randomBytes(32).toString("base64url")}\n`);
  return readFileSync(file, "utf8").trim();
}
