import type { Value } from "./value.ts";

/** Past this many entries a search goes through an index, so that huge records stay linear to build. */
const INDEXED_SIZE = 48;

/**
 * Ordered names and values: a pipeline, a document or a row. A key may repeat, and no key is special.
 * Methods that take a key mean its first occurrence.
 */
export class DataRecord implements Iterable<[string, Value]> {
  // Keys and values alternate in one array, which makes a copy a single allocation.
  #slots: Value[] = [];
  #index: Map<string, number> | undefined;

  /** From an object literal. Entries that are `undefined` are left out. */
  static of(entries: Readonly<Record<string, Value | undefined>>): DataRecord {
    return DataRecord.from(Object.entries(entries));
  }

  static from(entries: Iterable<readonly [string, Value | undefined]>): DataRecord {
    const record = new DataRecord();
    for (const [key, value] of entries) if (value !== undefined) record.append(key, value);
    return record;
  }

  get size(): number {
    return this.#slots.length >> 1;
  }

  get(key: string): Value | undefined {
    const slot = this.#slotOf(key);
    return slot < 0 ? undefined : this.#slots[slot + 1];
  }

  getString(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === "string" ? value : undefined;
  }

  getRecord(key: string): DataRecord | undefined {
    const value = this.get(key);
    return value instanceof DataRecord ? value : undefined;
  }

  has(key: string): boolean {
    return this.#slotOf(key) >= 0;
  }

  /** Replaces the value in place, or adds the key at the end. */
  set(key: string, value: Value): this {
    const slot = this.#slotOf(key);
    if (slot < 0) return this.append(key, value);
    this.#slots[slot + 1] = value;
    return this;
  }

  /** Adds an entry at the end, even if the key is already there. */
  append(key: string, value: Value): this {
    if (this.#index?.has(key) === false) this.#index.set(key, this.#slots.length);
    this.#slots.push(key, value);
    return this;
  }

  delete(key: string): boolean {
    const slot = this.#slotOf(key);
    if (slot >= 0) this.deleteAt(slot >> 1);
    return slot >= 0;
  }

  clear(): void {
    this.#slots = [];
    this.#index = undefined;
  }

  /** The position of a key's given occurrence, counted from 0, or -1. */
  indexOf(key: string, occurrence = 0): number {
    let slot = this.#slotOf(key);
    for (let seen = 0; seen < occurrence && slot >= 0; seen++) slot = this.#scan(key, slot + 2);
    return slot >> 1;
  }

  keyAt(position: number): string {
    return this.#slots[position << 1] as string;
  }

  valueAt(position: number): Value {
    return this.#slots[(position << 1) + 1] as Value;
  }

  setAt(position: number, value: Value): void {
    this.#slots[(position << 1) + 1] = value;
  }

  deleteAt(position: number): void {
    const slots = this.#slots;
    // By hand, because splice allocates an array for what it removes.
    for (let slot = position << 1; slot < slots.length - 2; slot++) slots[slot] = slots[slot + 2] as Value;
    slots.pop();
    slots.pop();
    this.#index = undefined;
  }

  /** A new record that shares this one's values. */
  copy(): DataRecord {
    const copy = new DataRecord();
    copy.#slots = this.#slots.slice();
    return copy;
  }

  /** Takes on another record's entries, so that everyone who holds this record sees them. */
  replaceWith(other: DataRecord): void {
    this.#slots = other.#slots.slice();
    this.#index = undefined;
  }

  /** Writes another record's entries over this one's. The nth of a repeated key meets the nth here. */
  merge(other: DataRecord): void {
    const source = other.#slots;
    const slots = this.#slots;
    // After a call most keys are still where they were, so they need no search.
    let slot = 0;
    for (; slot < source.length && source[slot] === slots[slot]; slot += 2) {
      slots[slot + 1] = source[slot + 1] as Value;
    }
    for (; slot < source.length; slot += 2) {
      const key = source[slot] as string;
      let theirs = other.#slotOf(key);
      let ours = this.#slotOf(key);
      while (theirs !== slot && ours >= 0) {
        theirs = other.#scan(key, theirs + 2);
        ours = this.#scan(key, ours + 2);
      }
      if (ours < 0) this.append(key, source[slot + 1] as Value);
      else slots[ours + 1] = source[slot + 1] as Value;
    }
  }

  keys(): string[] {
    return Array.from({ length: this.size }, (_, position) => this.keyAt(position));
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    for (let position = 0; position < this.size; position++)
      yield [this.keyAt(position), this.valueAt(position)];
  }

  [Symbol.for("nodejs.util.inspect.custom")](): [string, Value][] {
    return [...this];
  }

  #slotOf(key: string): number {
    if (this.#slots.length <= INDEXED_SIZE * 2) return this.#scan(key, 0);
    this.#index ??= this.#buildIndex();
    return this.#index.get(key) ?? -1;
  }

  #scan(key: string, from: number): number {
    const slots = this.#slots;
    for (let slot = from; slot < slots.length; slot += 2) if (slots[slot] === key) return slot;
    return -1;
  }

  #buildIndex(): Map<string, number> {
    const index = new Map<string, number>();
    for (let position = this.size - 1; position >= 0; position--)
      index.set(this.keyAt(position), position << 1);
    return index;
  }
}
