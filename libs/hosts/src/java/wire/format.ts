import type { ElementType } from "@millrace/values";

/*
 * The private protocol between the worker and its JVM; java/host/millrace/wire is the other end.
 *
 * A message is its length, a kind and a body. Counts are 32 bits, little-endian. Text is a count (twice the
 * length, plus one if it is UTF-16 and not Latin-1) and the characters.
 *
 *   HELLO    line number; 0 for a line that the JVM opened by itself
 *   REQUEST  topic, scope, items
 *   FETCH    request number, object number: asks for a variable that was DEFERRED
 *   RETURN   changes, item; and from the JVM, whether it now holds anything for the scope
 *   THROW    the same, with a problem as the item
 *   PING     answered at once, for measuring
 *
 * Objects are numbered in order of appearance, on through a request and its reply. So sharing and cycles
 * survive, and a reply carries only the objects that changed: the number of objects so far, then a number
 * and new content for each, then -1.
 */
export const Kind = { HELLO: 0, REQUEST: 1, FETCH: 2, RETURN: 3, THROW: 4, PING: 5 } as const;

export const Tag = {
  NULL: 0,
  FALSE: 1,
  TRUE: 2,
  STRING: 3,
  NUMBER: 4,
  /** The number of an object that has already appeared. Every tag below takes a number. */
  KNOWN: 5,
  RECORD: 6,
  LIST: 7,
  TABLE: 8,
  BYTES: 9,
  DATE: 10,
  /** A handle to an object that stays in the JVM. */
  JAVA_OBJECT: 11,
  JAVA_STREAM: 12,
  /** A handle to an object that stays here. */
  HOST_OBJECT: 13,
  HOST_STREAM: 14,
  BUFFERED_STREAM: 15,
  DEFERRED: 16,
} as const;

export const ELEMENT_TYPES: readonly ElementType[] = ["string", "strings", "record", "object"];

/** Either side writes by recursion, and stops here. */
export const MAX_NESTING = 1000;

/** One message being written. */
export class Output {
  #buffer = Buffer.allocUnsafe(512);
  #end = 4;

  constructor(kind: number) {
    this.tag(kind);
  }

  tag(value: number): this {
    this.#reserve(1)[this.#end++] = value;
    return this;
  }

  count(value: number): this {
    this.#end = this.#reserve(4).writeInt32LE(value, this.#end);
    return this;
  }

  time(date: Date): void {
    this.#end = this.#reserve(8).writeDoubleLE(date.getTime(), this.#end);
  }

  bytes(bytes: Uint8Array): void {
    this.count(bytes.length).#reserve(bytes.length).set(bytes, this.#end);
    this.#end += bytes.length;
  }

  text(text: string): this {
    const isWide = /[\u0100-\uffff]/.test(text);
    const size = isWide ? text.length * 2 : text.length;
    const buffer = this.count(text.length * 2 + (isWide ? 1 : 0)).#reserve(size);
    // Most text is short, and then a loop is cheaper than a call into the runtime.
    if (isWide || size > 40) buffer.write(text, this.#end, isWide ? "utf16le" : "latin1");
    else for (let i = 0; i < size; i++) buffer[this.#end + i] = text.charCodeAt(i);
    this.#end += size;
    return this;
  }

  finish(): Buffer {
    this.#buffer.writeInt32LE(this.#end - 4);
    return this.#buffer.subarray(0, this.#end);
  }

  #reserve(size: number): Buffer {
    if (this.#end + size > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.#end + size + 256, this.#buffer.length * 2));
      this.#buffer.copy(larger, 0, 0, this.#end);
      this.#buffer = larger;
    }
    return this.#buffer;
  }
}

/** One message being read. */
export class Input {
  readonly #buffer: Buffer;
  #at: number;

  constructor(buffer: Buffer, start: number) {
    this.#buffer = buffer;
    this.#at = start;
  }

  tag(): number {
    return this.#buffer.readUInt8(this.#skip(1));
  }

  count(): number {
    return this.#buffer.readInt32LE(this.#skip(4));
  }

  time(): number {
    return this.#buffer.readDoubleLE(this.#skip(8));
  }

  bytes(): Uint8Array {
    const start = this.#skip(this.count());
    return Buffer.copyBytesFrom(this.#buffer, start, this.#at - start);
  }

  text(): string {
    const header = this.count();
    const isWide = (header & 1) === 1;
    const start = this.#skip(isWide ? header - 1 : header >>> 1);
    return this.#buffer.toString(isWide ? "utf16le" : "latin1", start, this.#at);
  }

  #skip(size: number): number {
    this.#at += size;
    return this.#at - size;
  }
}
