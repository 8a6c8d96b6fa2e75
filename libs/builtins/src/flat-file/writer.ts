import { type Task, wait } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { DataRecord, describeType, List, textOf, type Value } from "@millrace/values";
import { quoted } from "../java/exceptions.ts";
import { escaped } from "./delimiters.ts";
import { type Conversion, format } from "./fields.ts";
import {
  type FlatFileSchema,
  type Group,
  type Part,
  type RecordType,
  type Structure,
  UNDEFINED_DATA_KEY,
} from "./schema.ts";

export interface Writing extends Conversion {
  /** The side of a fixed-width field that a short value stands at. */
  readonly alignment: "left" | "right" | "none";
  readonly dropsTrailingFields: boolean;
  readonly dropsTrailingSubfields: boolean;
  readonly sorts: boolean;
}

const itemsOf = (value: Value): Value[] => (value instanceof List ? value.items : [value]);

export class FlatFileWriter {
  /** What could not be written as it was given. */
  readonly faults: string[] = [];
  readonly #schema: FlatFileSchema;
  readonly #writing: Writing;
  #text = "";

  constructor(schema: FlatFileSchema, writing: Writing) {
    this.#schema = schema;
    this.#writing = writing;
  }

  *write(values: DataRecord): Task<string> {
    const { structure, defaultRecord, recordLength } = this.#schema;
    if (!recordLength && !this.#writing.delimiters.record) {
      throw serviceError("the schema has no record delimiter to write with, so delimiters/record is needed");
    }
    const records = defaultRecord ? [...structure.records, defaultRecord] : structure.records;
    yield* this.#children(values, { ...structure, records });
    return this.#text;
  }

  *#children(values: DataRecord, { records }: Structure): Task<void> {
    const known = [...values].flatMap(([key, value]) => {
      const index = records.findIndex((type) => type.key === key);
      return index < 0 ? [] : { index, value };
    });
    if (this.#writing.sorts) known.sort((a, b) => a.index - b.index);
    for (const text of itemsOf(values.get(UNDEFINED_DATA_KEY) ?? null)) if (text) this.#end(textOf(text));
    for (const { index, value } of known) {
      for (const item of itemsOf(value))
        if (item !== null) yield* this.#record(item, records[index] as RecordType);
    }
  }

  *#record(values: Value, type: RecordType): Task<void> {
    if (!(values instanceof DataRecord)) {
      throw serviceError(`${type.key} must be a record, but is ${describeType(values)}`);
    }
    const { delimiters, dropsTrailingFields, caller } = this.#writing;
    const layout = new Layout(delimiters.field);
    if (type !== this.#schema.defaultRecord) layout.identify(type.id, this.#schema.identifier);
    yield* this.#fields(values, type, layout);
    this.#end(layout.text(dropsTrailingFields));
    yield* wait(caller.execution.breathe());
    yield* this.#children(values, type.children);
  }

  *#fields(values: DataRecord, { parts }: Group, layout: Layout): Task<void> {
    for (const part of parts) {
      const text = yield* this.#field(values.get(part.key) ?? "", part);
      if ("index" in part.place) layout.putField(part.place.index, text);
      else layout.putAt(part.place.offset, this.#fitted(text, part.place.length, part.key));
    }
  }

  *#field(value: NonNullable<Value>, part: Part): Task<string> {
    const { delimiters, dropsTrailingSubfields } = this.#writing;
    if (part.composite && value instanceof DataRecord) {
      const layout = new Layout(delimiters.subfield);
      yield* this.#fields(value, part.composite, layout);
      return layout.text(dropsTrailingSubfields);
    }
    let text = textOf(value);
    if (part.formatService && text !== "") {
      const formatted = yield* format(text, part, "convertToString", this.#writing);
      if (formatted.fault) this.faults.push(`${part.key} ${formatted.fault}`);
      text = formatted.value;
    }
    const safe = "index" in part.place ? escaped(text, delimiters) : text;
    if (safe === undefined) {
      this.faults.push(`${part.key} holds a delimiter, and there is no release character: ${quoted(text)}`);
    }
    return safe ?? text;
  }

  #fitted(text: string, width: number, key: string): string {
    if (text.length > width) this.faults.push(`${key} was cut to ${width} characters: ${quoted(text)}`);
    return (this.#writing.alignment === "right" ? text.padStart(width) : text.padEnd(width)).slice(0, width);
  }

  #end(record: string): void {
    const { recordLength } = this.#schema;
    this.#text += recordLength ? record.padEnd(recordLength) : record + this.#writing.delimiters.record;
  }
}

/** One record or composite while its fields are put in. Blank values never overwrite an identifier. */
class Layout {
  readonly #separator: string | undefined;
  readonly #fields: string[] = [];
  #positional = "";

  constructor(separator: string | undefined) {
    this.#separator = separator;
  }

  identify(id: string, identifier: FlatFileSchema["identifier"]): void {
    if ("field" in identifier) this.putField(identifier.field, id);
    else this.putAt(identifier.offset, id);
  }

  putField(index: number, text: string): void {
    this.#fields[index] = text || (this.#fields[index] ?? "");
  }

  putAt(offset: number, text: string): void {
    const padded = this.#positional.padEnd(offset + text.length);
    this.#positional = text.trim()
      ? padded.slice(0, offset) + text + padded.slice(offset + text.length)
      : padded;
  }

  text(dropsTrailing: boolean): string {
    const fields = Array.from(this.#fields, (text) => text ?? "");
    fields[0] ||= this.#positional;
    while (dropsTrailing && fields.at(-1) === "") fields.pop();
    if (fields.length > 1 && !this.#separator)
      throw serviceError("the schema has no delimiter for its fields");
    return fields.join(this.#separator);
  }
}
