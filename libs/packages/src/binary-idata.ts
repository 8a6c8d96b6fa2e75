import { defaultLimits, limitExceeded, type ProblemError, problemError } from "@millrace/core";
import { DataRecord, JavaNumber, List, textOf, type Value } from "@millrace/values";

/** The key under which a record that stands for a Java object holds the name of its class. */
export const CLASS_KEY = "$class";

const TAG = {
  reference: 0x00,
  null: 0x02,
  string: 0x04,
  record: 0x05,
  list: 0x09,
  array: 0x0a,
  integer: 0x0b,
  text: 0x0d,
  serialized: 0x10,
  object: 0x12,
} as const;

/** Set in a tag whose count takes four bytes. */
const WIDE = 0x80;

/** How Java serialisation begins a `boolean[]`, up to its length. */
const BOOLEAN_ARRAY = Buffer.from("aced0005757200025b5a578f203914b85de20200007870", "hex");

/**
 * Decodes the settings that adapter nodes keep in `IRTNODE_PROPERTY` and flat file schemas in
 * `IDataEncoded`. Text is taken as base64. A record may be reached twice, or from inside itself.
 */
export function decodeBinaryIData(encoded: Uint8Array | string): DataRecord {
  const reader = new ItemReader(
    typeof encoded === "string" ? Buffer.from(encoded, "base64") : Buffer.from(encoded),
  );
  reader.item(0); // The format's version.
  const root = reader.item(0);
  if (root instanceof DataRecord) return root;
  throw reader.damaged("it holds no record");
}

class ItemReader {
  readonly #bytes: Buffer;
  /** Every item so far, in the order of the tags, which is how references count them. */
  readonly #items: Value[] = [];
  #offset = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  item(depth: number): Value {
    if (depth > defaultLimits.nesting) throw limitExceeded("nesting", defaultLimits.nesting);
    const tag = this.#take(1).readUInt8();
    const count = tag & WIDE ? this.#take(4).readUInt32BE() : this.#take(1).readUInt8();
    const number = this.#items.push(null) - 1;
    const value = this.#payload(tag & ~WIDE, count, number, depth + 1);
    this.#items[number] = value;
    return value;
  }

  damaged(reason: string): ProblemError {
    return problemError(
      "INVALID_DEFINITION",
      `the binary settings are damaged at byte ${this.#offset}: ${reason}`,
    );
  }

  #payload(tag: number, count: number, number: number, depth: number): Value {
    switch (tag) {
      case TAG.reference:
        if (count >= number) throw this.damaged(`item ${count} is referred to before it appears`);
        return this.#items[count] ?? null;
      case TAG.null:
        return null;
      case TAG.string:
        return Buffer.from(this.#take(count * 2))
          .swap16()
          .toString("utf16le");
      case TAG.integer:
        return new JavaNumber("Integer", String(this.#take(4).readInt32BE()));
      case TAG.record:
        return this.#record(number, depth);
      case TAG.list:
        return List.from(this.#several(count, depth));
      case TAG.array: {
        const isText = this.item(depth) === "java.lang.String";
        return List.from(this.#several(count, depth), isText ? "string" : "object");
      }
      case TAG.text: {
        const [javaClass, text] = [this.item(depth), textOf(this.item(depth))];
        return javaClass === "java.lang.Boolean" ? text === "true" : text;
      }
      case TAG.object:
        return this.#object(number, depth);
      case TAG.serialized:
        return this.#booleans();
      default:
        throw this.damaged(`0x${tag.toString(16)} is not a known tag`);
    }
  }

  #record(number: number, depth: number): DataRecord {
    const record = new DataRecord();
    this.#items[number] = record;
    this.item(depth); // The class that implements the record.
    for (let key = this.item(depth); key !== null; key = this.item(depth)) {
      record.append(textOf(key), this.item(depth));
    }
    return record;
  }

  #object(number: number, depth: number): DataRecord {
    const object = new DataRecord();
    this.#items[number] = object;
    object.append(CLASS_KEY, this.item(depth));
    const state = this.item(depth);
    if (state instanceof DataRecord) object.merge(state);
    return object;
  }

  #several(count: number, depth: number): Value[] {
    const items: Value[] = [];
    while (items.length < count) items.push(this.item(depth));
    return items;
  }

  /** A serialised object has no length, so only a kind that is understood can be passed. */
  #booleans(): List {
    if (!this.#take(BOOLEAN_ARRAY.length).equals(BOOLEAN_ARRAY)) {
      throw problemError("UNSUPPORTED", "the binary settings hold a serialised Java object");
    }
    return new List("object", Array.from(this.#take(this.#take(4).readUInt32BE()), Boolean));
  }

  #take(length: number): Buffer {
    if (this.#offset + length > this.#bytes.length) throw this.damaged("they end too soon");
    this.#offset += length;
    return this.#bytes.subarray(this.#offset - length, this.#offset);
  }
}
