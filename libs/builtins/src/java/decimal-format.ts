import { memoize } from "@millrace/core";
import { type DecimalPattern, parseDecimalPattern } from "./decimal-pattern.ts";

/** The value 0.`digits` × 10^`point`. Zero has no digits, and no other value ends in a zero. */
interface DigitList {
  readonly digits: string;
  readonly point: number;
}

const ZERO: DigitList = { digits: "", point: 0 };
const patternOf = memoize(parseDecimalPattern);

/** java.text.DecimalFormat.format(double) in the US locale. */
export function formatDecimal(value: number, patternText: string): string {
  const pattern = patternOf(patternText);
  if (Number.isNaN(value)) return "NaN";
  const { prefix, suffix } = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const magnitude = Math.abs(value) * pattern.multiplier;
  if (!Number.isFinite(magnitude)) return `${prefix}∞${suffix}`;
  return prefix + (pattern.exponentDigits > 0 ? scientific : fixed)(magnitude, pattern) + suffix;
}

function fixed(magnitude: number, pattern: DecimalPattern): string {
  const { digits, point } = round(magnitude, (at) => at + pattern.maxFraction);
  const whole = Math.max(point, 0);
  const integer = digits.slice(0, whole).padEnd(whole, "0").padStart(pattern.minInteger, "0");
  const fraction = ("0".repeat(whole - point) + digits.slice(whole)).padEnd(pattern.minFraction, "0");
  const shown = integer === "" && fraction === "" ? "0" : group(integer, pattern.groupSize);
  return withFraction(shown, fraction, pattern);
}

function scientific(magnitude: number, pattern: DecimalPattern): string {
  const { minInteger, maxInteger, minFraction, maxFraction } = pattern;
  const { digits, point } = round(magnitude, () => maxInteger + maxFraction);
  // `##0.0E0` is engineering notation: the exponent is a multiple of the integer digits.
  const isEngineering = maxInteger > 1 && maxInteger > minInteger;
  let exponent = isEngineering ? Math.floor((point - 1) / maxInteger) * maxInteger : point - minInteger;
  let whole = point - exponent;
  if (digits === "") [exponent, whole] = [0, isEngineering ? 1 : minInteger];
  const padded = digits.padEnd(Math.max(minInteger + minFraction, whole), "0");
  const power = String(Math.abs(exponent)).padStart(pattern.exponentDigits, "0");
  return `${withFraction(padded.slice(0, whole), padded.slice(whole), pattern)}E${exponent < 0 ? "-" : ""}${power}`;
}

function withFraction(integer: string, fraction: string, pattern: DecimalPattern): string {
  return fraction !== "" || pattern.alwaysShowsPoint ? `${integer}.${fraction}` : integer;
}

function group(integer: string, size: number): string {
  if (size === 0 || integer.length <= size) return integer;
  return `${group(integer.slice(0, -size), size)},${integer.slice(-size)}`;
}

/** Half to even. What looks like a tie is decided by the exact binary value, so 2.675 gives 2.67. */
function round(magnitude: number, digitsToKeep: (point: number) => number): DigitList {
  if (magnitude === 0) return ZERO;
  const shortest = digitListOf(magnitude.toExponential());
  const keep = digitsToKeep(shortest.point);
  if (keep >= shortest.digits.length) return shortest;
  if (keep < 0) return ZERO;
  const kept = BigInt(shortest.digits.slice(0, keep));
  const looksTied = shortest.digits.slice(keep) === "5";
  const rest = (looksTied ? digitListOf(magnitude.toExponential(99)) : shortest).digits.slice(keep);
  // Java does not know that the digits of a whole number are exact, and so takes its tie for more than half.
  const tieGoesUp = kept % 2n === 1n || Number.isSafeInteger(magnitude);
  const rounded = rest > "5" || (rest === "5" && tieGoesUp) ? kept + 1n : kept;
  if (rounded === 0n) return ZERO;
  return {
    digits: String(rounded).replace(/0+$/, ""),
    point: shortest.point + String(rounded).length - keep,
  };
}

function digitListOf(exponential: string): DigitList {
  const [mantissa = "", exponent] = exponential.split("e");
  return { digits: mantissa.replace(".", "").replace(/0+$/, ""), point: Number(exponent) + 1 };
}
