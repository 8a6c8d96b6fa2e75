import {
  ByteStream,
  DataRecord,
  ForeignObject,
  JavaNumber,
  List,
  NUMBER_TYPES,
  type NumberType,
  Table,
  type Value,
} from "@millrace/values";
import { type Exchange, origins } from "./exchange.ts";
import { ELEMENT_TYPES, type Input, Tag } from "./format.ts";
import { JavaStream, javaObject } from "./handles.ts";

/** Turns the items of a message into values. */
export class ItemReader {
  readonly #in: Input;
  readonly #exchange: Exchange;

  constructor(input: Input, exchange: Exchange) {
    this.#in = input;
    this.#exchange = exchange;
  }

  item(): Value {
    const input = this.#in;
    const exchange = this.#exchange;
    const tag = input.tag();
    switch (tag) {
      case Tag.STRING:
        return input.text();
      case Tag.NULL:
        return null;
      case Tag.FALSE:
      case Tag.TRUE:
        return tag === Tag.TRUE;
      case Tag.NUMBER:
        return new JavaNumber(NUMBER_TYPES[input.tag()] as NumberType, input.text());
      case Tag.KNOWN:
        return exchange.objects[input.count()] ?? null;
      case Tag.RECORD:
        return this.#fill(exchange.add(new DataRecord()));
      case Tag.LIST:
        return this.#extend(this.#withOrigin(exchange.add(new List(ELEMENT_TYPES[input.tag()] ?? "object"))));
      case Tag.TABLE:
        return this.#extend(exchange.add(new Table(this.items() as string[])));
      case Tag.BYTES:
        return exchange.add(input.bytes());
      case Tag.DATE: {
        const date = this.#withOrigin(exchange.add(new Date(0)));
        date.setTime(input.time());
        return date;
      }
      case Tag.JAVA_OBJECT:
        return exchange.add(javaObject(input.text(), input.text(), input.text()));
      case Tag.JAVA_STREAM:
        return exchange.add(new JavaStream(input.text(), exchange.handles));
      case Tag.HOST_OBJECT:
        return exchange.add(this.#hostObject(input.text(), input.text(), input.text()));
      default:
        throw new Error(`the Java host sent the unknown tag ${tag}`);
    }
  }

  items(): Value[] {
    return Array.from({ length: this.#in.count() }, () => this.item());
  }

  /** The arguments of a request from the JVM, noting their content so that the reply can say what changed. */
  request(): Value[] {
    const items = this.items();
    const { objects, snapshots } = this.#exchange;
    for (const [number, object] of objects.entries()) {
      if (object instanceof DataRecord) snapshots[number] = object.copy();
      else if (object instanceof List) snapshots[number] = object.items.slice();
      else if (object instanceof Uint8Array) snapshots[number] = Buffer.from(object);
    }
    return items;
  }

  /** Makes the changes that Java code made, in the very objects that were sent. */
  applyChanges(): void {
    const input = this.#in;
    const { objects, snapshots } = this.#exchange;
    objects.length = input.count();
    for (let number = input.count(); number >= 0; number = input.count()) {
      const target = objects[number];
      if (target instanceof DataRecord) {
        target.clear();
        this.#fill(target);
      } else if (target instanceof List) {
        target.items.length = 0;
        this.#extend(target);
      } else if (target instanceof Uint8Array) target.set(input.bytes());
      else if (target instanceof Date) target.setTime(input.time());
      else if (target instanceof ByteStream)
        this.#advance(target, snapshots[number] as Uint8Array | undefined);
    }
  }

  /** A stream that was sent whole learns how much is left; another gets back what was fetched but not read. */
  #advance(stream: ByteStream, sent: Uint8Array | undefined): void {
    const left = sent ? sent.subarray(sent.length - this.#in.count()) : this.#in.bytes();
    if (sent) void stream.readAll();
    if (left.length > 0) stream.unread(left);
  }

  #fill(record: DataRecord): DataRecord {
    this.#withOrigin(record);
    for (let left = this.#in.count(); left > 0; left--) record.append(this.#in.text(), this.item());
    return record;
  }

  #extend(list: List): List {
    for (let left = this.#in.count(); left > 0; left--) list.items.push(this.item());
    return list;
  }

  #withOrigin<T extends object>(object: T): T {
    const origin = this.#in.text();
    if (origin !== "") origins.set(object, origin);
    return object;
  }

  /** One whose call has ended, or a Character, is only its class and its text. */
  #hostObject(handle: string, javaClass: string, text: string): Value {
    return (
      this.#exchange.handles.lent(handle) ?? new ForeignObject(javaClass, text, { tag: "", state: null })
    );
  }
}
