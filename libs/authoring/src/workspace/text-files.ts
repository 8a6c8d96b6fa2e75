import { createHash } from "node:crypto";
import { problemError } from "@millrace/core";
import { decodeText, encodeText, type TextKind } from "@millrace/documents";
import type { Package } from "@millrace/packages";
import type { TextFile } from "../api.ts";

const DECLARED_CHARSET =
  /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)|<meta\s[^>]*?charset\s*=\s*["']?\s*([\w.:-]+)/i;
const MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

function kindOf(path: string): TextKind {
  return /\.(?:xml|ndf|frag|v3)$/i.test(path) ? "xml" : /\.(?:html?|dsp)$/i.test(path) ? "html" : "text";
}

/** A file's text with LF at the ends of its lines, as editors hold it. */
export function textOf(bytes: Uint8Array, path: string): string {
  return decodeText(bytes, { kind: kindOf(path), file: path }).replace(/\r\n/g, "\n");
}

/** The bytes of an edited text, with the encoding, byte-order mark and line ends of the file that it replaces. */
export function bytesOf(text: string, path: string, replaced: Uint8Array = new Uint8Array()): Uint8Array {
  const start = Buffer.from(replaced.subarray(0, 3)).toString("hex");
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const [, inXml, inHtml] = (kindOf(path) !== "text" && DECLARED_CHARSET.exec(text.slice(0, 1024))) || [];
  const charset = marked ?? inXml ?? inHtml ?? "utf-8";
  const ends = Buffer.from(replaced).toString("latin1").replaceAll("\0", "");
  const usesCrlf = ends.split("\r\n").length * 2 > ends.split("\n").length + 1;
  const bytes = encodeText(
    (marked ? "\uFEFF" : "") + (usesCrlf ? text.replaceAll("\n", "\r\n") : text),
    charset,
  );
  if (textOf(bytes, path) === text) return bytes;
  if (inXml) return bytesOf(text.replace(inXml, "UTF-8"), path, marked ? undefined : replaced);
  throw problemError("BAD_INPUT", `${path} has characters that its charset, ${charset}, cannot hold`);
}

/** Equal for equal files, and empty if none of them exists. */
export function revisionOf(files: readonly (Uint8Array | undefined)[]): string {
  const contents = files.filter((content) => content !== undefined);
  if (contents.length === 0) return "";
  const hash = createHash("sha256");
  for (const content of contents) hash.update(`${content.length}:`).update(content);
  return hash.digest("base64url");
}

/** A file that does not exist yet is empty. */
export function readTextFile(owner: Package, path: string): TextFile {
  requireEditable(path);
  const bytes = owner.files.read(path);
  return { path, text: bytes ? textOf(bytes, path) : "", revision: revisionOf([bytes]) };
}

export function requireEditable(path: string): void {
  const isPlain = path.split("/").every((part) => part !== "" && !/^\.|[\\\0]/.test(part));
  if (!isPlain || !/^(?:ns|templates|code\/source)\//.test(path))
    throw problemError("BAD_INPUT", `"${path}" is not a file under a package's ns, templates or code/source`);
}
