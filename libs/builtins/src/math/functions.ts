import { defineService, field, serviceError } from "@millrace/flow";
import { formatDouble } from "@millrace/values";
import { Decimal, MAX_DIGITS, ROUNDING_MODES, type RoundingMode } from "../java/decimal.ts";
import { parseDouble } from "../java/numbers.ts";
import { javaTrim } from "../java/text.ts";

/** The item that no other passes in the given direction, as it was written. */
function extreme(numList: readonly (string | null)[], direction: 1 | -1): string {
  if (numList.length === 0) throw serviceError("numList is empty");
  const items = numList.map((item, index) => {
    const text = javaTrim(String(item));
    return { text, value: Decimal.parse(text, `numList[${index}]`) };
  });
  return items.reduce((best, item) => (item.value.compareTo(best.value) === direction ? item : best)).text;
}

export const functionServices = [
  defineService({
    name: "pub.math:absoluteValue",
    summary: "Removes the sign from a number.",
    input: { num: field.string("The number.") },
    output: { positiveNumber: field.string("The same digits, without a sign.") },
    examples: [{ input: { num: "-12.5" }, output: { positiveNumber: "12.5" } }],
    run({ num }) {
      parseDouble(num, "num");
      return { positiveNumber: javaTrim(num).replace(/^[+-]/, "") };
    },
  }),
  defineService({
    name: "pub.math:max",
    summary: "Finds the largest number in a list.",
    input: { numList: field.stringList("The numbers.") },
    output: { maxValue: field.string("The largest, as it is written in the list.") },
    examples: [{ input: { numList: ["9", "10", "-3.5"] }, output: { maxValue: "10" } }],
    run: ({ numList }) => ({ maxValue: extreme(numList, 1) }),
  }),
  defineService({
    name: "pub.math:min",
    summary: "Finds the smallest number in a list.",
    input: { numList: field.stringList("The numbers.") },
    output: { minValue: field.string("The smallest, as it is written in the list.") },
    examples: [{ input: { numList: ["9", "10", "-3.5"] }, output: { minValue: "-3.5" } }],
    run: ({ numList }) => ({ minValue: extreme(numList, -1) }),
  }),
  defineService({
    name: "pub.math:randomDouble",
    summary: "Gives a random number from 0 up to, but not including, 1.",
    notes: "It is not fit for secrets.",
    input: {
      fractionLength: field.integer("The most digits after the point.", { optional: true, min: 0 }),
    },
    output: { number: field.string("The random number.") },
    examples: [{ input: { fractionLength: "0" }, output: { number: "0.0" } }],
    run({ fractionLength = Number.POSITIVE_INFINITY }) {
      const [random, scale] = [Math.random(), 10 ** fractionLength];
      const isCut = scale <= Number.MAX_SAFE_INTEGER;
      return { number: formatDouble(isCut ? Math.floor(random * scale) / scale : random) };
    },
  }),
  defineService({
    name: "pub.math:roundNumber",
    summary: "Rounds a decimal number to a number of places.",
    input: {
      num: field.string("The number."),
      numberOfDigits: field.integer("Places after the point.", { min: -MAX_DIGITS, max: MAX_DIGITS }),
      roundingMode: field.choice(
        "Which way to round.",
        ROUNDING_MODES.map((mode) => `Round${mode}`),
        { default: "RoundHalfUp" },
      ),
    },
    output: { roundedNumber: field.string("The number, with exactly that many places.") },
    examples: [
      { input: { num: "2.675", numberOfDigits: "2" }, output: { roundedNumber: "2.68" } },
      {
        input: { num: "7.9", numberOfDigits: "0", roundingMode: "roundDown" },
        output: { roundedNumber: "7" },
      },
    ],
    run({ num, numberOfDigits, roundingMode }) {
      const mode = roundingMode.slice("Round".length) as RoundingMode;
      return {
        roundedNumber: Decimal.parse(javaTrim(num), "num").round(numberOfDigits, mode).toPlainString(),
      };
    },
  }),
];
