export type FieldType = "string" | "record" | "object";

/** 0 is a single value, 1 a list and 2 a table. */
export type Dimension = 0 | 1 | 2;

export interface Segment {
  readonly name: string;
  /** Which of several entries with this name, from 0. */
  readonly occurrence?: number;
  /** Positions from 0. A path stands for the variable that holds the position. */
  readonly indexes?: readonly (number | Path)[];
  /** The declared dimension before indexing. Without one, a value is taken as it comes. */
  readonly dimension?: Dimension;
}

/** The way to a variable in a pipeline. It has at least one segment. */
export interface Path {
  readonly segments: readonly Segment[];
  /** The declared type of the last segment. */
  readonly type?: FieldType;
}

export function pathOf(...names: string[]): Path {
  return { segments: names.map((name) => ({ name })) };
}

export function leafOf(path: Path): Segment {
  return path.segments.at(-1) as Segment;
}

export function sameNames(a: readonly Segment[], b: readonly Segment[]): boolean {
  return a.length === b.length && a.every((segment, position) => segment.name === b[position]?.name);
}
