import { defineService, field, serviceError } from "@millrace/flow";
import { stringIndexException } from "../java/exceptions.ts";
import { languageTag } from "../java/locale.ts";
import { parseInteger } from "../java/numbers.ts";
import { javaTrim } from "../java/text.ts";
import { ifFitting, optional, setting } from "../support/parameters.ts";

const MAX_PADDED_LENGTH = 16 * 1024 * 1024;

const caseInput = {
  inString: field.string("The text.", optional),
  language: ifFitting(setting("An ISO 639 code. Turkish, Azeri and Lithuanian have rules of their own.")),
  country: ifFitting(setting("An ISO 3166 code. No country changes the result.")),
  variant: ifFitting(setting("A variant of the locale. No variant changes the result.")),
};

const padInput = {
  inString: field.string("The text to pad.", { default: "" }),
  padString: field.string("The filler, repeated as needed.", { default: " " }),
  length: field.integer("The length of the result, in UTF-16 units.", { min: 0, max: MAX_PADDED_LENGTH }),
};

/** Whole copies of the filler, and the part of one that makes up the count. */
function padding(filler: string, count: number): { whole: string; partLength: number } {
  if (filler === "") throw serviceError("padString is empty, so the text cannot be padded");
  return { whole: filler.repeat(Math.floor(count / filler.length)), partLength: count % filler.length };
}

export const editServices = [
  defineService({
    name: "pub.string:concat",
    summary: "Joins two strings.",
    input: {
      inString1: field.string("The first part.", { default: "" }),
      inString2: field.string("The second part.", { default: "" }),
    },
    output: { value: field.string("Both parts.") },
    examples: [{ input: { inString1: "mill", inString2: "race" }, output: { value: "millrace" } }],
    run: ({ inString1, inString2 }) => ({ value: inString1 + inString2 }),
  }),
  defineService({
    name: "pub.string:substring",
    summary: "Takes a part of a string.",
    input: {
      inString: field.string("The text.", optional),
      beginIndex: setting("Where the part starts, counted from 0. Without it, at the start."),
      endIndex: setting("The position after the part's last character. Without it, the end of the text."),
    },
    output: { value: field.string("The part; null without `inString`.") },
    examples: [
      { input: { inString: "2024-05-17", beginIndex: "5", endIndex: "7" }, output: { value: "05" } },
      { input: { inString: "abc", beginIndex: "1", endIndex: "9" }, error: "begin 1, end 9, length 3" },
    ],
    run({ inString, beginIndex, endIndex }) {
      if (inString === undefined) return { value: null };
      const begin = beginIndex ? parseInteger(beginIndex, "beginIndex") : 0;
      const end = endIndex ? parseInteger(endIndex, "endIndex") : inString.length;
      if (begin >= 0 && begin <= end && end <= inString.length) return { value: inString.slice(begin, end) };
      throw stringIndexException(
        `String index out of range: begin ${begin}, end ${end}, length ${inString.length}`,
      );
    },
  }),
  defineService({
    name: "pub.string:trim",
    summary: "Removes spaces and control characters from both ends of a string.",
    input: { inString: field.string("The text.", optional) },
    output: { value: field.string("The trimmed text; null without `inString`.") },
    examples: [{ input: { inString: "  two words\n" }, output: { value: "two words" } }],
    run: ({ inString }) => ({ value: inString === undefined ? null : javaTrim(inString) }),
  }),
  defineService({
    name: "pub.string:toUpper",
    summary: "Converts a string to upper case.",
    input: caseInput,
    output: { value: field.string("The text in upper case; null without `inString`.") },
    examples: [
      { input: { inString: "Straße" }, output: { value: "STRASSE" } },
      { input: { inString: "izmir", language: "tr" }, output: { value: "İZMİR" } },
    ],
    run: ({ inString, language }) => ({
      value:
        (language ? inString?.toLocaleUpperCase(languageTag(language)) : inString?.toUpperCase()) ?? null,
    }),
  }),
  defineService({
    name: "pub.string:toLower",
    summary: "Converts a string to lower case.",
    input: caseInput,
    output: { value: field.string("The text in lower case; null without `inString`.") },
    examples: [{ input: { inString: "ÉCOLE" }, output: { value: "école" } }],
    run: ({ inString, language }) => ({
      value:
        (language ? inString?.toLocaleLowerCase(languageTag(language)) : inString?.toLowerCase()) ?? null,
    }),
  }),
  defineService({
    name: "pub.string:padLeft",
    summary: "Pads a string on the left until it has a given length.",
    notes: "Longer text is cut: a classic flow keeps its start, and a modern flow its end.",
    input: padInput,
    output: { value: field.string("The padded text.") },
    examples: [
      { input: { inString: "42", padString: "0", length: "5" }, output: { value: "00042" } },
      {
        note: "a partial filler comes first",
        input: { inString: "7", padString: "abc", length: "6" },
        output: { value: "ababc7" },
      },
    ],
    run({ inString, padString, length }, caller) {
      if (inString.length >= length) {
        const start = caller.owner.dialect.padLeftKeeps === "start" ? 0 : inString.length - length;
        return { value: inString.slice(start, start + length) };
      }
      const { whole, partLength } = padding(padString, length - inString.length);
      return { value: padString.slice(0, partLength) + whole + inString };
    },
  }),
  defineService({
    name: "pub.string:padRight",
    summary: "Pads a string on the right until it has a given length.",
    notes: "Longer text is cut, and keeps its start.",
    input: padInput,
    output: { value: field.string("The padded text.") },
    examples: [
      {
        note: "a partial filler comes last",
        input: { inString: "7", padString: "abc", length: "6" },
        output: { value: "7abcbc" },
      },
    ],
    run({ inString, padString, length }) {
      if (inString.length >= length) return { value: inString.slice(0, length) };
      const { whole, partLength } = padding(padString, length - inString.length);
      return { value: inString + whole + padString.slice(padString.length - partLength) };
    },
  }),
];
