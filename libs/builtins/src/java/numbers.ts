import { formatDouble } from "@millrace/values";
import { numberFormatException, quoted } from "./exceptions.ts";
import { javaTrim } from "./text.ts";

/** Up to this many digits are exact in a double. */
const EXACT_DIGITS = 15;
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[dDfF]?$/;
const HEXADECIMAL = /^([+-]?)0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)(?:\.([\da-fA-F]*))?[pP]([+-]?\d+)[dDfF]?$/;
const NOT_FINITE = /^[+-]?(?:NaN|Infinity)$/;

/** Short text such as `-12.50`, read without a regular expression. NaN for anything else. */
export function parseShortNumber(text: string, allowPoint: boolean): number {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (text.length === start || text.length - start > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let places = -1;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && allowPoint && places < 0 && i > start) places = text.length - i - 1;
    else return Number.NaN;
  }
  // Both operands are exact, so the one division rounds correctly.
  const magnitude = places > 0 ? digits / (POWERS_OF_TEN[places] as number) : digits;
  return start === 1 ? -magnitude : magnitude;
}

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
