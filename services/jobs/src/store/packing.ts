import { problemError } from "@millrace/core";
import { documentRevivers } from "@millrace/documents";
import { decodeBinary, encodeBinary } from "@millrace/values";

/** Postgres returns bytes as hexadecimal text, which must fit in one string. */
const MAX_STORED_BYTES = 200 * 1024 * 1024;
const MAX_TEXT_LENGTH = 2000;

export function encodeStored(message: unknown): Uint8Array {
  const bytes = encodeBinary(message);
  if (bytes.length <= MAX_STORED_BYTES) return bytes;
  throw problemError("LIMIT_EXCEEDED", `the job store's limit of ${MAX_STORED_BYTES} bytes was passed`);
}

export function decodeStored<Message>(bytes: Uint8Array): Message {
  return decodeBinary(bytes, documentRevivers) as Message;
}

/** Text for a column: Postgres refuses NUL and half a surrogate pair. */
export function columnText(text: string): string {
  return text.slice(0, MAX_TEXT_LENGTH).toWellFormed().replaceAll("\0", "\uFFFD");
}

/**
 * Joins the bytes of a batch into one binary parameter, since an array would travel as hexadecimal.
 * A statement takes a row's part back with `substring($n from start for size)`.
 */
export class Pack {
  readonly #parts: Uint8Array[] = [];
  #size = 0;

  /** Answers with the `start` of these bytes. */
  add(bytes: Uint8Array | undefined): number | undefined {
    if (!bytes) return undefined;
    this.#parts.push(bytes);
    this.#size += bytes.length;
    return this.#size - bytes.length + 1;
  }

  get bytes(): Buffer {
    return Buffer.concat(this.#parts, this.#size);
  }
}
