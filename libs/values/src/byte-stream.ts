import { type MaybePromise, problemError } from "@millrace/core";
import { HostObject, type Portable } from "./host-object.ts";

/** Bytes that can be read once, from start to end (java.io.InputStream). */
export class ByteStream extends HostObject implements AsyncIterable<Uint8Array> {
  static readonly tag = "stream";
  readonly javaClass = "java.io.InputStream";
  #buffered: Uint8Array[];
  #source: AsyncIterator<Uint8Array> | undefined;
  /** What was in memory at the mark. It is given up as soon as anything further arrives. */
  #marked: readonly Uint8Array[] | undefined;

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
    if (bytes.length > 0) this.#buffered.unshift(bytes);
  }

  /** The next bytes: fewer than `length` only at the end. */
  async take(length: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for (let wanted = length; wanted > 0; ) {
      const chunk = await this.read();
      if (!chunk) break;
      chunks.push(chunk.subarray(0, wanted));
      this.unread(chunk.subarray(wanted));
      wanted -= chunk.length;
    }
    return join(chunks);
  }

  /** Lets `reset` come back here, until more than `limit` bytes have been read. */
  async mark(limit: number): Promise<void> {
    if (!this.isBuffered) this.unread(await this.take(limit));
    this.#marked = [...this.#buffered];
  }

  reset(): void {
    if (this.#marked) this.#buffered = [...this.#marked];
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
    if (source) this.#marked = undefined;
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
    if (done) this.#source = undefined;
    else this.#marked = undefined;
    return done ? undefined : value;
  }
}

function join(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}
