import { limitExceeded } from "@millrace/core";
import { BINARY_VERSION, ELEMENT_TYPES, MAX_BINARY_NESTING, Tag } from "./binary-format.ts";
import { HostObject } from "./host-object.ts";
import { JavaNumber, NUMBER_TYPES } from "./java-number.ts";
import { List, Table } from "./list.ts";
import { isPlainObject } from "./plain.ts";
import { DataRecord } from "./record.ts";

/** Encodes values, and the plain objects, arrays and numbers of a message around them. */
export function encodeBinary(message: unknown): Uint8Array {
  return new BinaryWriter().message(message);
}

class BinaryWriter {
  #buffer = Buffer.allocUnsafe(1024);
  #length = 0;
  readonly #numbers = new Map<object, number>();

  message(message: unknown): Uint8Array {
    this.#byte(BINARY_VERSION);
    this.#item(message, 0);
    return this.#buffer.subarray(0, this.#length);
  }

  #item(item: unknown, depth: number): void {
    if (typeof item === "string") this.#string(item);
    else if (item === undefined) this.#byte(Tag.undefined);
    else if (item === null) this.#byte(Tag.null);
    else if (typeof item === "boolean") this.#byte(item ? Tag.true : Tag.false);
    else if (typeof item === "number") this.#float(Tag.number, item);
    else if (item instanceof Date) this.#float(Tag.date, item.getTime());
    else if (item instanceof Uint8Array) this.#bytes(Tag.bytes, item);
    else if (item instanceof JavaNumber) {
      this.#byte(Tag.javaNumber);
      this.#byte(NUMBER_TYPES.indexOf(item.type));
      this.#text(item.text);
    } else if (depth < MAX_BINARY_NESTING) this.#compound(item, depth + 1);
    else throw limitExceeded("nesting", MAX_BINARY_NESTING, { hint: undefined });
  }

  #compound(item: object, depth: number): void {
    if (item instanceof DataRecord || item instanceof List) {
      this.#sharable(item, depth);
    } else if (Array.isArray(item)) {
      this.#byte(Tag.array);
      this.#items(item, depth);
    } else if (isPlainObject(item)) {
      const keys = Object.keys(item).filter((key) => item[key] !== undefined);
      this.#byte(Tag.object);
      this.#count(keys.length);
      for (const key of keys) {
        this.#string(key);
        this.#item(item[key], depth);
      }
    } else if (item instanceof HostObject) {
      const { tag, state } = item.toPortable?.() ?? { tag: "", state: null };
      this.#byte(Tag.hostObject);
      for (const part of [item.javaClass, item.toString(), tag, state]) this.#item(part, depth);
    } else throw new TypeError(`a ${item.constructor.name} cannot be encoded`);
  }

  #sharable(item: DataRecord | List, depth: number): void {
    const number = this.#numbers.get(item);
    if (number !== undefined) {
      this.#byte(Tag.shared);
      this.#count(number);
      return;
    }
    this.#numbers.set(item, this.#numbers.size);
    if (item instanceof DataRecord) {
      this.#byte(Tag.record);
      this.#count(item.size);
      for (let position = 0; position < item.size; position++) {
        this.#string(item.keyAt(position));
        this.#item(item.valueAt(position), depth);
      }
      return;
    }
    if (item instanceof Table) {
      this.#byte(Tag.table);
      this.#items(item.columns, depth);
    } else {
      this.#byte(Tag.list);
      this.#byte(ELEMENT_TYPES.indexOf(item.of));
    }
    this.#items(item.items, depth);
  }

  #items(items: readonly unknown[], depth: number): void {
    this.#count(items.length);
    for (const item of items) this.#item(item, depth);
  }

  #string(text: string): void {
    if (text.isWellFormed()) {
      this.#byte(Tag.string);
      this.#text(text);
    } else this.#bytes(Tag.utf16, Buffer.from(text, "utf16le"));
  }

  #text(text: string): void {
    if (text.length < 48 && this.#shortAscii(text)) return;
    const size = Buffer.byteLength(text);
    this.#count(size);
    this.#reserve(size);
    this.#length += this.#buffer.write(text, this.#length);
  }

  /** Copying a few characters by hand beats two calls into native code. */
  #shortAscii(text: string): boolean {
    this.#reserve(text.length + 1);
    const buffer = this.#buffer;
    let end = this.#length;
    buffer[end++] = text.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return false;
      buffer[end++] = code;
    }
    this.#length = end;
    return true;
  }

  #bytes(tag: number, bytes: Uint8Array): void {
    this.#byte(tag);
    this.#count(bytes.length);
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  #float(tag: number, value: number): void {
    this.#byte(tag);
    this.#reserve(8);
    this.#length = this.#buffer.writeDoubleBE(value, this.#length);
  }

  #count(count: number): void {
    let rest = count;
    for (; rest > 0x7f; rest >>>= 7) this.#byte((rest & 0x7f) | 0x80);
    this.#byte(rest);
  }

  #byte(byte: number): void {
    this.#reserve(1);
    this.#buffer[this.#length++] = byte;
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.#length + size + 256, this.#buffer.length * 2));
    this.#buffer.copy(larger, 0, 0, this.#length);
    this.#buffer = larger;
  }
}
