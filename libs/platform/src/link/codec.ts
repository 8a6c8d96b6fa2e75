import { limitExceeded, type MaybePromise, problemOf } from "@millrace/core";
import {
  ByteStream,
  DataRecord,
  decodeBinary,
  encodeBinary,
  isPlainObject,
  List,
  type Revivers,
} from "@millrace/values";

export interface CodecOptions {
  /** The limit on a request body. */
  readonly bodyBytes: number;
  readonly revivers?: Revivers;
}

/** A pipeline may hold its body several times over: as bytes, as text, as a tree and as records. */
const BODIES_PER_MESSAGE = 8;
const MESSAGE_BYTES = { least: 64 * 1024 * 1024, most: 2 ** 31 } as const;

/** Requests and replies as payloads. */
export class Codec {
  readonly maxBytes: number;
  readonly #revivers: Revivers | undefined;

  constructor({ bodyBytes, revivers }: CodecOptions) {
    const { least, most } = MESSAGE_BYTES;
    this.maxBytes = Math.min(Math.max(bodyBytes * BODIES_PER_MESSAGE, least), most);
    this.#revivers = revivers;
  }

  /** Waits only if the message holds a stream that is still arriving. */
  encode(message: unknown): MaybePromise<Uint8Array> {
    try {
      return this.#encodeNow(message);
    } catch (error) {
      // Few messages hold such a stream, so the search for one is left until the encoder has met it.
      const arriving = problemOf(error).code === "UNSUPPORTED" ? arrivingStreams(message) : [];
      if (arriving.length === 0) throw error;
      return this.#buffer(arriving).then(() => this.#encodeNow(message));
    }
  }

  decode(payload: Uint8Array): unknown {
    return decodeBinary(payload, this.#revivers);
  }

  #encodeNow(message: unknown): Uint8Array {
    const payload = encodeBinary(message);
    if (payload.length > this.maxBytes) throw this.#tooLarge();
    return payload;
  }

  async #buffer(streams: readonly ByteStream[]): Promise<void> {
    let size = 0;
    for (const stream of streams) {
      const chunks: Uint8Array[] = [];
      for await (const chunk of stream) {
        chunks.push(chunk);
        size += chunk.length;
        if (size <= this.maxBytes) continue;
        await stream.close();
        throw this.#tooLarge();
      }
      stream.unread(Buffer.concat(chunks));
    }
  }

  #tooLarge(): Error {
    return limitExceeded("bodyBytes", this.maxBytes, {
      hint: `data that passes between two services may be ${BODIES_PER_MESSAGE} times MILLRACE_MAX_BODY_BYTES`,
    });
  }
}

function arrivingStreams(message: unknown): ByteStream[] {
  const reached = new Set([message]);
  for (const item of reached) {
    for (const child of childrenOf(item)) if (typeof child === "object") reached.add(child);
  }
  return [...reached].filter((item) => item instanceof ByteStream).filter((stream) => !stream.isBuffered);
}

function childrenOf(item: unknown): readonly unknown[] {
  if (item instanceof DataRecord) return Array.from(item, ([, value]) => value);
  if (item instanceof List) return item.items;
  if (Array.isArray(item)) return item;
  return isPlainObject(item) ? Object.values(item) : [];
}
