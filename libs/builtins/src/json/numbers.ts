import { serviceError } from "@millrace/flow";
import { exactNumber, JavaNumber, type NumberType } from "@millrace/values";
import { Decimal } from "../java/decimal.ts";
import { quoted } from "../java/exceptions.ts";
import { formatFloat } from "../java/numbers.ts";

/** `Auto` is the narrowest type that fits, and `Exact` a Long or a Double unless that would lose a digit. */
export type NumberTarget = NumberType | "String" | "Auto" | "Exact";

const BITS: Partial<Record<NumberTarget, number>> = { Byte: 8, Short: 16, Integer: 32, Long: 64 };

export const isJsonNumber = (text: string): boolean =>
  /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);

export const isWhole = (text: string): boolean => /^-?\d+$/.test(text);

/** The text of a JSON number as a Java value, or undefined if that type cannot hold it. */
export function tryNumberAs(text: string, target: NumberTarget): string | JavaNumber | undefined {
  switch (target) {
    case "String":
      return text;
    case "Exact":
      return exactNumber(text);
    case "Auto":
      return narrowest(text);
    case "BigDecimal":
      return new JavaNumber(target, text);
    case "Double":
      return Number.isFinite(Number(text)) ? JavaNumber.double(Number(text)) : undefined;
    case "Float":
      return Number.isFinite(Math.fround(Number(text)))
        ? new JavaNumber(target, formatFloat(Number(text)))
        : undefined;
    default: {
      const whole = wholeOf(text);
      const bits = BITS[target];
      const fits = whole !== undefined && (bits === undefined || BigInt.asIntN(bits, whole) === whole);
      return fits ? new JavaNumber(target, String(whole)) : undefined;
    }
  }
}

export function numberAs(text: string, target: NumberTarget): string | JavaNumber {
  const value = tryNumberAs(text, target);
  if (value !== undefined) return value;
  throw serviceError(`the number ${quoted(text)} is out of the range of ${target}`);
}

function narrowest(text: string): string | JavaNumber {
  const narrow = tryNumberAs(text, isWhole(text) ? "Integer" : "Float");
  const exact = exactNumber(text);
  return narrow instanceof JavaNumber && narrow.text === exact.text ? narrow : exact;
}

/** `1e3` and `2.0` are whole numbers too. */
function wholeOf(text: string): bigint | undefined {
  if (isWhole(text)) return BigInt(text);
  const decimal = Decimal.parse(text, "a JSON number");
  const rounded = decimal.round(0);
  return decimal.minus(rounded).unscaled === 0n ? rounded.unscaled : undefined;
}
