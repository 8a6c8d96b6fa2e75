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

/** Java's Double.toString: `3.0`, and an exponent from 1e7 up and below 1e-3. */
export function formatDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return `${value}`;
  const shortest = value.toExponential();
  // Java prints at least two digits, and picks the second to lie closest to the true value.
  const text = shortest.includes(".") ? shortest : value.toExponential(1);
  return text.replace(/e\+?/, "E");
}
