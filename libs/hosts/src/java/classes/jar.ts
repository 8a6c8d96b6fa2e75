import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const STORED = 0;

/**
 * Reads single files out of a jar. A check looks at a few classes in each of many jars, and zip libraries
 * spend most of its time budget on building entries that nobody asks for. A damaged jar has no files.
 */
export function openJar(file: string): (path: string) => Uint8Array | undefined {
  const jar = readFileSync(file);
  const entries = new Map<string, number>();
  const end = jar.lastIndexOf(END_OF_DIRECTORY);
  let at = end < 0 || end + 22 > jar.length ? jar.length : jar.readUInt32LE(end + 16);
  while (at + 46 <= jar.length && jar.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + jar.readUInt16LE(at + 28);
    entries.set(jar.toString("utf8", at + 46, nameEnd), at);
    at = nameEnd + jar.readUInt16LE(at + 30) + jar.readUInt16LE(at + 32);
  }

  return (path) => {
    const entry = entries.get(path);
    if (entry === undefined) return undefined;
    const header = jar.readUInt32LE(entry + 42);
    const start = header + 30 + jar.readUInt16LE(header + 26) + jar.readUInt16LE(header + 28);
    const packed = jar.subarray(start, start + jar.readUInt32LE(entry + 20));
    return jar.readUInt16LE(entry + 10) === STORED
      ? packed
      : inflateRawSync(packed, { maxOutputLength: 1 << 26 });
  };
}
