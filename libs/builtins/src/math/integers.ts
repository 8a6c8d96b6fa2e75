import { type DefinedService, defineService, type Example, field } from "@millrace/flow";
import { parseShortNumber } from "@millrace/values";
import { parseLong } from "../java/numbers.ts";
import { add, divide, multiply, type Operation, subtract } from "./operations.ts";

const NOTES = "Integers have 64 bits and wrap around, as Java's do. Space around a number is an error.";

function calculate(operation: Operation, a: string, b: string): string {
  // Most operands are small enough for a double, which is far cheaper than a bigint.
  const quick = operation.double(parseShortNumber(a, false), parseShortNumber(b, false));
  if (Number.isSafeInteger(quick)) return `${quick}`;
  return `${BigInt.asIntN(64, operation.long(parseLong(a, "num1"), parseLong(b, "num2")))}`;
}

function pairService(operation: Operation, examples: Example[]): DefinedService {
  return defineService({
    name: `pub.math:${operation.verb}Ints`,
    summary: operation.summary("integers"),
    notes: NOTES,
    input: { num1: field.string("The first integer."), num2: field.string("The second integer.") },
    output: { value: field.string(operation.result) },
    examples,
    run: ({ num1, num2 }) => ({ value: calculate(operation, num1, num2) }),
  });
}

function listService(operation: Operation, start: bigint, summary: string, example: Example): DefinedService {
  return defineService({
    name: `pub.math:${operation.verb}IntList`,
    summary,
    notes: NOTES,
    input: { numList: field.stringList("The integers.") },
    output: { value: field.string(operation.result) },
    examples: [example],
    run({ numList }) {
      const numbers = numList.map((text, index) => parseLong(String(text), `numList[${index}]`));
      return { value: `${numbers.reduce((a, b) => BigInt.asIntN(64, operation.long(a, b)), start)}` };
    },
  });
}

export const integerServices = [
  pairService(add, [
    { input: { num1: "40", num2: "2" }, output: { value: "42" } },
    { note: "a fraction is refused", input: { num1: "1.5", num2: "2" }, error: 'For input string: "1.5"' },
  ]),
  pairService(subtract, [{ input: { num1: "5", num2: "8" }, output: { value: "-3" } }]),
  pairService(multiply, [{ input: { num1: "3000000000", num2: "3" }, output: { value: "9000000000" } }]),
  pairService(divide, [
    { note: "the fraction is cut off", input: { num1: "-7", num2: "2" }, output: { value: "-3" } },
    { input: { num1: "1", num2: "0" }, error: "/ by zero" },
  ]),
  listService(add, 0n, "Adds up a list of integers.", {
    input: { numList: ["1", "2", "3"] },
    output: { value: "6" },
  }),
  listService(multiply, 1n, "Multiplies a list of integers.", {
    input: { numList: ["2", "3", "4"] },
    output: { value: "24" },
  }),
];
