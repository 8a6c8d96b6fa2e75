import { canonicalCharset, decodeText, encodeText } from "@millrace/documents";
import { type Frame, serviceError } from "@millrace/flow";
import { ByteStream, describeType, type Value } from "@millrace/values";
import { tooLarge } from "./network/failure.ts";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Flows say `autoDetect` where they mean no encoding in particular. */
export function charsetOf(encoding: string | undefined): string | undefined {
  if (!encoding || encoding.toLowerCase() === "autodetect") return undefined;
  try {
    return canonicalCharset(encoding);
  } catch {
    throw serviceError(`the encoding "${encoding}" is not supported`, "java.io.UnsupportedEncodingException");
  }
}

export function textToBytes(text: string, encoding?: string): Uint8Array {
  return encodeText(text, charsetOf(encoding));
}

export function bytesToText(bytes: Uint8Array, encoding?: string, file?: string): string {
  return decodeText(bytes, { charset: charsetOf(encoding), file });
}

/** Content that a flow may give as text, bytes or a stream. */
export function chunksOf(content: Value, name: string, encoding?: string): Chunks {
  if (content instanceof ByteStream) return content;
  if (content instanceof Uint8Array) return [content];
  if (typeof content === "string") return [textToBytes(content, encoding)];
  throw serviceError(`${name} must be text, bytes or a stream, but is ${describeType(content)}`);
}

export function bytesOf(content: Value, name: string, encoding?: string): Promise<Uint8Array> {
  return collect(chunksOf(content, name, encoding), name, Number.POSITIVE_INFINITY);
}

export async function collect(chunks: Chunks, subject: string, maxBytes: number): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(subject, maxBytes);
    kept.push(chunk);
  }
  return Buffer.concat(kept, size);
}

/** Tells a timeout that a long transfer is still moving. */
export async function* withProgress(chunks: Chunks, progress: () => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    progress();
    yield chunk;
  }
}

/** A stream over something live. Flows rarely close theirs, so the end of the call does. */
export function streamUntilCallEnds(
  caller: Frame,
  chunks: AsyncIterable<Uint8Array>,
  close: () => void,
): ByteStream {
  caller.execution.lifetime.onEnd(close);
  return new ByteStream(chunks);
}
