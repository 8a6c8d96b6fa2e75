import { DataRecord, List, textOf, type Value } from "@millrace/values";
import { leafOf, type Path, type Segment } from "../model/path.ts";

/** What a path finds when it runs through a list without an index: one finding for each record. */
export class Spread {
  readonly items: readonly Found[];

  constructor(items: readonly Found[]) {
    this.items = items;
  }

  get first(): Value | undefined {
    const [item] = this.items;
    return item instanceof Spread ? item.first : item;
  }

  /** All findings as one list, or undefined if no record had the field. */
  gather(): List | undefined {
    const values = this.#flatten();
    if (values.length > 0 && values.every((value) => value === undefined)) return undefined;
    const items = values.flatMap((value) => (value instanceof List ? value.items : [value ?? null]));
    return List.from(items, "string");
  }

  #flatten(): (Value | undefined)[] {
    return this.items.flatMap((item) => (item instanceof Spread ? item.#flatten() : [item]));
  }
}

export type Found = Value | Spread | undefined;

/** `variables` is where an index such as `[%i%]` is looked up. */
export type Finder = (record: DataRecord, variables: DataRecord) => Found;

export type Reader = (pipeline: DataRecord) => Value | undefined;

export function isPlainSegment(segment: Segment): boolean {
  return segment.indexes === undefined && segment.occurrence === undefined;
}

export function compileFinder({ segments }: Path): Finder {
  if (!segments.every(isPlainSegment)) return (record, variables) => find(record, segments, 0, variables);
  const names = segments.map((segment) => segment.name);
  const first = names[0] as string;
  if (names.length === 1) return (record) => record.get(first);
  return (record, variables) => {
    let value = record.get(first);
    for (let depth = 1; depth < names.length; depth++) {
      if (!(value instanceof DataRecord)) return find(value, segments, depth, variables);
      value = value.get(names[depth] as string);
    }
    return value;
  };
}

/** Reads one value. Through a list without an index, that is the first record's. */
export function compileReader(path: Path): Reader {
  if (path.segments.length === 1 && isPlainSegment(leafOf(path))) {
    const { name } = leafOf(path);
    return (pipeline) => pipeline.get(name);
  }
  const finder = compileFinder(path);
  return (pipeline) => single(finder(pipeline, pipeline));
}

export function readPath(pipeline: DataRecord, path: Path): Value | undefined {
  return single(find(pipeline, path.segments, 0, pipeline));
}

export function single(found: Found): Value | undefined {
  return found instanceof Spread ? found.first : found;
}

/** Where a segment's entry is in a record, or -1. A later occurrence that is not there falls back to the first. */
export function positionOf(record: DataRecord, { name, occurrence }: Segment): number {
  const position = record.indexOf(name, occurrence);
  return position < 0 && occurrence ? record.indexOf(name) : position;
}

/** The number that an index stands for, or undefined if its variable holds none. */
export function resolveIndex(index: number | Path, variables: DataRecord): number | undefined {
  if (typeof index === "number") return index;
  const text = textOf(readPath(variables, index) ?? "").trim();
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

function find(
  from: Value | undefined,
  segments: readonly Segment[],
  depth: number,
  variables: DataRecord,
): Found {
  const segment = segments[depth];
  if (segment === undefined) return from;
  if (from instanceof List)
    return new Spread(from.items.map((item) => find(item, segments, depth, variables)));
  if (!(from instanceof DataRecord)) return undefined;

  const position = positionOf(from, segment);
  let value = position < 0 ? undefined : from.valueAt(position);
  for (const index of segment.indexes ?? []) value = elementOf(value, resolveIndex(index, variables));
  return find(value, segments, depth + 1, variables);
}

function elementOf(value: Value | undefined, index: number | undefined): Value | undefined {
  if (index === undefined) return undefined;
  // An XML element that occurs once is not a list, yet flows still ask for its [0].
  const element = value instanceof List ? value.items[index] : index === 0 ? value : undefined;
  return element ?? undefined;
}
