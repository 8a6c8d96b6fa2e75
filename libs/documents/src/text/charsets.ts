import { createRequire } from "node:module";
import { lazy, problemError } from "@millrace/core";

const iconv = lazy(() => createRequire(import.meta.url)("iconv-lite") as typeof import("iconv-lite"));

/** Decodes one text, chunk by chunk. Bytes that mean nothing become U+FFFD. */
export interface ChunkDecoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Java's names, and spellings that the converter lacks, without case or punctuation. */
const aliases = new Map(
  Object.entries({
    "utf-8": "utf8 unicode11utf8",
    "utf-16": "utf16 unicode ucs2 iso10646ucs2 unicodebig",
    "utf-16be": "utf16be unicodebigunmarked",
    "utf-16le": "utf16le unicodelittleunmarked",
    "utf-16le-bom": "unicodelittle utf16lebom",
    "utf-32": "utf32 ucs4 iso10646ucs4",
    "iso-8859-1": "iso88591 88591 latin1 l1 cp819 ibm819 iso885911987 isolatin1",
    "us-ascii": "usascii ascii iso646us ascii7",
    "iso-8859-15": "iso885915fdis latin9 latin0",
    "iso-2022-jp": "iso2022jp jis",
    shift_jis: "sjis ms932 windows31j",
    "euc-kr": "ksc5601 ms949",
    macintosh: "macroman",
  }).flatMap(([charset, names]) => names.split(" ").map((name) => [name, charset] as const)),
);

/** The one name that we know a charset by. Throws for a charset that we cannot read. */
export function canonicalCharset(name: string): string {
  const bare = name.toLowerCase().replace(/^x-|[^a-z0-9]/g, "");
  const known = aliases.get(bare);
  if (known) return known;
  const spelling = bare.replace(/^8859/, "iso8859").replace(/^ms(?=\d)/, "cp");
  // The converter also takes these, which are not character sets.
  if (!/^(?:base64|hex|binary|internal|constructor)$/.test(spelling) && iconv().encodingExists(spelling)) {
    return spelling;
  }
  throw problemError("BAD_INPUT", `the character encoding "${name}" is not supported`, {
    errorType: "java.io.UnsupportedEncodingException",
  });
}

export function chunkDecoderFor(charset: string): ChunkDecoder {
  if (charset === "iso-8859-1") return { write: (bytes) => bytes.toString("latin1"), end: () => "" };
  if (charset === "iso-2022-jp") {
    const decoder = new TextDecoder(charset);
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  }
  return iconv().getDecoder(charset === "utf-16le-bom" ? "utf-16le" : charset);
}

/** As Java's `getBytes`: a character that the charset lacks becomes `?`, and UTF-16 is big-endian with a mark. */
export function encodeText(text: string, charset = "utf-8"): Uint8Array {
  const canonical = canonicalCharset(charset);
  switch (canonical) {
    case "utf-8":
      return Buffer.from(text);
    case "utf-16":
      return Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
    case "utf-16le-bom":
      return Buffer.from(`\uFEFF${text}`, "utf16le");
    case "utf-32":
      return iconv().encode(text, "utf-32be");
    case "iso-2022-jp":
      throw problemError("UNSUPPORTED", `${charset} can be read, but not written`, {
        errorType: "java.io.UnsupportedEncodingException",
      });
    default:
      return iconv().encode(text, canonical);
  }
}
