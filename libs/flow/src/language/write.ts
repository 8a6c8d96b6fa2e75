import { problemError } from "@millrace/core";
import { DataRecord, type ElementType, elementTypeOf, List, type Value } from "@millrace/values";
import { leafOf, type Path, type Segment } from "../model/path.ts";
import { type Found, isPlainSegment, positionOf, resolveIndex, Spread, single } from "./read.ts";

/** An index is often a caller's input, and a write fills the list up to it. */
const MAX_INDEX = 10_000_000;

export type Writer = (record: DataRecord, found: Value | Spread) => void;

/** Writes by the copy rules of docs/flow-language.md. The path's indexes must be numbers: see `bindIndexes`. */
export function compileWriter(path: Path): Writer {
  const parents = plainTarget(path)?.slice(0, -1);
  if (!parents) return (record, found) => write(record, path, 0, found);
  const { name } = leafOf(path);
  return (record, found) => {
    if (typeof found !== "string" && (found instanceof List || found instanceof Spread)) {
      return write(record, path, 0, found);
    }
    let holder = record;
    for (let depth = 0; depth < parents.length; depth++) {
      const child = recordIn(holder, parents[depth] as string);
      if (!child) return write(holder, path, depth, found);
      holder = child;
    }
    holder.set(name, found);
  };
}

/** The names of a path that has no index and declares no list. */
export function plainTarget({ segments }: Path): string[] | undefined {
  const isPlain = segments.every((segment) => isPlainSegment(segment) && !segment.dimension);
  return isPlain ? segments.map(({ name }) => name) : undefined;
}

export function writePath(pipeline: DataRecord, path: Path, found: Value | Spread): void {
  const bound = bindIndexes(path, pipeline);
  if (bound) write(pipeline, bound, 0, found);
}

export function hasVariableIndex({ segments }: Path): boolean {
  return segments.some(({ indexes }) => indexes?.some((index) => typeof index !== "number"));
}

/** The path with each `[%variable%]` replaced by its number, or undefined if one holds no number. */
export function bindIndexes(path: Path, variables: DataRecord): Path | undefined {
  const segments: Segment[] = [];
  for (const segment of path.segments) {
    const indexes = segment.indexes?.map((index) => resolveIndex(index, variables));
    if (indexes?.includes(undefined)) return undefined;
    segments.push(indexes ? { ...segment, indexes: indexes as number[] } : segment);
  }
  return { ...path, segments };
}

/** Whether these values would be spread over a record list that already has another length. */
export function clashesInLength(pipeline: DataRecord, { segments }: Path, found: Spread | List): boolean {
  let holder: Value | undefined = pipeline;
  for (let depth = 0; depth < segments.length - 1 && holder instanceof DataRecord; depth++) {
    const segment = segments[depth] as Segment;
    if (segment.indexes) return false;
    holder = holder.get(segment.name);
    if (holder instanceof List && spreadsOver(found, segments, depth)) {
      return holder.items.length > 0 && holder.items.length !== found.items.length;
    }
  }
  return false;
}

/** The record under a name, made if need be. Undefined if a list is there. */
export function recordIn(holder: DataRecord, name: string): DataRecord | undefined {
  const found = holder.get(name);
  if (found instanceof DataRecord) return found;
  if (found instanceof List) return undefined;
  const record = new DataRecord();
  holder.set(name, record);
  return record;
}

function write(holder: DataRecord, path: Path, depth: number, found: Value | Spread): void {
  const segment = path.segments[depth] as Segment;
  const position = holder.indexOf(segment.name, segment.occurrence);
  const existing = position < 0 ? undefined : holder.valueAt(position);
  const isLeaf = depth === path.segments.length - 1;
  const update = (current: Value | undefined): Value | undefined =>
    isLeaf ? fitLeaf(path, current, found) : writeBelow(current, path, depth, found);

  const value = updateAt(existing, (segment.indexes ?? []) as number[], update);
  if (value === undefined) return;
  if (position < 0) holder.append(segment.name, value);
  else holder.setAt(position, value);
}

function updateAt(
  current: Value | undefined,
  [index, ...inner]: readonly number[],
  update: (current: Value | undefined) => Value | undefined,
): Value | undefined {
  if (index === undefined) return update(current);
  if (index > MAX_INDEX) {
    throw problemError("LIMIT_EXCEEDED", `the list index limit of ${MAX_INDEX} was passed by index ${index}`);
  }
  const items =
    current instanceof List ? current.items : current === undefined || current === null ? [] : [current];
  const element = updateAt(items[index], inner, update);
  if (element === undefined) return undefined;

  const fits =
    current instanceof List && (element === null || [elementTypeOf(element), "object"].includes(current.of));
  if (fits && index < items.length) {
    items[index] = element;
    return current;
  }
  // A Java array cannot grow, so whoever shares the old list keeps the old length.
  const grown = items.concat(new Array<Value>(Math.max(0, index + 1 - items.length)).fill(null));
  grown[index] = element;
  return fits ? new List(current.of, grown) : List.from(grown, "string");
}

/** The new value of a segment that has more segments after it. */
function writeBelow(current: Value | undefined, path: Path, depth: number, found: Value | Spread): Value {
  const into = (item: Value | undefined, part: Found): DataRecord => {
    const record = item instanceof DataRecord ? item : new DataRecord();
    if (part !== undefined) write(record, path, depth + 1, part);
    return record;
  };
  const declaredList = remainingDimensions(path.segments[depth] as Segment) > 0;
  if (current instanceof DataRecord || !(current instanceof List || declaredList))
    return into(current, found);

  const records = current instanceof List ? current.items : [];
  if (spreadsOver(found, path.segments, depth)) {
    const written = found.items.map((part, index) => into(records[index], part));
    return new List("record", [...written, ...records.slice(written.length)]);
  }
  return new List(
    "record",
    records.length > 0 ? records.map((item) => into(item, found)) : [into(null, found)],
  );
}

/** Whether a list of records takes these values one each. A plain list goes whole into a target that is a list. */
function spreadsOver(found: Found, segments: readonly Segment[], depth: number): found is Spread | List {
  if (found instanceof Spread) return true;
  return (
    found instanceof List && !segments.slice(depth + 1).some((segment) => remainingDimensions(segment) > 0)
  );
}

function remainingDimensions({ dimension = 0, indexes }: Segment): number {
  return dimension - (indexes?.length ?? 0);
}

/** The value in the dimension that the target declares, or undefined if there is nothing to write. */
function fitLeaf(path: Path, current: Value | undefined, found: Value | Spread): Value | undefined {
  const leaf = leafOf(path);
  if (leaf.dimension === undefined) return found instanceof Spread ? found.gather() : found;

  const wanted = Math.max(0, remainingDimensions(leaf));
  let value = found instanceof Spread && wanted > 0 ? found.gather() : single(found);
  if (value === undefined || value === null) return value;
  // An object may itself be a list.
  while (path.type !== "object" && value instanceof List && dimensionsOf(value) > wanted)
    value = value.items[0];
  while (value !== undefined && value !== null && dimensionsOf(value) < wanted) {
    const isLast: boolean = dimensionsOf(value) === wanted - 1;
    if (value instanceof List && value.items.length === 0) return new List("strings");
    const length = isLast && current instanceof List ? Math.max(1, current.items.length) : 1;
    const of: ElementType = elementTypeOf(value);
    value = new List(value instanceof List ? "strings" : of, new Array<Value>(length).fill(value));
  }
  return value;
}

function dimensionsOf(value: Value): number {
  if (!(value instanceof List)) return 0;
  return value.of === "strings" ? 2 : 1;
}

/** Removes a variable. Through a list, it goes from every record. */
export function dropPath(from: Value | undefined, segments: readonly Segment[], depth = 0): void {
  if (from instanceof List) for (const item of from.items) dropPath(item, segments, depth);
  if (!(from instanceof DataRecord)) return;
  const segment = segments[depth] as Segment;
  if (depth === segments.length - 1) {
    const position = from.indexOf(segment.name, segment.occurrence);
    if (position >= 0) from.deleteAt(position);
    return;
  }
  const position = positionOf(from, segment);
  let child = position < 0 ? undefined : from.valueAt(position);
  for (const index of segment.indexes ?? []) {
    child = child instanceof List && typeof index === "number" ? child.items[index] : undefined;
  }
  dropPath(child, segments, depth + 1);
}
