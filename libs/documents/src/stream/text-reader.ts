import { isAscii, isUtf8 } from "node:buffer";
import { type ProblemError, type SourcePosition, type Task, wait } from "@millrace/core";
import type { ByteStream } from "@millrace/values";
import { type ChunkDecoder, chunkDecoderFor } from "../text/charsets.ts";
import {
  asBuffer,
  DECLARATION_BYTES,
  type DetectedCharset,
  detectCharset,
  lacksReplacementCharacter,
  undecodable,
  validUtf8Start,
} from "../text/decode.ts";

export const CHUNK_BYTES = 32 * 1024;

/** The first bytes of a stream, which stay in it. */
export function* peek(stream: ByteStream, size: number): Task<Buffer> {
  const chunks = [];
  for (let held = 0; held < size; ) {
    const chunk = yield* wait(stream.read());
    if (!chunk) break;
    chunks.push(chunk);
    held += chunk.length;
  }
  for (const chunk of chunks.toReversed()) stream.unread(chunk);
  return Buffer.concat(chunks.map((chunk) => chunk.subarray(0, size)));
}

/** The text of a stream of XML, a little at a time. */
export class TextReader {
  readonly #stream: ByteStream;
  #detected: DetectedCharset;
  #decoder: ChunkDecoder | undefined;
  /** While all was ASCII, the start of the document, whose declaration may yet prove truer than a header. */
  #head: Buffer | undefined;
  /** The start of a UTF-8 character whose end is in the next chunk. */
  #carried: Buffer = Buffer.alloc(0);
  #isBroken = false;

  constructor(stream: ByteStream, head: Buffer, charset: string | undefined) {
    this.#stream = stream;
    this.#head = head;
    this.#detected = detectCharset(head, { kind: "xml", charset });
    this.#decoder = this.#detected.charset === "utf-8" ? undefined : chunkDecoderFor(this.#detected.charset);
  }

  static *open(stream: ByteStream, charset: string | undefined): Task<TextReader> {
    return new TextReader(stream, yield* peek(stream, DECLARATION_BYTES), charset);
  }

  /** Undefined at the end, and at bytes that cannot be decoded. */
  *read(): Task<string | undefined> {
    const chunk = this.#isBroken ? undefined : yield* wait(this.#stream.read());
    if (!chunk) {
      this.#isBroken ||= this.#carried.length > 0;
      return undefined;
    }
    if (chunk.length > CHUNK_BYTES) this.#stream.unread(chunk.subarray(CHUNK_BYTES));
    const bytes = asBuffer(chunk.subarray(0, CHUNK_BYTES));
    return this.#decoder ? this.#decodeWith(this.#decoder, bytes) : this.#decodeUtf8(bytes);
  }

  /** Why the text ended early, if it did. */
  failure(at: () => SourcePosition): ProblemError | undefined {
    return this.#isBroken ? undecodable(this.#detected, { kind: "xml" }, at()) : undefined;
  }

  #decodeWith(decoder: ChunkDecoder, bytes: Buffer): string {
    const text = decoder.write(bytes);
    const bad = lacksReplacementCharacter(this.#detected.charset) ? text.indexOf("\uFFFD") : -1;
    this.#isBroken = bad >= 0;
    return this.#isBroken ? text.slice(0, bad) : text;
  }

  #decodeUtf8(fresh: Buffer): string {
    const bytes = this.#carried.length === 0 ? fresh : Buffer.concat([this.#carried, fresh]);
    for (let end = bytes.length; end >= Math.max(0, bytes.length - 3); end--) {
      if (!isUtf8(bytes.subarray(0, end))) continue;
      this.#carried = bytes.subarray(end);
      if (this.#head && !isAscii(bytes.subarray(0, end))) this.#head = undefined;
      return bytes.toString("utf8", 0, end);
    }
    const own = this.#head && detectCharset(this.#head, { kind: "xml" });
    if (own && own.charset !== "utf-8") {
      this.#detected = own;
      this.#decoder = chunkDecoderFor(own.charset);
      this.#carried = Buffer.alloc(0);
      return this.#decodeWith(this.#decoder, bytes);
    }
    this.#isBroken = true;
    return validUtf8Start(bytes);
  }
}
