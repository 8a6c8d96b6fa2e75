import { type MaybePromise, problemError } from "@millrace/core";
import { HostObject, type Portable } from "./host-object.ts";

/** Bytes that can be read once, from start to end (java.io.InputStream). */
export class ByteStream extends HostObject implements AsyncIterable<Uint8Array> {
  static readonly tag = "stream";
  readonly javaClass = "java.io.InputStream";
  #buffered: Uint8Array[];
  #source: AsyncIterator<Uint8Array> | undefined;

  constructor(content: Uint8Array | AsyncIterable<Uint8Array>) {
    super();
    this.#buffered = content instanceof Uint8Array ? [content] : [];
    this.#source = content instanceof Uint8Array ? undefined : content[Symbol.asyncIterator]();
  }

  /** Whether everything that is left is in memory. */
  get isBuffered(): boolean {
    return this.#source === undefined;
  }

  /** The next chunk, or undefined at the end. */
  read(): MaybePromise<Uint8Array | undefined> {
    return this.#buffered.shift() ?? (this.#source && this.#pull(this.#source));
  }

  /** Puts back bytes that were read too early. */
  unread(bytes: Uint8Array): void {
    this.#buffered.unshift(bytes);
  }

  readAll(): MaybePromise<Uint8Array> {
    const take = (): Uint8Array => join(this.#buffered.splice(0));
    return this.isBuffered ? take() : this.buffer().then(take);
  }

  /** Brings what is left into memory without consuming it. */
  async buffer(): Promise<void> {
    while (this.#source) {
      const chunk = await this.#pull(this.#source);
      if (chunk) this.#buffered.push(chunk);
    }
  }

  async close(): Promise<void> {
    const source = this.#source;
    this.#buffered = [];
    this.#source = undefined;
    await source?.return?.();
  }

  override toPortable(): Portable {
    if (!this.isBuffered)
      throw problemError("UNSUPPORTED", "a stream that is still arriving cannot be stored or sent");
    return { tag: ByteStream.tag, state: join(this.#buffered) };
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    for (let chunk = await this.read(); chunk; chunk = await this.read()) yield chunk;
  }

  async #pull(source: AsyncIterator<Uint8Array>): Promise<Uint8Array | undefined> {
    const { done, value } = await source.next();
    if (!done) return value;
    this.#source = undefined;
    return undefined;
  }
}

function join(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}
