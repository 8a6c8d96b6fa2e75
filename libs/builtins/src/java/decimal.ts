import { arithmeticException, numberFormatException, quoted } from "./exceptions.ts";

export const ROUNDING_MODES = ["HalfUp", "Up", "Down", "Ceiling", "Floor", "HalfDown", "HalfEven"] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** Digits and exponents past this would cost seconds of arithmetic for a few bytes of input. */
export const MAX_DIGITS = 10_000;
const SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

const tenTo = (power: number): bigint => 10n ** BigInt(power);
const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** An exact decimal number, as java.math.BigDecimal: `unscaled` × 10^-`scale`. */
export class Decimal {
  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint, scale: number) {
    this.unscaled = unscaled;
    this.scale = scale;
  }

  static parse(text: string, name: string): Decimal {
    const [matched, sign, whole = "", fraction = "", exponent = "0"] = SYNTAX.exec(text) ?? [];
    if (matched !== undefined && text.length <= MAX_DIGITS && Math.abs(Number(exponent)) <= MAX_DIGITS) {
      return new Decimal(BigInt(`${sign}${whole}${fraction}`), fraction.length - Number(exponent));
    }
    const hint = `${name} must be a number such as -1234.56, of at most ${MAX_DIGITS} digits`;
    throw numberFormatException(`For input string: ${quoted(text)}`, hint);
  }

  /** The shortest decimal that reads back as this finite double. */
  static of(value: number): Decimal {
    return Decimal.parse(String(value), "the value");
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.round(scale).unscaled + other.round(scale).unscaled, scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(new Decimal(-other.unscaled, other.scale));
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  dividedBy(other: Decimal, scale: number, mode: RoundingMode = "HalfUp"): Decimal {
    if (other.unscaled === 0n) throw arithmeticException("/ by zero");
    const shift = scale - this.scale + other.scale;
    const dividend = this.unscaled * tenTo(Math.max(shift, 0));
    return new Decimal(divide(dividend, other.unscaled * tenTo(Math.max(-shift, 0)), mode), scale);
  }

  /** BigDecimal.setScale. */
  round(scale: number, mode: RoundingMode = "HalfUp"): Decimal {
    return this.dividedBy(ONE, scale, mode);
  }

  compareTo(other: Decimal): number {
    return Math.sign(Number(this.minus(other).unscaled));
  }

  toNumber(): number {
    return Number(`${this.unscaled}e${-this.scale}`);
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.round(0).unscaled);
    const digits = String(abs(this.unscaled)).padStart(this.scale + 1, "0");
    return `${this.unscaled < 0n ? "-" : ""}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  /** BigDecimal.toString, which turns to an exponent for a negative scale and for tiny values. */
  toString(): string {
    const digits = String(abs(this.unscaled)).length;
    const exponent = digits - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${new Decimal(this.unscaled, digits - 1).toPlainString()}E${exponent > 0 ? "+" : ""}${exponent}`;
  }
}

const ONE = new Decimal(1n, 0);

function divide(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const quotient = dividend / divisor;
  const twiceRest = 2n * abs(dividend % divisor);
  if (twiceRest === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const pastHalf = twiceRest > abs(divisor);
  const atHalf = twiceRest === abs(divisor);
  const awayFromZero: Record<RoundingMode, boolean> = {
    Up: true,
    Down: false,
    Ceiling: !isNegative,
    Floor: isNegative,
    HalfUp: pastHalf || atHalf,
    HalfDown: pastHalf,
    HalfEven: pastHalf || (atHalf && quotient % 2n !== 0n),
  };
  return awayFromZero[mode] ? quotient + (isNegative ? -1n : 1n) : quotient;
}
