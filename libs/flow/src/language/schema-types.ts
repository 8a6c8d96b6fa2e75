import { isNumeric } from "./compare.ts";

type Check = (text: string) => boolean;

const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00)`;
const ZONE = String.raw`(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)?`;

const matching = (source: string): Check => {
  const pattern = new RegExp(`^(?:${source})$`);
  return (text) => pattern.test(text);
};

const whole =
  (min?: bigint, max?: bigint): Check =>
  (text) =>
    /^[+-]?\d+$/.test(text) &&
    (min === undefined || BigInt(text) >= min) &&
    (max === undefined || BigInt(text) <= max);

const signed = (bits: bigint): Check => whole(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Check => whole(0n, 2n ** bits - 1n);
const floating: Check = (text) => isNumeric(text) || /^(?:-?INF|NaN)$/.test(text);

const dated = (rest: string): Check => {
  const pattern = new RegExp(String.raw`^(-?\d{4,})-(\d\d)-(\d\d)${rest}$`);
  return (text) => {
    const [, year, month = 0, day = 0] = (pattern.exec(text) ?? []).map(Number);
    if (year === undefined) return false;
    // The calendar repeats every 400 years.
    return (
      month > 0 &&
      day > 0 &&
      new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCMonth() === month - 1
    );
  };
};

const CHECKS = new Map<string, Check>(
  Object.entries({
    boolean: matching("true|false|1|0"),
    decimal: matching(String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`),
    float: floating,
    double: floating,
    integer: whole(),
    positiveInteger: whole(1n),
    nonNegativeInteger: whole(0n),
    negativeInteger: whole(undefined, -1n),
    nonPositiveInteger: whole(undefined, 0n),
    long: signed(64n),
    int: signed(32n),
    short: signed(16n),
    byte: signed(8n),
    unsignedLong: unsigned(64n),
    unsignedInt: unsigned(32n),
    unsignedShort: unsigned(16n),
    unsignedByte: unsigned(8n),
    date: dated(ZONE),
    dateTime: dated(`T${TIME}${ZONE}`),
    time: matching(TIME + ZONE),
    duration: matching(
      String.raw`-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?`,
    ),
    gYear: matching(String.raw`-?\d{4,}${ZONE}`),
    gYearMonth: matching(String.raw`-?\d{4,}-(?:0[1-9]|1[0-2])${ZONE}`),
    hexBinary: (text) => text.length % 2 === 0 && /^[\da-f]*$/i.test(text),
    base64Binary: matching(String.raw`[\w+/\s]*={0,2}`),
  } satisfies Record<string, Check>),
);

/** Whether text is a value of a built-in XML Schema type. Types that are kinds of text accept any. */
export function isOfSchemaType(text: string, type: string): boolean {
  return CHECKS.get(type)?.(text.trim()) ?? true;
}
