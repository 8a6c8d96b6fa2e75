import { serviceError } from "@millrace/flow";
import { DataRecord, List, textOf } from "@millrace/values";
import { checkHeader } from "../support/headers.ts";

/** A message or one of its parts. It keeps its state in the record that flows hold, so that it crosses any wire. */
export class Entity {
  readonly record: DataRecord;

  private constructor(record: DataRecord) {
    this.record = record;
  }

  static create(headers = new DataRecord(), content?: Uint8Array): Entity {
    return new Entity(DataRecord.of({ headers, content, parts: new List("record") }));
  }

  static in(record: DataRecord): Entity {
    if (record.getRecord("headers") && record.get("parts") instanceof List) return new Entity(record);
    throw serviceError("mimeData must come from pub.mime:createMimeData");
  }

  get headers(): DataRecord {
    return this.record.getRecord("headers") as DataRecord;
  }

  /** The payload of an entity without parts, free of its transfer encoding. */
  get content(): Uint8Array | undefined {
    const content = this.record.get("content");
    return content instanceof Uint8Array ? content : undefined;
  }

  get parts(): Entity[] {
    return (this.record.get("parts") as List<DataRecord>).items.map(Entity.in);
  }

  set parts(parts: readonly Entity[]) {
    const records = parts.map((part) => part.record);
    this.record.set("parts", new List("record", records)).delete("content");
  }

  /** What flows count as parts: a message with a single payload is its own only part. */
  get bodyParts(): Entity[] {
    return this.content ? [this] : this.parts;
  }

  /** Set for an entity that is written as a multipart even with one part. */
  get subType(): string | undefined {
    return this.record.getString("subType");
  }

  header(name: string): string | undefined {
    const found = [...this.headers].find(([key]) => key.toLowerCase() === name.toLowerCase());
    return found && textOf(found[1]);
  }

  setHeader(name: string, value: string | undefined): void {
    if (value !== undefined) checkHeader(name, value);
    const others = [...this.headers].filter(([key]) => key.toLowerCase() !== name.toLowerCase());
    this.headers.replaceWith(DataRecord.from([...others, [name, value]]));
  }

  setHeaders(headers: DataRecord | undefined): void {
    for (const [name, value] of headers ?? []) if (value !== null) this.setHeader(name, textOf(value));
  }

  copy(): Entity {
    return new Entity(this.record.copy().set("headers", this.headers.copy()));
  }
}
