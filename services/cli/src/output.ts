import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, problemError } from "@millrace/core";

/** Text that quotes packages, made harmless: a control character in a name could steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\uFFFD");
}

/** Makes the folders that lead to the file, too. */
export function writeNamedFile(file: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (cause) {
    throw problemError("UNAVAILABLE", `cannot write ${file}: ${messageOf(cause)}`, { cause });
  }
}
