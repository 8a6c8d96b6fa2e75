import { DataRecord, deepCopy, List, textOf, type Value } from "@millrace/values";
import { parsePath } from "./path-text.ts";
import { compileReader, type Reader } from "./read.ts";

export type GlobalLookup = (name: string) => string | undefined;

/** The pipeline is searched before the globals. Either may be left out. */
export type Substitution<T> = (pipeline: DataRecord | undefined, globals?: GlobalLookup) => T;

interface Candidate {
  readonly name: string;
  readonly read: Reader;
  /** How many pieces of the text the name takes up. */
  readonly pieces: number;
}

/**
 * Replaces each `%name%` that has a value. One that has none stays as it is, and the search goes on
 * from its closing percent sign, so `like '%%code%%'` and `100% of %total%` both work.
 */
export function compileSubstitution(text: string): Substitution<string> {
  const pieces = text.split("%");
  if (pieces.length < 3) return () => text;
  const candidates = pieces.map((_, position) => candidateAt(pieces, position));
  return (pipeline, globals) => {
    let result = pieces[0] as string;
    for (let position = 1; position < pieces.length; position++) {
      const candidate = candidates[position];
      const value = candidate && ((pipeline && candidate.read(pipeline)) ?? globals?.(candidate.name));
      if (candidate && value !== undefined && value !== null) {
        position += candidate.pieces;
        result += textOf(value) + pieces[position];
      } else {
        result += `%${pieces[position]}`;
      }
    }
    return result;
  };
}

function candidateAt(pieces: readonly string[], position: number): Candidate | undefined {
  let end = position;
  // An index variable brings percent signs of its own: %lines[%i%]/sku%.
  while (pieces[end]?.endsWith("[") && pieces[end + 2]?.startsWith("]")) end += 2;
  const name = pieces.slice(position, end + 1).join("%");
  if (position === 0 || end >= pieces.length - 1 || name === "") return undefined;
  return { name, read: compileReader(parsePath(name)), pieces: end - position + 1 };
}

/** Makes a fresh copy of a constant each time, with substitution in every string inside it. */
export function compileValueSubstitution(value: Value): Substitution<Value> {
  if (typeof value === "string") return compileSubstitution(value);
  if (value instanceof List) {
    const items = value.items.map(compileValueSubstitution);
    return (pipeline, globals) =>
      new List(
        value.of,
        items.map((item) => item(pipeline, globals)),
      );
  }
  if (value instanceof DataRecord) {
    const entries = [...value].map(([key, item]) => ({ key, item: compileValueSubstitution(item) }));
    return (pipeline, globals) =>
      DataRecord.from(entries.map(({ key, item }) => [key, item(pipeline, globals)]));
  }
  return () => deepCopy(value);
}
