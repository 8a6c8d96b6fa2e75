import { isUtf8 } from "node:buffer";
import { limitExceeded } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { DataRecord, textOf } from "@millrace/values";
import { quoted } from "../java/exceptions.ts";
import { Entity } from "./entity.ts";
import { libmime, libqp } from "./libraries.ts";

/** Real messages nest a few levels, and each level searches all that it holds. */
const MAX_LEVELS = 50;

export function contentTypeOf(entity: Entity): { type: string; params: Readonly<Record<string, string>> } {
  const { value, params } = libmime().parseHeaderValue(entity.header("Content-Type") ?? "");
  return { type: String(value || "text/plain").toLowerCase(), params };
}

export function parseEntity(bytes: Uint8Array): Entity {
  // In Latin-1 each character is one byte, so binary content passes through unchanged.
  const text = Buffer.from(bytes).toString("latin1");
  return parse(text.replace(/^\xef\xbb\xbf/, ""), 0);
}

function parse(text: string, level: number): Entity {
  if (level > MAX_LEVELS) throw limitExceeded("nesting", MAX_LEVELS, { hint: undefined });
  const { headers, body } = splitHead(text);
  const entity = Entity.create(headers);
  const { type, params } = contentTypeOf(entity);
  if (!type.startsWith("multipart/")) {
    entity.record.set("content", decoded(body, entity.header("Content-Transfer-Encoding")));
    return entity;
  }
  const boundary = params.boundary ?? /^--(\S.*?)\s*$/m.exec(body.slice(0, 2000))?.[1];
  if (!boundary) throw serviceError("the multipart message has no boundary");
  entity.parts = partsOf(body, boundary).map((part) => parse(part, level + 1));
  entity.record.set("subType", type.slice("multipart/".length));
  return entity;
}

function splitHead(text: string): { headers: DataRecord; body: string } {
  const headers = new DataRecord();
  const blankLine = /(?:^|\r?\n)\r?\n/.exec(text);
  const head = Buffer.from(text.slice(0, blankLine?.index), "latin1");
  for (const line of head.toString(isUtf8(head) ? "utf8" : "latin1").split(/\r?\n(?![ \t])/)) {
    const colon = line.indexOf(":");
    if (colon > 0)
      headers.append(
        line.slice(0, colon).trim(),
        line
          .slice(colon + 1)
          .replace(/\r?\n/g, "")
          .trim(),
      );
    // As a mail reader does, take what has no header at all as plain content.
    else if (line !== "" && headers.size === 0) return { headers, body: text };
  }
  return { headers, body: blankLine ? text.slice(blankLine.index + blankLine[0].length) : "" };
}

function partsOf(body: string, boundary: string): string[] {
  const delimiter = new RegExp(
    String.raw`(?:^|\r?\n)--${RegExp.escape(boundary)}(--)?[ \t]*(?:\r?\n|$)`,
    "g",
  );
  const parts: string[] = [];
  let start: number | undefined;
  for (const { 0: line, 1: isLast, index } of body.matchAll(delimiter)) {
    if (start !== undefined) parts.push(body.slice(start, index));
    if (isLast) return parts;
    start = index + line.length;
  }
  throw serviceError(
    `the multipart message is cut short: it does not end with the boundary ${quoted(boundary)}`,
  );
}

function decoded(body: string, encoding = "7bit"): Uint8Array {
  const name = encoding.trim().toLowerCase();
  if (name === "base64") return Buffer.from(body, "base64");
  if (name === "quoted-printable") return libqp().decode(Buffer.from(body, "latin1"));
  if (/^(?:7bit|8bit|binary|)$/.test(name)) return Buffer.from(body, "latin1");
  throw serviceError(`the transfer encoding ${quoted(encoding)} is not supported`);
}

/** With every `=?UTF-8?Q?…?=` turned into text. */
export function decodedHeaders(headers: DataRecord): DataRecord {
  return DataRecord.from(
    Array.from(headers, ([name, value]) => [name, libmime().decodeWords(textOf(value))]),
  );
}
