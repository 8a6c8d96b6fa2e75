import { type ProblemError, problemError } from "@millrace/core";
import { BINARY_VERSION, ELEMENT_TYPES, MAX_BINARY_NESTING, Tag } from "./binary-format.ts";
import { ByteStream } from "./byte-stream.ts";
import { ForeignObject, type HostObject, type Reviver } from "./host-object.ts";
import { JavaNumber, NUMBER_TYPES } from "./java-number.ts";
import { List, Table } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

export type Revivers = ReadonlyMap<string, Reviver>;

/** Reads what `encodeBinary` wrote. Bytes in the result are views into the input. */
export function decodeBinary(bytes: Uint8Array, revivers?: Revivers): unknown {
  return new BinaryReader(bytes, revivers).message();
}

class BinaryReader {
  readonly #buffer: Buffer;
  readonly #revivers: Revivers | undefined;
  readonly #sharable: (DataRecord | List)[] = [];
  #offset = 0;

  constructor(bytes: Uint8Array, revivers: Revivers | undefined) {
    this.#buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#revivers = revivers;
  }

  message(): unknown {
    const version = this.#byte();
    if (version !== BINARY_VERSION) throw this.#malformed(`format version ${version} is unknown`);
    const message = this.#item(0);
    if (this.#offset < this.#buffer.length) throw this.#malformed("bytes follow the end");
    return message;
  }

  #item(depth: number): unknown {
    if (depth > MAX_BINARY_NESTING) throw this.#malformed("the nesting is too deep");
    const tag = this.#byte();
    switch (tag) {
      case Tag.string:
        return this.#text();
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
        return false;
      case Tag.true:
        return true;
      case Tag.utf16:
        return this.#bytes().toString("utf16le");
      case Tag.bytes:
        return this.#bytes();
      case Tag.number:
        return this.#buffer.readDoubleBE(this.#advance(8));
      case Tag.date:
        return new Date(this.#buffer.readDoubleBE(this.#advance(8)));
      case Tag.javaNumber:
        return new JavaNumber(this.#pick(NUMBER_TYPES, this.#byte()), this.#text());
      case Tag.record:
        return this.#record(depth + 1);
      case Tag.list:
        return this.#list(new List(this.#pick(ELEMENT_TYPES, this.#byte())), depth + 1);
      case Tag.table:
        return this.#list(new Table(this.#array(depth + 1).map(String)), depth + 1);
      case Tag.shared:
        return this.#pick(this.#sharable, this.#count());
      case Tag.hostObject:
        return this.#hostObject(depth + 1);
      case Tag.array:
        return this.#array(depth + 1);
      case Tag.object:
        return this.#object(depth + 1);
      default:
        throw this.#malformed(`tag ${tag} is unknown`);
    }
  }

  #record(depth: number): DataRecord {
    const record = new DataRecord();
    this.#sharable.push(record);
    for (let left = this.#count(); left > 0; left--)
      record.append(this.#string(depth), this.#item(depth) as Value);
    return record;
  }

  #list(list: List, depth: number): List {
    this.#sharable.push(list);
    for (let left = this.#count(); left > 0; left--) list.items.push(this.#item(depth) as Value);
    return list;
  }

  #array(depth: number): unknown[] {
    const items: unknown[] = [];
    for (let left = this.#count(); left > 0; left--) items.push(this.#item(depth));
    return items;
  }

  #object(depth: number): object {
    const object: Record<string, unknown> = {};
    for (let left = this.#count(); left > 0; left--) {
      const key = this.#string(depth);
      const value = this.#item(depth);
      if (key !== "__proto__") object[key] = value;
      else
        Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }

  #hostObject(depth: number): HostObject {
    const [javaClass, text, tag] = [this.#string(depth), this.#string(depth), this.#string(depth)];
    const state = this.#item(depth) as Value;
    if (tag === ByteStream.tag && state instanceof Uint8Array) return new ByteStream(state);
    return this.#revivers?.get(tag)?.(state) ?? new ForeignObject(javaClass, text, { tag, state });
  }

  #string(depth: number): string {
    const item = this.#item(depth);
    if (typeof item !== "string") throw this.#malformed("a name is not a string");
    return item;
  }

  #text(): string {
    const start = this.#advance(this.#count());
    return this.#buffer.toString("utf8", start, this.#offset);
  }

  #bytes(): Buffer {
    const start = this.#advance(this.#count());
    return this.#buffer.subarray(start, this.#offset);
  }

  #count(): number {
    let count = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.#byte();
      count |= (byte & 0x7f) << shift;
      if (byte < 0x80) return count >>> 0;
    }
    throw this.#malformed("a count is too large");
  }

  #byte(): number {
    return this.#buffer[this.#advance(1)] as number;
  }

  /** Moves past some bytes and returns where they start. */
  #advance(size: number): number {
    const start = this.#offset;
    if (start + size > this.#buffer.length) throw this.#malformed("it ends early");
    this.#offset += size;
    return start;
  }

  #pick<T>(choices: readonly T[], position: number): T {
    const choice = choices[position];
    if (choice === undefined) throw this.#malformed(`${position} refers to nothing`);
    return choice;
  }

  #malformed(detail: string): ProblemError {
    return problemError("BAD_INPUT", `malformed binary message at byte ${this.#offset}: ${detail}`);
  }
}
