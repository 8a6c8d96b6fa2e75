import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { UsageError } from "./command-line.ts";

/** The argument itself, or for `-` standard input, which keeps a secret out of the shell's history. */
export async function valueOrInput(argument: string, prompt: string): Promise<string> {
  if (argument !== "-") return argument;
  if (process.stdin.isTTY) return askUnseen(prompt);
  const bytes = await buffer(process.stdin);
  // Windows PowerShell writes UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r?\n$/, "");
  } catch {
    throw new UsageError("standard input is not UTF-8");
  }
}

async function askUnseen(prompt: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  using lines = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  process.stderr.write(`${prompt}: `);
  try {
    return await lines.question("");
  } catch {
    throw new UsageError("nothing was entered");
  } finally {
    process.stderr.write("\n");
  }
}
