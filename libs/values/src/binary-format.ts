import type { ElementType } from "./list.ts";

/*
 * The lossless encoding for wires and for storage. A message is one version byte and one item.
 * An item is a tag byte and what the tag's comment says. A count is an unsigned LEB128 integer;
 * text is a count of bytes and then UTF-8. Stored jobs hold this format: never reuse a number.
 */
export const BINARY_VERSION = 1;

export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  /** text */
  string: 4,
  /** A count of bytes, then UTF-16LE: for strings with a lone surrogate, which UTF-8 cannot hold. */
  utf16: 5,
  /** count, then a key item and a value item for each */
  record: 6,
  /** element type byte, count, items */
  list: 7,
  /** count, column items, count, row items */
  table: 8,
  /** number type byte, text */
  javaNumber: 9,
  /** float64 of milliseconds, big-endian */
  date: 10,
  /** count, bytes */
  bytes: 11,
  /** class, text and tag items, then a state item */
  hostObject: 12,
  /** count: the record, list or table with this number, counting from 0 in order of appearance */
  shared: 13,
  /** float64, big-endian */
  number: 14,
  /** count, items */
  array: 15,
  /** count, then a key item and a value item for each */
  object: 16,
} as const;

export const ELEMENT_TYPES: readonly ElementType[] = ["string", "strings", "record", "object"];

/** Deep enough for any value within the nesting limit, shallow enough for the stack. */
export const MAX_BINARY_NESTING = 2500;
