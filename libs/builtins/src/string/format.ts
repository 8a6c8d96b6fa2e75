import { compileSubstitution, defineService, field } from "@millrace/flow";
import { textOf } from "@millrace/values";
import { formatDecimal } from "../java/decimal-format.ts";
import { formatMessage } from "../java/message-format.ts";
import { parseDouble } from "../java/numbers.ts";
import { ifFitting, optional, withoutNulls } from "../support/parameters.ts";

export const formatServices = [
  defineService({
    name: "pub.string:makeString",
    summary: "Joins a list of strings.",
    input: {
      elementList: field.stringList("The strings. Nulls are left out.", optional),
      stringList: ifFitting(field.stringList("The older name of `elementList`.", optional)),
      separator: field.string("What to put between them.", { default: "" }),
    },
    output: { value: field.string("The joined text; null without a list.") },
    examples: [{ input: { elementList: ["a", null, "b"], separator: ", " }, output: { value: "a, b" } }],
    run({ elementList, stringList, separator }) {
      const list = elementList ?? stringList;
      return { value: list ? withoutNulls(list).join(separator) : null };
    },
  }),
  defineService({
    name: "pub.string:messageFormat",
    summary: "Puts strings into the numbered places of a message.",
    notes:
      "The pattern is a Java `MessageFormat`: an apostrophe starts quoted text, and `''` is an apostrophe.",
    input: {
      pattern: field.string("The message, with `{0}` for the first string.", optional),
      argumentList: field.stringList("The strings.", optional),
      stringList: ifFitting(field.stringList("The older name of `argumentList`.", optional)),
    },
    output: { value: field.string("The message; null if the pattern is null or empty.") },
    examples: [
      {
        input: { pattern: "{0} of {1} didn''t ship", argumentList: ["2", "9"] },
        output: { value: "2 of 9 didn't ship" },
      },
    ],
    run: ({ pattern, argumentList, stringList }) => ({
      value: pattern ? formatMessage(pattern, argumentList ?? stringList ?? []) : null,
    }),
  }),
  defineService({
    name: "pub.string:numericFormat",
    summary: "Formats a number by a pattern.",
    notes:
      "The pattern is a Java `DecimalFormat` with US symbols. The number is read as a double and rounded " +
      "half to even; `pub.math:roundNumber` rounds the decimal value instead.",
    input: {
      num: field.string("The number."),
      pattern: field.string(
        "Such as `#,##0.00`. An empty pattern groups by thousands and keeps every decimal.",
      ),
    },
    output: { value: field.string("The formatted number.") },
    examples: [
      { input: { num: "1234.5", pattern: "$#,##0.00" }, output: { value: "$1,234.50" } },
      { input: { num: "-0.125", pattern: "0.00;(0.00)" }, output: { value: "(0.12)" } },
    ],
    run: ({ num, pattern }) => ({ value: formatDecimal(parseDouble(num, "num"), pattern) }),
  }),
  defineService({
    name: "pub.string:objectToString",
    summary: "Gives the text of any value.",
    notes: "Records, lists and bytes show their content, where Java would show an address.",
    input: { object: field.object("The value.", optional) },
    output: { string: field.string("Its text; null without `object`.") },
    examples: [{ input: { object: 2.5 }, output: { string: "2.5" } }],
    run: ({ object }) => ({ string: object === undefined ? null : textOf(object) }),
  }),
  defineService({
    name: "pub.string:substitutePipelineVariables",
    summary: "Replaces each `%name%` in a string with the value of that pipeline variable.",
    input: {
      inString: field.string("The text. `\\%` is a percent sign. A name without a value stays as it is."),
    },
    output: { value: field.string("The text with the values in it.") },
    examples: [{ input: { inString: "up %rise%\\%", rise: "8" }, output: { value: "up 8%" } }],
    run: ({ inString }, _caller, pipeline) => ({
      value: inString
        .split("\\%")
        .map((piece) => compileSubstitution(piece)(pipeline))
        .join("%"),
    }),
  }),
];
