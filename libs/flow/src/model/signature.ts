import type { Dimension, FieldType } from "./path.ts";

/** The fields of a record: its own, or those of the named record that it refers to. */
export interface Shape {
  readonly fields?: readonly Field[];
  /** Resolved when it is needed: the name may be missing, or lead back here. */
  readonly reference?: string;
  /** Validation refuses fields that are not declared. */
  readonly closed?: boolean;
}

export interface Field extends Shape {
  readonly name: string;
  readonly type: FieldType;
  readonly dimension: Dimension;
  readonly optional?: boolean;
  /** Validation refuses null. */
  readonly notNull?: boolean;
  readonly comment?: string;
  /** The class of an object: `java.lang.Long`, `java.util.Date`, `byte[]`. */
  readonly javaClass?: string;
  /** Values that an editor offers. They are not enforced. */
  readonly choices?: readonly string[];
  /** The XML namespace of the element or attribute. */
  readonly namespace?: string;
  readonly constraints?: Constraints;
}

/** What a string may hold, in the terms of XML Schema. */
export interface Constraints {
  /** The local name of a built-in type: `integer`, `decimal`, `date`. */
  readonly base?: string;
  readonly enumeration?: readonly string[];
  /** Must match the whole value. */
  readonly pattern?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: string;
  readonly maxInclusive?: string;
  readonly minExclusive?: string;
  readonly maxExclusive?: string;
}

export interface Signature {
  readonly input: Shape;
  readonly output: Shape;
}

export const emptySignature: Signature = { input: { fields: [] }, output: { fields: [] } };

export type ShapeLookup = (name: string) => Shape | undefined;

/** Follows references to the shape that has the fields. Undefined if one is missing or they go in a circle. */
export function resolveShape(shape: Shape, lookUp: ShapeLookup): Shape | undefined {
  const seen = new Set<string>();
  let current: Shape | undefined = shape;
  while (current?.reference !== undefined) {
    if (seen.has(current.reference)) return undefined;
    seen.add(current.reference);
    current = lookUp(current.reference);
  }
  return current;
}
