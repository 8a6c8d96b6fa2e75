import { canonicalCharset, decodeText, encodeText } from "@millrace/documents";

/** Flows write `autoDetect` for the default. */
function named(charset: string | undefined): string | undefined {
  return charset?.toLowerCase() === "autodetect" ? undefined : charset;
}

/**
 * Java's `new String(bytes, charset)`. UTF-8 never fails, because flows also decode binary bodies to log
 * them, and it keeps a byte order mark. With no charset named, a UTF-16 mark decides.
 */
export function decode(bytes: Uint8Array, asked?: string): string {
  const charset = named(asked);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const isUtf8 = charset
    ? canonicalCharset(charset) === "utf-8"
    : !/^(feff|fffe)$/.test(buffer.toString("hex", 0, 2));
  return isUtf8 ? buffer.toString() : decodeText(buffer, { charset });
}

export function encode(text: string, charset?: string): Uint8Array {
  return encodeText(text, named(charset));
}
