import { type DefinedService, defineService, field, serviceError } from "@millrace/flow";
import { tryParseDouble } from "../java/numbers.ts";
import { javaTrim } from "../java/text.ts";
import { optional } from "../support/parameters.ts";

function blankTest(name: string, output: string): DefinedService {
  return defineService({
    name,
    summary: "Tells whether a string is null, empty or only white space.",
    input: {
      inString: field.string("The text.", optional),
      ifPresent: field.boolean("If `false`, an absent `inString` is an error.", { default: true }),
    },
    output: { [output]: field.boolean("The answer.") },
    examples: [{ input: { inString: " \t" }, output: { [output]: "true" } }],
    run({ inString, ifPresent }, _caller, pipeline) {
      if (!ifPresent && !pipeline.has("inString")) throw serviceError("Missing Parameter: inString");
      return { [output]: javaTrim(inString ?? "").trim() === "" };
    },
  });
}

export const inspectServices = [
  defineService({
    name: "pub.string:length",
    summary: "Counts the characters of a string, in UTF-16 units.",
    input: { inString: field.string("The text.", { default: "" }) },
    output: { value: field.integer("The length.") },
    examples: [{ input: { inString: "order" }, output: { value: "5" } }],
    run: ({ inString }) => ({ value: inString.length }),
  }),
  defineService({
    name: "pub.string:compareStrings",
    summary: "Tells whether two strings are the same, letter case included.",
    input: {
      inString1: field.string("One text.", optional),
      inString2: field.string("The other text.", optional),
    },
    output: { isEqual: field.boolean("Also `true` if both are null.") },
    examples: [{ input: { inString1: "EUR", inString2: "eur" }, output: { isEqual: "false" } }],
    run: ({ inString1, inString2 }) => ({ isEqual: inString1 === inString2 }),
  }),
  defineService({
    name: "pub.string:isAlphanumeric",
    summary: "Tells whether a string consists of the letters A to Z, in either case, and digits.",
    input: { inString: field.string("The text.", optional) },
    output: { isAlphanumeric: field.boolean("`false` for null or empty text.") },
    examples: [{ input: { inString: "PO 17" }, output: { isAlphanumeric: "false" } }],
    run: ({ inString }) => ({ isAlphanumeric: /^[A-Za-z0-9]+$/.test(inString ?? "") }),
  }),
  defineService({
    name: "pub.string:isNumber",
    summary: "Tells whether a string can be read as a floating-point number.",
    input: { inString: field.string("The text.", optional) },
    output: { isNumber: field.boolean("`false` for null or empty text.") },
    examples: [
      { input: { inString: "-1.5e3" }, output: { isNumber: "true" } },
      { note: "Java's type suffixes count", input: { inString: "12d" }, output: { isNumber: "true" } },
    ],
    run: ({ inString }) => ({ isNumber: tryParseDouble(inString ?? "") !== undefined }),
  }),
  blankTest("pub.string:isNullEmptyOrWhitespace", "isNullEmptyOrWhitespace"),
  blankTest("pub.string:isNullOrBlank", "isNullorBlank"),
];
