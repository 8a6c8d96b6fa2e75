import { formatDouble, parseShortNumber } from "@millrace/values";
import { numberFormatException, quoted } from "./exceptions.ts";
import { javaTrim } from "./text.ts";

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[dDfF]?$/;
const HEXADECIMAL = /^([+-]?)0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)(?:\.([\da-fA-F]*))?[pP]([+-]?\d+)[dDfF]?$/;
const NOT_FINITE = /^[+-]?(?:NaN|Infinity)$/;

/** Double.parseDouble, or undefined where it would throw. */
export function tryParseDouble(text: string): number | undefined {
  const short = parseShortNumber(text, true);
  if (!Number.isNaN(short)) return short;
  const trimmed = javaTrim(text);
  if (NOT_FINITE.test(trimmed)) return Number(trimmed);
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) return Number(decimal[1]);
  const hexadecimal = HEXADECIMAL.exec(trimmed);
  if (!hexadecimal) return undefined;
  const [, sign, whole = "", fraction = "", power] = hexadecimal;
  const magnitude = Number(`0x${whole}${fraction}`) * 2 ** (Number(power) - 4 * fraction.length);
  return sign === "-" ? -magnitude : magnitude;
}

/** Double.parseDouble. `name` is the parameter, for the hint. */
export function parseDouble(text: string, name: string): number {
  const value = tryParseDouble(text);
  if (value !== undefined) return value;
  const trimmed = javaTrim(text);
  let message = `For input string: ${quoted(trimmed)}`;
  if (trimmed === "") message = "empty String";
  else if (/^[+-]?\d*\.\d*\./.test(trimmed)) message = "multiple points";
  throw numberFormatException(message, `${name} must be a number such as -1234.56`);
}

/** Long.parseLong, or with fewer `bits` Integer.parseInt. Like them, it refuses surrounding space. */
export function parseLong(text: string, name: string, bits = 64): bigint {
  const value = WHOLE.test(text) && text.length < 1000 ? BigInt(text) : undefined;
  if (value !== undefined && BigInt.asIntN(bits, value) === value) return value;
  throw numberFormatException(
    `For input string: ${quoted(text)}`,
    `${name} must be a whole number that fits in ${bits} bits`,
  );
}

export function parseInteger(text: string, name: string): number {
  return Number(parseLong(text, name, 32));
}

/** Float.toString: the fewest digits that tell the value from its neighbours. */
export function formatFloat(value: number): string {
  const float = Math.fround(value);
  if (float === 0 || !Number.isFinite(float)) return formatDouble(float);
  for (let digits = 2; ; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return formatDouble(candidate);
  }
}
