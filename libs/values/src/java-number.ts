export const NUMBER_TYPES = [
  "Byte",
  "Short",
  "Integer",
  "Long",
  "BigInteger",
  "Float",
  "Double",
  "BigDecimal",
] as const;

export type NumberType = (typeof NUMBER_TYPES)[number];

/** A boxed Java number. It is kept as the text that Java prints, so no digit is ever lost. */
export class JavaNumber {
  readonly type: NumberType;
  readonly text: string;

  constructor(type: NumberType, text: string) {
    this.type = type;
    this.text = text;
  }

  /** A Long, or a BigInteger when the value does not fit in 64 bits. */
  static long(value: bigint | number): JavaNumber {
    const exact = BigInt(value);
    return new JavaNumber(BigInt.asIntN(64, exact) === exact ? "Long" : "BigInteger", String(exact));
  }

  static double(value: number): JavaNumber {
    return new JavaNumber("Double", formatDouble(value));
  }

  get javaClass(): string {
    return `${this.type.startsWith("Big") ? "java.math" : "java.lang"}.${this.type}`;
  }

  toString(): string {
    return this.text;
  }
}

/** Up to this many digits are exact in a double. */
const EXACT_DIGITS = 15;
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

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

/** How Java ends a number of hundredths: `.0`, `.01`, `.1`. */
const HUNDREDTHS = Array.from({ length: 100 }, (_, n) => (n === 0 ? ".0" : `${n / 100}`.slice(1)));

/** Java's Double.toString: `3.0`, and an exponent from 1e7 up and below 1e-3. */
export function formatDouble(value: number): string {
  // Most are sums of money, and two small integers print far faster than one double.
  const hundredths = Math.round(value * 100);
  if (hundredths > 0 && hundredths < 1e9 && hundredths / 100 === value) {
    return `${(hundredths / 100) | 0}${HUNDREDTHS[(hundredths | 0) % 100]}`;
  }
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return `${value}`;
  const shortest = value.toExponential();
  // Java prints at least two digits, and picks the second to lie closest to the true value.
  const text = shortest.includes(".") ? shortest : value.toExponential(1);
  return text.replace(/e\+?/, "E");
}
