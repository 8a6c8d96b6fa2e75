import { randomUUID } from "node:crypto";
import { defaultLimits, limitExceeded } from "@millrace/core";
import { textOf } from "@millrace/values";
import type { Entity } from "./entity.ts";
import { libmime, libqp } from "./libraries.ts";
import { contentTypeOf } from "./parse.ts";

const CRLF = "\r\n";
const LINE_LENGTH = 76;

export interface EnvelopeOptions {
  readonly forcesMultipart: boolean;
  readonly suppressed: readonly string[];
}

/** The whole message, as it is sent. */
export function formatMessage(message: Entity, { forcesMultipart, suppressed }: EnvelopeOptions): Buffer {
  const top = forcesMultipart ? message.copy() : flattened(message);
  if (forcesMultipart && top.content) {
    const part = top.copy();
    for (const name of top.headers.keys()) (isAboutContent(name) ? top : part).setHeader(name, undefined);
    top.parts = [part];
  }
  top.setHeader("Message-ID", `<${randomUUID()}@millrace>`);
  top.setHeader("MIME-Version", "1.0");
  return format(top, suppressed, 0);
}

const isAboutContent = (header: string): boolean => /^content-/i.test(header);

/** A message that was given one plain part is that part, under the headers of both. */
export function flattened(message: Entity): Entity {
  const [only, ...others] = message.parts;
  if (!only?.content || others.length > 0 || message.header("Content-Type")?.match(/^\s*multipart\//i)) {
    return message.copy();
  }
  const single = only.copy();
  single.headers.replaceWith(message.headers);
  single.setHeaders(only.headers);
  return single;
}

export function multipartTypeOf(entity: Entity): string {
  const { type } = contentTypeOf(entity);
  return type.startsWith("multipart/") ? type : `multipart/${entity.subType ?? "mixed"}`;
}

function format(source: Entity, suppressed: readonly string[], level: number): Buffer {
  if (level > defaultLimits.nesting) throw limitExceeded("nesting", defaultLimits.nesting);
  const entity = source.copy();
  const body = entity.content ? encodedContent(entity, entity.content) : multipartBody(entity, level);
  for (const name of suppressed) entity.setHeader(name, undefined);
  const lines = Array.from(
    entity.headers,
    ([name, value]) => `${name}: ${encodedHeader(name, textOf(value))}${CRLF}`,
  );
  return Buffer.concat([Buffer.from(lines.join("") + CRLF), body]);
}

/** Parameters such as a file name go as UTF-8, as browsers send them. */
function encodedHeader(name: string, value: string): string {
  const oneLine = value.replace(/[\r\n]+/g, " ");
  return /^content-(?:type|disposition)$/i.test(name) ? oneLine : libmime().encodeWords(oneLine, "Q", 52);
}

function encodedContent(entity: Entity, content: Uint8Array): Uint8Array {
  if (!entity.header("Content-Type")) entity.setHeader("Content-Type", "text/plain");
  if (!entity.header("Content-Transfer-Encoding")) entity.setHeader("Content-Transfer-Encoding", "7bit");
  switch (entity.header("Content-Transfer-Encoding")?.trim().toLowerCase()) {
    case "base64":
      return Buffer.from(
        Buffer.from(content)
          .toString("base64")
          .replace(/.{76}(?=.)/g, `$&${CRLF}`),
      );
    case "quoted-printable":
      return Buffer.from(libqp().wrap(libqp().encode(content), LINE_LENGTH));
    default:
      return content;
  }
}

/** A boundary that the flow has put in the content type is kept, since it may also have sent it as an HTTP header. */
function multipartBody(entity: Entity, level: number): Buffer {
  const { type, params: declared } = contentTypeOf(entity);
  const params = { boundary: `----=_Part_${randomUUID()}`, ...(type.startsWith("multipart/") && declared) };
  entity.setHeader("Content-Type", libmime().buildHeaderValue({ value: multipartTypeOf(entity), params }));
  if (!/^\s*(?:7bit|8bit|binary)\s*$/i.test(entity.header("Content-Transfer-Encoding") ?? "")) {
    entity.setHeader("Content-Transfer-Encoding", undefined);
  }
  const chunks = entity.parts.flatMap((part) => [
    Buffer.from(`--${params.boundary}${CRLF}`),
    format(part, [], level + 1),
    Buffer.from(CRLF),
  ]);
  return Buffer.concat([...chunks, Buffer.from(`--${params.boundary}--${CRLF}`)]);
}
