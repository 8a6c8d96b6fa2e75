import { problemError } from "@millrace/core";
import {
  ByteStream,
  DataRecord,
  type HostObject,
  JavaNumber,
  List,
  NUMBER_TYPES,
  Table,
  type Value,
} from "@millrace/values";
import { type Exchange, origins } from "./exchange.ts";
import { ELEMENT_TYPES, MAX_NESTING, type Output, Tag } from "./format.ts";
import { javaHandleOf, waitingBytes } from "./handles.ts";

/** Variables of a pipeline that cross only if the service reads them. */
export interface Deferral {
  readonly request: number;
  readonly pipeline: DataRecord;
  defers(name: string, value: Value): boolean;
}

/** Turns values into the items of a message. */
export class ItemWriter {
  readonly #out: Output;
  readonly #exchange: Exchange;
  readonly #deferral: Deferral | undefined;
  #depth = 0;

  constructor(out: Output, exchange: Exchange, deferral?: Deferral) {
    this.#out = out;
    this.#exchange = exchange;
    this.#deferral = deferral;
  }

  item(value: Value): void {
    const out = this.#out;
    if (typeof value === "string") out.tag(Tag.STRING).text(value);
    else if (value === null) out.tag(Tag.NULL);
    else if (typeof value === "boolean") out.tag(value ? Tag.TRUE : Tag.FALSE);
    else if (value instanceof JavaNumber)
      out.tag(Tag.NUMBER).tag(NUMBER_TYPES.indexOf(value.type)).text(value.text);
    else {
      const number = this.#exchange.numbers.get(value);
      if (number === undefined) this.#object(this.#exchange.add(value));
      else out.tag(Tag.KNOWN).count(number);
    }
  }

  items(items: readonly Value[]): void {
    this.#out.count(items.length);
    for (const item of items) this.item(item);
  }

  noChanges(): void {
    this.#out.count(this.#exchange.objects.length).count(-1);
  }

  /** The new content of what has changed since the JVM sent it. An array cannot grow, so a list is sent anew. */
  changes(): void {
    const { objects, numbers, snapshots } = this.#exchange;
    const arrived = objects.length;
    const isSame = (now: Value, before: Value | undefined): boolean =>
      now === before && !(now instanceof List && !numbers.has(now));
    // Backwards, so that a string table sees which of its rows have changed.
    for (let number = arrived - 1; number >= 0; number--) {
      const [list, before] = [objects[number], snapshots[number]];
      if (!(list instanceof List && Array.isArray(before))) continue;
      const { items } = list as List;
      if (items.length !== before.length || !items.every((item, i) => isSame(item, before[i]))) {
        numbers.delete(list);
      }
    }
    const changed = objects.flatMap((object, number) => {
      const before = snapshots[number];
      if (object instanceof Uint8Array) return Buffer.compare(object, before as Uint8Array) ? number : [];
      if (!(object instanceof DataRecord && before instanceof DataRecord)) return [];
      let isUnchanged = object.size === before.size;
      for (let at = 0; isUnchanged && at < object.size; at++) {
        isUnchanged = object.keyAt(at) === before.keyAt(at) && isSame(object.valueAt(at), before.valueAt(at));
      }
      return isUnchanged ? [] : number;
    });
    this.#out.count(arrived);
    for (const number of changed) {
      const object = objects[number];
      this.#out.count(number);
      if (object instanceof DataRecord) this.#record(object);
      else this.#out.bytes(object as Uint8Array);
    }
    this.#out.count(-1);
  }

  #object(value: DataRecord | List | Date | Uint8Array | HostObject): void {
    if (++this.#depth > MAX_NESTING) {
      const message = `the nesting limit of ${MAX_NESTING} levels for values going to Java was passed`;
      throw problemError("LIMIT_EXCEEDED", message);
    }
    const out = this.#out;
    if (value instanceof DataRecord) {
      out.tag(Tag.RECORD);
      this.#record(value);
    } else if (value instanceof Table) {
      out.tag(Tag.TABLE);
      this.items(value.columns);
      this.items(value.items);
    } else if (value instanceof List) {
      out.tag(Tag.LIST).tag(ELEMENT_TYPES.indexOf(value.of)).text(originOf(value));
      this.items(value.items);
    } else if (value instanceof Date) out.tag(Tag.DATE).text(originOf(value)).time(value);
    else if (value instanceof Uint8Array) out.tag(Tag.BYTES).bytes(value);
    else this.#opaque(value);
    this.#depth--;
  }

  #record(record: DataRecord): void {
    const deferral = this.#deferral?.pipeline === record ? this.#deferral : undefined;
    this.#out.text(originOf(record)).count(record.size);
    for (let at = 0; at < record.size; at++) {
      const key = record.keyAt(at);
      const value = record.valueAt(at);
      this.#out.text(key);
      if (deferral?.defers(key, value)) {
        this.#exchange.objects.push(value);
        this.#out.tag(Tag.DEFERRED).count(deferral.request);
      } else this.item(value);
    }
  }

  #opaque(object: HostObject): void {
    const out = this.#out;
    const { handles, objects, snapshots } = this.#exchange;
    const handle = javaHandleOf(object);
    if (handle !== undefined)
      out.tag(Tag.JAVA_OBJECT).text(handle).text(object.javaClass).text(String(object).slice(0, 200));
    else if (!(object instanceof ByteStream)) {
      out.tag(Tag.HOST_OBJECT).text(handles.lend(object)).text(object.javaClass).text(String(object));
    } else if (object.isBuffered) {
      const bytes = waitingBytes(object);
      snapshots[objects.length - 1] = bytes;
      out.tag(Tag.BUFFERED_STREAM).bytes(bytes);
    } else out.tag(Tag.HOST_STREAM).text(handles.lend(object));
  }
}

function originOf(value: object): string {
  return origins.get(value) ?? "";
}
