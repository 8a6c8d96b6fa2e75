import {
  type FieldType,
  formatSegment,
  type Path,
  parseSegment,
  type Segment,
  splitPath,
} from "@millrace/flow";
import { openDimensions, withOpenDimensions } from "../normal-form.ts";

/** `;type;dimension`, then perhaps the name of a record definition. A typed object's code is like `3.7`. */
const SUFFIX = /;(\d+)(?:\.\d+)?;(\d+)(?:;[^;"]*)?$/;

const TYPES: Readonly<Record<string, FieldType>> = { 1: "string", 2: "record", 3: "object", 4: "record" };
const CODES: Readonly<Record<FieldType, number>> = { string: 1, record: 2, object: 3 };

/** Reads a path as map entries hold it: `/cart;4;0;shop.docs:Cart/lines[2];2;1/@id;1;0`. */
export function parseTypedPath(text: string): Path {
  const parts = splitPath(text);
  let type: FieldType | undefined;
  const segments = parts.map((part, position): Segment => {
    const suffix = SUFFIX.exec(part);
    if (!suffix) return parseSegment(part);
    const segment = parseSegment(part.slice(0, suffix.index));
    const open = Math.max(0, Number(suffix[2]) - (segment.indexes?.length ?? 0));
    const isLeaf = position === parts.length - 1;
    if (isLeaf) type = TYPES[suffix[1] as string] ?? "object";
    return isLeaf || open > 0 ? withOpenDimensions(segment, open) : segment;
  });
  return type ? { segments, type } : { segments };
}

/** A path that declares no type gets no suffix on its last segment. */
export function formatTypedPath({ segments, type }: Path): string {
  const parts = segments.map((segment, position) => {
    const own = position === segments.length - 1 ? type : "record";
    const { dimension } = withOpenDimensions(segment, openDimensions(segment));
    return `/${formatSegment(segment)}${own ? `;${CODES[own]};${dimension}` : ""}`;
  });
  return parts.join("");
}
