import type { Path, Segment } from "../model/path.ts";

/**
 * Reads a path without types, as switches, loops and `%...%` hold it: `/cart/lines[0]/sku`.
 * Any text is a path: what is not well-formed syntax is part of a name.
 */
export function parsePath(text: string): Path {
  return { segments: splitPath(text).map(parseSegment) };
}

/** The segments of a path's text. Slashes inside quotes or inside `[%...%]` do not divide. */
export function splitPath(text: string): string[] {
  const segment = /(?:"[^"]*")?(?:\[%[^%]*%\]|[^/])*/y;
  const segments: string[] = [];
  for (let start = text.startsWith("/") ? 1 : 0; start <= text.length; start = segment.lastIndex + 1) {
    segment.lastIndex = start;
    segments.push(segment.exec(text)?.[0] ?? "");
  }
  return segments;
}

/** One segment: a name, quoted or not, then `(occurrence)`, then any number of `[index]`. */
export function parseSegment(text: string): Segment {
  if (!/^"|[\])]$/.test(text)) return { name: text };
  const [, quoted, bare = "", occurrence, brackets = ""] =
    /^(?:"([^"]*)"|(.*?))(?:\((\d+)\))?((?:\[(?:\d+|%[^%]*%)\])*)$/s.exec(text) ?? [];
  const indexes = [...brackets.matchAll(/\[(?:(\d+)|%([^%]*)%)\]/g)].map(([, digits, variable = ""]) =>
    digits === undefined ? parsePath(variable) : Number(digits),
  );
  return {
    name: quoted ?? bare,
    ...(occurrence !== undefined && { occurrence: Number(occurrence) }),
    ...(indexes.length > 0 && { indexes }),
  };
}

/** The text that `parsePath` reads back, without the leading slash. Types are not shown. */
export function formatPath(path: Path): string {
  return path.segments.map(formatSegment).join("/");
}

export function formatSegment({ name, occurrence, indexes = [] }: Segment): string {
  const needsQuotes = name === "" || /[/;()[\]]/.test(name);
  const brackets = indexes.map((index) =>
    typeof index === "number" ? `[${index}]` : `[%${formatPath(index)}%]`,
  );
  return (
    (needsQuotes ? `"${name}"` : name) +
    (occurrence === undefined ? "" : `(${occurrence})`) +
    brackets.join("")
  );
}
