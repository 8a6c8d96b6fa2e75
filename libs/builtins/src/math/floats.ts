import { type DefinedService, defineService, type Example, field } from "@millrace/flow";
import { formatDouble, POWERS_OF_TEN } from "@millrace/values";
import { Decimal } from "../java/decimal.ts";
import { parseDouble } from "../java/numbers.ts";
import { add, divide, multiply, type Operation, subtract } from "./operations.ts";

const NOTES =
  "Numbers are doubles and print as Java's do: `3.0`, `1.0E7`, `Infinity`, `NaN`. " +
  "Use `pub.string:numericFormat` for a fixed number of decimals.";

/** Far more than the error of reading two doubles and doing one operation, relative to their size. */
const RELATIVE_ERROR = 1e-14;

/** Rounds the exact decimal result. Only a result next to a tie needs decimal arithmetic to tell. */
function rounded(operation: Operation, a: number, b: number, places: number): number {
  const result = operation.double(a, b);
  if (!Number.isFinite(result) || !Number.isFinite(b)) return result;
  const unit = POWERS_OF_TEN[places] ?? Number.NaN;
  const scaled = Math.abs(result) * unit;
  const doubt = (scaled + (Math.abs(a) + Math.abs(b)) * unit) * RELATIVE_ERROR;
  if (Math.abs(scaled - Math.floor(scaled) - 0.5) > doubt) {
    // Adding 0 turns -0 into 0, which is all that a decimal has.
    return (Math.sign(result) * Math.round(scaled)) / unit + 0;
  }
  return operation.decimal(Decimal.of(a), Decimal.of(b), places).toNumber();
}

function pairService(operation: Operation, examples: Example[]): DefinedService {
  return defineService({
    name: `pub.math:${operation.verb}Floats`,
    summary: operation.summary("floating-point numbers"),
    notes: NOTES,
    input: {
      num1: field.string("The first number."),
      num2: field.string("The second number."),
      precision: field.integer("Decimal places to round the exact decimal result to, half up.", {
        optional: true,
        min: -400,
        max: 400,
      }),
    },
    output: { value: field.string(operation.result) },
    examples,
    run({ num1, num2, precision }) {
      const a = parseDouble(num1, "num1");
      const b = parseDouble(num2, "num2");
      const result = precision === undefined ? operation.double(a, b) : rounded(operation, a, b, precision);
      return { value: formatDouble(result) };
    },
  });
}

function listService(operation: Operation, start: number, summary: string, example: Example): DefinedService {
  return defineService({
    name: `pub.math:${operation.verb}FloatList`,
    summary,
    notes: NOTES,
    input: { numList: field.stringList("The numbers.") },
    output: { value: field.string(operation.result) },
    examples: [example],
    run({ numList }) {
      const numbers = numList.map((text, index) => parseDouble(String(text), `numList[${index}]`));
      return { value: formatDouble(numbers.reduce(operation.double, start)) };
    },
  });
}

export const floatServices = [
  pairService(add, [
    { input: { num1: "62.98", num2: "23" }, output: { value: "85.97999999999999" } },
    { input: { num1: "62.98", num2: "23", precision: "2" }, output: { value: "85.98" } },
  ]),
  pairService(subtract, [{ input: { num1: "5", num2: "2" }, output: { value: "3.0" } }]),
  pairService(multiply, [
    { input: { num1: "26.85", num2: ".5", precision: "2" }, output: { value: "13.43" } },
    { input: { num1: "5000", num2: "2000" }, output: { value: "1.0E7" } },
  ]),
  pairService(divide, [
    { input: { num1: "2", num2: "3", precision: "3" }, output: { value: "0.667" } },
    { note: "division by zero is no error", input: { num1: "1", num2: "0" }, output: { value: "Infinity" } },
  ]),
  listService(add, 0, "Adds up a list of floating-point numbers.", {
    input: { numList: ["1.5", "2.25"] },
    output: { value: "3.75" },
  }),
  listService(multiply, 1, "Multiplies a list of floating-point numbers.", {
    input: { numList: ["1.5", "4"] },
    output: { value: "6.0" },
  }),
];
