import { andThen, type MaybePromise } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import { field, type Parameter } from "@millrace/flow";
import { ByteStream, type Value } from "@millrace/values";
import { encode } from "./charsets.ts";

/** Data in any of the three forms that flows hand around. */
export type Content = string | Uint8Array | ByteStream;

export const contentKind = {
  noun: "text, bytes or a stream",
  is: (value: Value): value is Content =>
    typeof value === "string" || value instanceof Uint8Array || value instanceof ByteStream,
};

export const streamKind = {
  noun: "a stream",
  javaClass: "java.io.InputStream",
  is: (value: Value): value is ByteStream => value instanceof ByteStream,
};

export function contentField(comment: string): Parameter<Content, Content | null> {
  return field.instance(comment, contentKind);
}

export function bytesOf(content: Content, charset?: string): MaybePromise<Uint8Array> {
  if (content instanceof ByteStream) return content.readAll();
  return typeof content === "string" ? encode(content, charset) : content;
}

/** Bytes that are not valid in their charset are an error. A byte order mark is dropped. */
export function textIn(
  content: Content,
  options: { charset?: string; kind?: "json" | "text" } = {},
): MaybePromise<string> {
  if (typeof content === "string") return content.replace(/^\uFEFF/, "");
  return andThen(bytesOf(content), (bytes) => decodeText(bytes, options));
}
