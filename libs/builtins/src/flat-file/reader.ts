import { type Task, wait } from "@millrace/core";
import { DataRecord, HostObject, List, type Value } from "@millrace/values";
import { piecesOf, released } from "./delimiters.ts";
import { errorList, type FlatFileError } from "./errors.ts";
import { type FieldReading, readFields } from "./fields.ts";
import {
  type Delimiters,
  type FlatFileSchema,
  type RecordType,
  recordTypesIn,
  type Structure,
  UNDEFINED_DATA_KEY,
} from "./schema.ts";

export interface Reading extends Omit<FieldReading, "delimiters"> {
  /** How many top-level records to read. */
  readonly batchSize: number;
  readonly maxErrors: number;
  readonly putsErrorsInRecords: boolean;
  readonly keepsEmptyRecords: boolean;
  readonly numbersRecords: boolean;
  readonly alwaysLists: boolean;
  readonly skipsToFirstRecord: boolean;
}

/** A record whose children may still follow, or the file itself. */
interface Level {
  readonly structure: Structure;
  values: DataRecord;
  readonly counts: Map<RecordType, number>;
  /** The index of the latest child's type. */
  reached: number;
}

interface Placement {
  readonly depth: number;
  readonly type: RecordType;
  readonly fault?: Pick<FlatFileError, "kind" | "message">;
}

const levelFor = (structure: Structure, values: DataRecord): Level => ({
  structure,
  values,
  counts: new Map(),
  reached: 0,
});

/** Puts a file's records into the hierarchy of their schema. It is also the `ffIterator` that flows hold. */
export class FlatFileReader extends HostObject {
  readonly javaClass = "com.wm.ff.parse.FlatFileIterator";
  readonly #schema: FlatFileSchema;
  readonly #delimiters: Delimiters;
  readonly #records: Iterator<string, undefined>;
  /** The longest identifiers first, so that `REC1` is not taken for `REC`. */
  readonly #types: readonly RecordType[];
  readonly #top: Level;
  readonly #open: Level[];
  #next: string | undefined;
  #number = 0;
  #errors: FlatFileError[] = [];

  constructor(records: Iterator<string, undefined>, schema: FlatFileSchema, delimiters: Delimiters) {
    super();
    this.#schema = schema;
    this.#delimiters = delimiters;
    this.#records = records;
    this.#types = recordTypesIn(schema.structure).sort((a, b) => b.id.length - a.id.length);
    this.#top = levelFor(schema.structure, new DataRecord());
    this.#open = [this.#top];
    this.#next = records.next().value;
  }

  get isDone(): boolean {
    return this.#next === undefined;
  }

  *read(reading: Reading): Task<{ values: DataRecord; errors: FlatFileError[] }> {
    this.#top.values = new DataRecord();
    this.#errors = [];
    for (let taken = 0; this.#next !== undefined; this.#next = this.#records.next().value) {
      const placement = this.#place(this.#identify(this.#next));
      if (placement?.depth === 0 && taken++ >= reading.batchSize) break;
      this.#number++;
      if (placement) yield* this.#add(this.#next, placement, reading);
      else if (!reading.skipsToFirstRecord || this.#top.counts.size > 0) this.#addUndefined(this.#next);
      const { execution } = reading.caller;
      yield* wait(execution.breathe());
      if (execution.cancellation.reason) throw execution.cancellation.reason;
      if (this.#errors.length > reading.maxErrors) this.#records.return?.(undefined);
    }
    this.#closeLevels(this.isDone ? 0 : 1);
    return { values: this.#top.values, errors: this.#errors };
  }

  #identify(text: string): string | undefined {
    const { identifier } = this.#schema;
    if (this.#types.length === 0) return undefined;
    if ("offset" in identifier)
      return this.#types.find(({ id }) => text.startsWith(id, identifier.offset))?.id;
    const [piece = ""] = piecesOf(text, this.#delimiters.field, this.#delimiters).drop(identifier.field);
    return released(piece, this.#delimiters);
  }

  /** The innermost place where the record is expected; failing that, where it belongs, with a fault. */
  #place(id: string | undefined): Placement | undefined {
    let misplaced: Placement | undefined;
    for (let depth = this.#open.length - 1; depth >= 0; depth--) {
      const { structure, counts, reached } = this.#open[depth] as Level;
      for (const [index, type] of structure.records.entries()) {
        if (type.id !== id) continue;
        if (id === this.#schema.floatingRecord) return { depth, type };
        if ((counts.get(type) ?? 0) >= type.maxOccurs) {
          misplaced ??= { depth, type, fault: { kind: "tooMany", message: "occurs too often" } };
        } else if (structure.isOrdered && index < reached) {
          misplaced ??= { depth, type, fault: { kind: "undefinedRecord", message: "is out of order" } };
        } else return { depth, type };
      }
    }
    const { defaultRecord } = this.#schema;
    return misplaced ?? (defaultRecord && { depth: 0, type: defaultRecord });
  }

  *#add(text: string, { depth, type, fault }: Placement, reading: Reading): Task<void> {
    const delimiters = this.#delimiters;
    const fields = yield* readFields(text, type, delimiters.field, { ...reading, delimiters });
    const isIdentified = type !== this.#schema.defaultRecord;
    const isFloating = type.id === this.#schema.floatingRecord;
    if (!isFloating) this.#closeLevels(depth + 1);
    const known = this.#errors.length;
    if (fault) this.#report(fault.kind, type.key, fault.message);
    if (fields.errors.length > 0) {
      this.#report("inFields", type.key, "has errors in its fields", { children: fields.errors });
    }
    if (!isIdentified && fields.values.size === 0 && !reading.keepsEmptyRecords) return;

    const errors = reading.putsErrorsInRecords ? this.#errors.slice(known) : [];
    const values = DataRecord.from([
      ["@record-id", isIdentified ? type.id : undefined],
      ["@segment-id", isIdentified ? type.id : undefined],
      ["@record-count", reading.numbersRecords ? String(this.#number) : undefined],
      ...fields.values,
      ["errors", errors.length > 0 ? errorList(errors) : undefined],
    ]);
    const level = this.#open[depth] as Level;
    collect(level.values, type.key, values, type.maxOccurs > 1 || reading.alwaysLists);
    level.counts.set(type, (level.counts.get(type) ?? 0) + 1);
    if (isFloating || !isIdentified) return;
    level.reached = Math.max(level.reached, level.structure.records.indexOf(type));
    this.#open.push(levelFor(type.children, values));
  }

  #addUndefined(text: string): void {
    collect((this.#open.at(-1) as Level).values, UNDEFINED_DATA_KEY, text, false);
    if (this.#schema.allowsUndefinedData) return;
    this.#report("undefinedRecord", UNDEFINED_DATA_KEY, "is a record that the schema does not define here", {
      badData: text,
    });
  }

  #closeLevels(keep: number): void {
    for (const { structure, counts } of this.#open.splice(keep).reverse()) {
      for (const type of structure.records) {
        if (type.isMandatory && !counts.has(type))
          this.#report("missing", type.key, "is mandatory but missing");
      }
    }
  }

  #report(
    kind: FlatFileError["kind"],
    reference: string,
    fault: string,
    more?: Partial<FlatFileError>,
  ): void {
    this.#errors.push({ kind, reference, message: `${reference} ${fault}`, position: this.#number, ...more });
  }
}

/** What repeats against its schema becomes a list all the same, so that nothing is lost. */
function collect(parent: DataRecord, key: string, value: Value, asList: boolean): void {
  const present = parent.get(key);
  if (present instanceof List) present.items.push(value);
  else if (present !== undefined) parent.set(key, List.from([present, value]));
  else parent.append(key, asList ? List.from([value]) : value);
}
