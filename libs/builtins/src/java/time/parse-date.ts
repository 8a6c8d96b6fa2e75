import { parseException, quoted } from "../exceptions.ts";
import { fieldValue } from "./calendar.ts";
import { type DateContext, isRepresentable } from "./format-date.ts";
import { ParsedFields } from "./parsed-fields.ts";
import { isNumberField, isTextField, type PatternField, simpleTokens } from "./pattern.ts";
import { type Symbols, symbolsOf } from "./symbols.ts";
import { instantOf, offsetOf, systemZone, wallTimeOf, type Zone } from "./zone.ts";
import { readZoneName } from "./zone-names.ts";

export interface ParseOptions extends DateContext {
  /** An impossible date is refused, where it would roll over. */
  readonly strict?: boolean;
  /** Text after the date is refused, where it would be ignored. */
  readonly whole?: boolean;
}

/** The vendor's window for two-digit years runs from 49 years back to 50 ahead; Java's own is 80 and 20. */
export function yearInWindow(twoDigits: number): number {
  const first = new Date().getFullYear() - 49;
  return first + ((twoDigits - (first % 100) + 100) % 100);
}

/** java.text.SimpleDateFormat.parse. Words may also be English, since a locale is often meant for the output alone. */
export function parseDate(text: string, pattern: string, options: ParseOptions = {}): number {
  const instant =
    tryParseDate(text, pattern, options) ??
    (options.locale ? tryParseDate(text, pattern, { ...options, locale: undefined }) : undefined);
  if (instant !== undefined) return instant;
  throw parseException(`Unparseable date: ${quoted(text)}`, `the pattern is ${quoted(pattern)}`);
}

export function tryParseDate(text: string, pattern: string, options: ParseOptions): number | undefined {
  const { zone = systemZone(), strict = false, whole = false } = options;
  const tokens = simpleTokens(pattern);
  const symbols = symbolsOf(options.locale);
  const reader = new DateReader(text, symbols, zone, strict);
  const matches = tokens.every((token, index) =>
    typeof token === "string" ? reader.literal(token) : reader.field(token, isNumberField(tokens[index + 1])),
  );
  if (!matches || (whole && reader.rest !== "")) return undefined;

  const { fields, offset } = reader;
  const wall = fields.wallTime(symbols);
  if (!isRepresentable(wall)) return undefined;
  const instant = offset === undefined ? instantOf(wall, zone) : wall - offset;
  const shown = offset === undefined ? wallTimeOf(instant, zone) : wall;
  // A week year (YYYY) replaces the month and the day before anything is checked.
  const overruled = fields.values.has("Y") ? "Md" : "";
  const rolledOver = (): boolean =>
    [...fields.values].some(
      ([letter, value]) => !overruled.includes(letter) && fieldValue(letter, shown, symbols) !== value,
    );
  return strict && rolledOver() ? undefined : instant;
}

const ISO_OFFSETS = [
  /^(?:Z|([+-])(2[0-3]|[01]\d))/,
  /^(?:Z|([+-])(2[0-3]|[01]\d)([0-5]\d))/,
  /^(?:Z|([+-])(2[0-3]|[01]\d):([0-5]\d))/,
];
const GENERAL_OFFSET =
  /^(?:([+-])(2[0-3]|[01]\d)([0-5]\d)|GMT(?:([+-])(2[0-3]|[01]?\d):([0-5]\d)|(?![+-])))/i;

/** Each method takes its piece off the front of the text, and tells whether it was there. */
class DateReader {
  readonly fields = new ParsedFields();
  rest: string;
  offset: number | undefined;
  readonly #symbols: Symbols;
  readonly #zone: Zone;
  readonly #strict: boolean;

  constructor(text: string, symbols: Symbols, zone: Zone, strict: boolean) {
    this.rest = text;
    this.#symbols = symbols;
    this.#zone = zone;
    this.#strict = strict;
  }

  literal(text: string): boolean {
    return this.rest.startsWith(text) && this.#skip(text.length);
  }

  /** A number takes every digit, unless another number follows with nothing between. */
  field(field: PatternField, abutsNumber: boolean): boolean {
    if (isNumberField(field)) return this.#number(field, abutsNumber);
    this.rest = this.rest.replace(/^[ \t]+/, "");
    return isTextField(field) ? this.#word(field.letter) : this.#zoneText(field);
  }

  #number({ letter, count }: PatternField, isFixed: boolean): boolean {
    if (isFixed && this.rest.length < count) return false;
    const [text, digits] = /^[ \t]*(-?\d{1,18})/.exec(isFixed ? this.rest.slice(0, count) : this.rest) ?? [];
    if (text === undefined || digits === undefined) return false;
    let value = Number(BigInt.asIntN(32, BigInt(digits)));
    if (this.#strict && "hku".includes(letter) && value === 0) return false;
    if ("yY".includes(letter) && count <= 2 && /^\d\d$/.test(digits)) value = yearInWindow(value);
    this.fields.set(letter, value);
    return this.#skip(text.length);
  }

  #word(letter: string): boolean {
    const found = readWord(this.rest, letter, this.#symbols);
    if (found) this.fields.set(letter, found.value);
    return found !== undefined && this.#skip(found.length);
  }

  #zoneText({ letter, count }: PatternField): boolean {
    const match = (letter === "X" ? ISO_OFFSETS[count - 1] : GENERAL_OFFSET)?.exec(this.rest);
    if (match) {
      const [sign = "+", ...parts] = match.slice(1).filter((part) => part !== undefined);
      this.offset = offsetOf(sign, ...parts);
      return this.#skip(match[0].length);
    }
    if (letter === "X" || /^GMT/i.test(this.rest)) return false;
    const named = readZoneName(this.rest, this.#zone, this.#symbols.tag);
    this.offset = named?.offset;
    return named !== undefined && this.#skip(named.name.length);
  }

  #skip(length: number): true {
    this.rest = this.rest.slice(length);
    return true;
  }
}

/** The longest name of a month, weekday, era or half of the day that the text starts with, in any letter case. */
export function readWord(
  text: string,
  letter: string,
  symbols: Symbols,
): { value: number; length: number } | undefined {
  const isMonth = "ML".includes(letter);
  const lists = (isMonth ? ["M", "L"] : [letter]).flatMap((one) => [
    symbols.words(one, "long"),
    symbols.words(one, "short"),
  ]);
  const start = text.slice(0, 40).toLowerCase();
  const found = lists.flatMap((words) =>
    words.flatMap((word, index) =>
      start.startsWith(word.toLowerCase()) ? { value: isMonth ? index + 1 : index, length: word.length } : [],
    ),
  );
  return found.sort((a, b) => b.length - a.length)[0];
}
