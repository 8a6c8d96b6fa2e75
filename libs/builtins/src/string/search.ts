import { compilePattern } from "@millrace/core";
import { defineService, field } from "@millrace/flow";
import { arrayIndexException } from "../java/exceptions.ts";
import { optional } from "../support/parameters.ts";

const WHITE_SPACE = " \t\n\r";

/** The text around the matches of a pattern: one piece more than there are matches. */
function piecesAround(text: string, matches: readonly RegExpExecArray[]): string[] {
  const starts = [0, ...matches.map((match) => match.index + match[0].length)];
  return starts.map((start, position) => text.slice(start, matches[position]?.index));
}

function interpolate(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\([\\$])|\$(\d+|&)/g, (written, escaped?: string, reference = "") => {
    if (escaped) return escaped;
    if (reference === "&") return match[0];
    // With one group, `$10` is that group and a zero.
    const digits: string = Number(reference) < match.length ? reference : reference[0];
    if (Number(digits) >= match.length) return written;
    return (match[Number(digits)] ?? "") + reference.slice(digits.length);
  });
}

function replaceMatches(text: string, pattern: string, replacement: string): string {
  const matches = compilePattern(pattern).all(text);
  const replacements = matches.map((match) => interpolate(replacement, match));
  return piecesAround(text, matches)
    .map((piece, position) => piece + (replacements[position] ?? ""))
    .join("");
}

/** java.util.StringTokenizer */
function splitAtAny(text: string, delimiters: string): string[] {
  const [first = "", ...others] = new Set(delimiters);
  const unified = others.reduce((result, other) => result.replaceAll(other, () => first), text);
  return unified.split(first).filter((token) => token !== "");
}

/** String.split: empty pieces stay, except at the end. */
function splitAtPattern(text: string, pattern: string): string[] {
  const matches = compilePattern(pattern).all(text);
  const pieces = piecesAround(
    text,
    matches.filter((match) => match.index > 0 || match[0] !== ""),
  );
  while (text !== "" && pieces.at(-1) === "") pieces.pop();
  return pieces;
}

function cell(row: readonly (string | null)[], column: number): string | null {
  const value = row[column];
  if (value !== undefined) return value;
  throw arrayIndexException(
    `Index ${column} out of bounds for length ${row.length}`,
    "lookupTable has no such column",
  );
}

export const searchServices = [
  defineService({
    name: "pub.string:indexOf",
    summary: "Finds where a string first occurs in another.",
    input: {
      inString: field.string("The text to search.", optional),
      subString: field.string("The text to find.", optional),
      fromIndex: field.integer("Where to start, counted from 0.", { default: 0 }),
    },
    output: { value: field.string("The position, counted from 0, or -1.") },
    examples: [{ input: { inString: "a@b@c", subString: "@", fromIndex: "2" }, output: { value: "3" } }],
    run: ({ inString, subString, fromIndex }) => ({
      value: `${inString === undefined || subString === undefined ? -1 : inString.indexOf(subString, fromIndex)}`,
    }),
  }),
  defineService({
    name: "pub.string:replace",
    summary: "Replaces every occurrence of a string or a regular expression.",
    input: {
      inString: field.string("The text to search.", optional),
      searchString: field.string("What to replace. If it is empty, nothing is replaced.", { default: "" }),
      replaceString: field.string(
        "What to put there. With `useRegex`, `$1` is the first group and `\\$` a dollar sign.",
        {
          default: "",
        },
      ),
      useRegex: field.boolean("Whether `searchString` is a regular expression.", { default: false }),
    },
    output: { value: field.string("The changed text; null without `inString`.") },
    examples: [
      { input: { inString: "1.2.3", searchString: ".", replaceString: "-" }, output: { value: "1-2-3" } },
      {
        input: {
          inString: "Doe, Jo",
          searchString: "(\\w+), (\\w+)",
          replaceString: "$2 $1",
          useRegex: "true",
        },
        output: { value: "Jo Doe" },
      },
    ],
    run({ inString, searchString, replaceString, useRegex }) {
      if (inString === undefined || searchString === "") return { value: inString ?? null };
      if (useRegex) return { value: replaceMatches(inString, searchString, replaceString) };
      return { value: inString.replaceAll(searchString, () => replaceString) };
    },
  }),
  defineService({
    name: "pub.string:tokenize",
    summary: "Splits a string at delimiters.",
    notes: "Empty tokens are left out. With `useRegex` they stay, except at the end.",
    input: {
      inString: field.string("The text to split.", optional),
      delim: field.string("Characters, each of which is a delimiter. Without it, white space.", optional),
      useRegex: field.boolean("Whether `delim` is a regular expression.", { default: false }),
    },
    output: { valueList: field.stringList("The tokens; null without `inString`.") },
    examples: [
      { input: { inString: "a,b;;c", delim: ",;" }, output: { valueList: ["a", "b", "c"] } },
      { input: { inString: "a, ,c", delim: ", ?", useRegex: "true" }, output: { valueList: ["a", "", "c"] } },
    ],
    run({ inString, delim, useRegex }) {
      if (inString === undefined) return { valueList: null };
      return {
        valueList:
          useRegex && delim ? splitAtPattern(inString, delim) : splitAtAny(inString, delim || WHITE_SPACE),
      };
    },
  }),
  defineService({
    name: "pub.string:lookupTable",
    summary: "Finds a key in one column of a string table, and gives the value from another.",
    input: {
      lookupTable: field.stringTable("The rows to search.", optional),
      keyColumnIndex: field.integer("The column of the keys, counted from 0.", { default: 0 }),
      valueColumnIndex: field.integer("The column of the values.", { default: 1 }),
      key: field.string("The key to find.", optional),
      ignoreCase: field.boolean("Whether letter case is ignored.", { default: false }),
      useRegex: field.boolean("Whether the table's keys are regular expressions, each for the whole key.", {
        default: false,
      }),
    },
    output: { value: field.string("The value in the first row that matches, or null.") },
    examples: [
      {
        input: {
          lookupTable: [
            ["DE", "Germany"],
            ["FR", "France"],
          ],
          key: "fr",
          ignoreCase: "true",
        },
        output: { value: "France" },
      },
    ],
    run({ lookupTable, keyColumnIndex, valueColumnIndex, key, ignoreCase, useRegex }) {
      if (key === undefined) return { value: null };
      const matches = (candidate: string | null): boolean => {
        if (candidate === null) return false;
        if (useRegex) return compilePattern(candidate, { ignoreCase, whole: true }).test(key);
        return ignoreCase ? candidate.toLowerCase() === key.toLowerCase() : candidate === key;
      };
      const row = lookupTable?.find((cells) => cells && matches(cell(cells, keyColumnIndex)));
      return { value: row ? cell(row, valueColumnIndex) : null };
    },
  }),
];
