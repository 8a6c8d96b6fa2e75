import type { Dimension, FieldType, MapEntry, Path, Segment } from "@millrace/flow";
import { DataRecord, List, type Value } from "@millrace/values";

/*
 * Both formats load into one normal form, which leaves out what has no effect on a run.
 * That is what lets a flow go from either format to the other and back unchanged.
 */

/** The same object without the properties that are undefined or false. A constant's `value` may be false. */
export function compact<const T extends object>(object: T): T {
  const result: Partial<T> = {};
  for (const key in object) {
    const isUnset = object[key] === undefined || (object[key] === false && key !== "value");
    if (!isUnset) result[key] = object[key];
  }
  return result as T;
}

/** The type of what a path finds, after its indexes. */
export interface PathType {
  readonly type: FieldType;
  readonly dimension: Dimension;
}

export const SINGLE_STRING: PathType = { type: "string", dimension: 0 };

/** How many dimensions a segment has left after its indexes. */
export function openDimensions({ dimension = 0, indexes }: Segment): Dimension {
  return Math.max(0, dimension - (indexes?.length ?? 0)) as Dimension;
}

export function withOpenDimensions(segment: Segment, open: number): Segment {
  return { ...segment, dimension: Math.min(2, open + (segment.indexes?.length ?? 0)) as Dimension };
}

export function typeOfPath({ type, segments }: Path): PathType | undefined {
  return type && { type, dimension: openDimensions(segments.at(-1) as Segment) };
}

export function withType(path: Path, declared: PathType | undefined): Path {
  if (!declared) return path;
  const leaf = withOpenDimensions(path.segments.at(-1) as Segment, declared.dimension);
  return { segments: path.segments.with(-1, leaf), type: declared.type };
}

export function withoutTypes({ segments }: Path): Path {
  return { segments: segments.map(({ dimension: _, ...segment }) => segment) };
}

/** The type that a constant has, and that its target has unless it declares another. */
export function typeOfValue(value: Value): PathType {
  if (value instanceof List) {
    return value.of === "strings" ? { type: "string", dimension: 2 } : { type: value.of, dimension: 1 };
  }
  const type = value instanceof DataRecord ? "record" : typeof value === "string" ? "string" : "object";
  return { type, dimension: 0 };
}

/** A drop with nothing more to say about it. */
export function isPlainDrop(entry: MapEntry): boolean {
  return entry.kind === "drop" && !entry.disabled && entry.comment === undefined;
}

/** Drops run last wherever they stand, so that is where they are kept. */
export function dropsLast(entries: readonly MapEntry[]): MapEntry[] {
  const rank = (entry: MapEntry): number => Number(entry.kind === "drop") + Number(isPlainDrop(entry));
  return entries.toSorted((a, b) => rank(a) - rank(b));
}

/** Comments lose the white space around them and at the ends of their lines. */
export function tidyComment(text: string | undefined): string | undefined {
  return (
    text
      ?.split(/\r\n?|\n/)
      .map((line) => line.trimEnd())
      .join("\n")
      .trim() || undefined
  );
}
