import type { Decimal } from "../java/decimal.ts";
import { arithmeticException } from "../java/exceptions.ts";

/** One arithmetic operation, for each kind of number. */
export interface Operation {
  /** Begins the names of its services. */
  readonly verb: string;
  /** Takes the kind of number: "Adds two integers". */
  readonly summary: (numbers: string) => string;
  readonly result: string;
  double(a: number, b: number): number;
  long(a: bigint, b: bigint): bigint;
  /** The exact result, rounded half up. */
  decimal(a: Decimal, b: Decimal, places: number): Decimal;
}

export const add: Operation = {
  verb: "add",
  summary: (numbers) => `Adds two ${numbers}.`,
  result: "The sum.",
  double: (a, b) => a + b,
  long: (a, b) => a + b,
  decimal: (a, b, places) => a.plus(b).round(places),
};

export const subtract: Operation = {
  verb: "subtract",
  summary: (numbers) => `Subtracts the second of two ${numbers} from the first.`,
  result: "The difference.",
  double: (a, b) => a - b,
  long: (a, b) => a - b,
  decimal: (a, b, places) => a.minus(b).round(places),
};

export const multiply: Operation = {
  verb: "multiply",
  summary: (numbers) => `Multiplies two ${numbers}.`,
  result: "The product.",
  double: (a, b) => a * b,
  long: (a, b) => a * b,
  decimal: (a, b, places) => a.times(b).round(places),
};

export const divide: Operation = {
  verb: "divide",
  summary: (numbers) => `Divides the first of two ${numbers} by the second.`,
  result: "The quotient.",
  double: (a, b) => a / b,
  long(a, b) {
    if (b === 0n) throw arithmeticException("/ by zero", "num2 must not be 0");
    return a / b;
  },
  decimal: (a, b, places) => a.dividedBy(b, places),
};
