import { isUtf8 } from "node:buffer";
import { ProblemError, positionAt, problemError, problemOf, type SourcePosition } from "@millrace/core";
import { canonicalCharset, chunkDecoderFor } from "./charsets.ts";

export type TextKind = "xml" | "html" | "json" | "text";

export interface DecodeOptions {
  /** What the sender said, as in a Content-Type header. Only a byte-order mark outranks it. */
  readonly charset?: string;
  /** Where in the text a declaration may stand. */
  readonly kind?: TextKind;
  readonly file?: string;
}

export interface DetectedCharset {
  readonly charset: string;
  /** False when nothing named the charset, and UTF-8 is only assumed. */
  readonly declared: boolean;
}

/** How many bytes at the start are searched for a declaration. */
export const DECLARATION_BYTES = 1024;

const XML_DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
const HTML_META = /<meta\s[^>]*?charset\s*=\s*["']?\s*([\w.:-]+)/i;

const howToDeclare: Record<TextKind, string> = {
  xml: 'start the document with <?xml version="1.0" encoding="ISO-8859-1"?>, or send charset= in its Content-Type',
  html: 'add <meta charset="ISO-8859-1"> to the page, or send charset= in its Content-Type',
  json: "save it as UTF-8, or send charset= in its Content-Type",
  text: "save it as UTF-8, or name its charset",
};

/** Bytes as text, without a byte-order mark. Bytes that the encoding does not allow are a located error. */
export function decodeText(content: Uint8Array, options: DecodeOptions = {}): string {
  const bytes = asBuffer(content);
  if (options.kind === "html") return decodePage(bytes, options.charset).text;
  const detected = detectCharset(bytes, options);
  if (detected.charset !== "utf-8") return decodeAs(bytes, detected.charset, options);
  if (isUtf8(bytes)) return withoutMark(bytes.toString());

  // Many clients put charset=utf-8 on every request, whatever the document says of itself.
  const own = detectCharset(bytes, { kind: options.kind, file: options.file });
  if (own.charset !== "utf-8") return decodeAs(bytes, own.charset, options);
  const valid = validUtf8Start(bytes);
  throw undecodable(detected, options, positionAt(valid, valid.length, options.file));
}

/** A web page as a browser reads it, which refuses no bytes. */
export function decodePage(content: Uint8Array, sentCharset?: string): { text: string; charset: string } {
  const bytes = asBuffer(content);
  let { charset, declared } = detectCharset(bytes, { charset: sentCharset, kind: "html" });
  if (charset === "utf-8" && !isUtf8(bytes))
    charset = declared ? detectCharset(bytes, { kind: "html" }).charset : "windows1252";
  // Browsers read both as windows-1252, and pages rely on it.
  if (charset === "iso-8859-1" || charset === "us-ascii") charset = "windows1252";
  return { text: lenientText(bytes, charset), charset };
}

export function detectCharset(bytes: Buffer, { charset, kind, file }: DecodeOptions): DetectedCharset {
  const marked = charsetOfMark(bytes);
  if (marked) return { charset: marked, declared: true };
  const named = charset ? canonicalCharset(charset) : undefined;
  if (named === "utf-16") return { charset: wideCharsetOf(bytes) ?? "utf-16be", declared: true };
  // Markup and JSON never hold a NUL, so there the bytes outrank a header that names a narrow charset.
  const trustsName =
    named !== undefined && (kind === undefined || kind === "text" || /^utf-?(?:16|32)/.test(named));
  const found = (trustsName ? named : wideCharsetOf(bytes)) ?? named ?? declaredCharset(bytes, kind, file);
  return { charset: found ?? "utf-8", declared: found !== undefined };
}

export function undecodable(
  { charset, declared }: DetectedCharset,
  { kind = "text" }: DecodeOptions,
  at?: SourcePosition,
): ProblemError {
  const message = declared
    ? `the text is declared as ${charset.toUpperCase()}, but has bytes that are not`
    : "the encoding is ambiguous: the text is not valid UTF-8 and declares no other encoding";
  return problemError("BAD_INPUT", message, { at, hint: howToDeclare[kind] });
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Whether U+FFFD in decoded text can only stand for bytes that the charset does not allow. */
export function lacksReplacementCharacter(charset: string): boolean {
  return !/^(?:utf|gb18030)/.test(charset);
}

function decodeAs(bytes: Buffer, charset: string, options: DecodeOptions): string {
  const text = lenientText(bytes, charset);
  const isCut = charset.startsWith("utf-16") && bytes.length % 2 === 1;
  const bad = isCut ? text.length : lacksReplacementCharacter(charset) ? text.indexOf("\uFFFD") : -1;
  if (bad >= 0) throw undecodable({ charset, declared: true }, options, positionAt(text, bad, options.file));
  return text;
}

export function lenientText(bytes: Buffer, charset: string): string {
  if (charset === "utf-8") return withoutMark(bytes.toString());
  const decoder = chunkDecoderFor(charset);
  return withoutMark(decoder.write(bytes) + (decoder.end() ?? ""));
}

function charsetOfMark(bytes: Buffer): string | undefined {
  const first = bytes[0];
  if (first === 0xef) return bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
  if (first === 0xfe) return bytes[1] === 0xff ? "utf-16be" : undefined;
  if (first === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf32le" : "utf-16le";
  return first === 0 && bytes[1] === 0 && bytes[2] === 0xfe && bytes[3] === 0xff ? "utf32be" : undefined;
}

/** UTF-16 or UTF-32 without a mark, known by the zero bytes of the first two characters. */
function wideCharsetOf(bytes: Buffer): string | undefined {
  if (bytes.length < 4 || (bytes[0] !== 0 && bytes[1] !== 0)) return undefined;
  const zeros = [0, 1, 2, 3].map((index) => (bytes[index] === 0 ? "0" : "x")).join("");
  return { "0x0x": "utf-16be", x0x0: "utf-16le", "000x": "utf32be", x000: "utf32le" }[zeros];
}

function declaredCharset(bytes: Buffer, kind: TextKind | undefined, file?: string): string | undefined {
  if (kind !== "xml" && kind !== "html") return undefined;
  const end = kind === "xml" ? bytes.indexOf(0x3e) : DECLARATION_BYTES;
  const start = bytes.toString("latin1", 0, Math.min(end, DECLARATION_BYTES));
  const name = (XML_DECLARATION.exec(start) ?? (kind === "html" ? HTML_META.exec(start) : null))?.[1];
  if (name === undefined) return undefined;
  try {
    const charset = name === "UTF-8" ? "utf-8" : canonicalCharset(name);
    // We have just read the declaration byte by byte, so it outlived a conversion from UTF-16.
    return /^utf-?(?:16|32)/.test(charset) ? "utf-8" : charset;
  } catch (error) {
    // A browser passes over a charset that it does not know.
    if (kind === "html") return undefined;
    throw new ProblemError({ ...problemOf(error), at: positionAt(start, start.lastIndexOf(name), file) });
  }
}

/** The text before the first byte that is not UTF-8. */
export function validUtf8Start(bytes: Buffer): string {
  const repaired = Buffer.from(bytes.toString());
  let offset = 0;
  while (offset < bytes.length && bytes[offset] === repaired[offset]) offset++;
  return withoutMark(bytes.toString("utf8", 0, offset)).replace(/\uFFFD$/, "");
}
