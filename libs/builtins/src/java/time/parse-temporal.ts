import { ProblemError } from "@millrace/core";
import { dateTimeException, dateTimeParseException, quoted } from "../exceptions.ts";
import { DAY, daysInMonth, fieldValue } from "./calendar.ts";
import { readWord } from "./parse-date.ts";
import { ParsedFields } from "./parsed-fields.ts";
import { isNumberField, isTextField, type PatternField } from "./pattern.ts";
import { type Symbols, symbolsOf } from "./symbols.ts";
import { fieldName, type Part, partsOf, type Temporal } from "./temporal.ts";
import { findZone, fixedZone, formatOffset, instantOf, offsetOf, systemZone, type Zone } from "./zone.ts";
import { readZoneName } from "./zone-names.ts";

const RANGES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  y: [1, 200_000],
  M: [1, 12],
  L: [1, 12],
  D: [1, 366],
  d: [1, 31],
  H: [0, 23],
  k: [0, 24],
  K: [0, 11],
  h: [0, 12],
  m: [0, 59],
  s: [0, 59],
  n: [0, 999_999_999],
};

/** Refuses a value that its field cannot have, in Java's words. */
export function checkRange(letter: string, value: number): number {
  const [min, max] = RANGES[letter] ?? [value, value];
  if (value >= min && value <= max) return value;
  throw dateTimeException(`Invalid value for ${fieldName(letter)} (valid values ${min} - ${max}): ${value}`);
}

/** What has been read so far. It is replaced and never changed, so an optional section can be given up. */
interface Progress {
  readonly at: number;
  readonly values: readonly (readonly [letter: string, value: number])[];
  readonly zone?: Zone;
  readonly offset?: number;
  readonly failed?: boolean;
}

/** java.time.format.DateTimeFormatter.parse, with the default ("smart") resolver. */
export function parseTemporal(text: string, pattern: string, locale?: string): Temporal {
  const symbols = symbolsOf(locale);
  const refuse = (reason: string): ProblemError =>
    dateTimeParseException(
      `Text '${quoted(text).slice(1, -1)}' could not be parsed${reason}`,
      `the pattern is ${quoted(pattern)}`,
    );
  const read = readParts(text, partsOf(pattern), { at: 0, values: [] }, symbols);
  if (read.failed) throw refuse(` at index ${read.at}`);
  if (read.at < text.length) throw refuse(`, unparsed text found at index ${read.at}`);
  try {
    return resolve(read, symbols);
  } catch (error) {
    throw error instanceof ProblemError ? refuse(`: ${error.message}`) : error;
  }
}

function readParts(text: string, parts: readonly Part[], start: Progress, symbols: Symbols): Progress {
  let progress = start;
  for (const [index, part] of parts.entries()) {
    if (Array.isArray(part)) {
      const inside = readParts(text, part, progress, symbols);
      if (!inside.failed) progress = inside;
      continue;
    }
    const rest = text.slice(progress.at);
    let piece: Piece | undefined;
    if (typeof part === "string") piece = rest.startsWith(part) ? { length: part.length } : undefined;
    else if (isTextField(part)) piece = readWord(rest, part.letter, symbols);
    else
      piece = isNumberField(part)
        ? readNumber(rest, part, digitsAfter(parts, index))
        : readZone(rest, part, symbols);
    if (!piece) return { ...progress, failed: true };
    const { length, value, ...zoning } = piece;
    const values = value === undefined || typeof part === "string" ? [] : [[part.letter, value] as const];
    progress = { ...progress, ...zoning, at: progress.at + length, values: [...progress.values, ...values] };
  }
  return progress;
}

interface Piece extends Pick<Progress, "zone" | "offset"> {
  readonly length: number;
  readonly value?: number;
}

/** The digits that the numbers straight after this one need, as in `yyyyMMdd`. */
function digitsAfter(parts: readonly Part[], index: number): number {
  const next = parts[index + 1];
  if (typeof next !== "object" || Array.isArray(next) || !isNumberField(next)) return 0;
  return next.count + digitsAfter(parts, index + 1);
}

function readNumber(text: string, { letter, count }: PatternField, reserved: number): Piece | undefined {
  const available = /^\d{0,30}/.exec(text)?.[0].length ?? 0;
  const isFixed = letter === "S" || (count > 1 && letter !== "n" && !(letter === "D" && count === 2));
  const length = isFixed ? count : Math.max(count, available - reserved);
  if (length > available) return undefined;
  const value = Number(text.slice(0, length));
  if (letter === "S") return { length, value: value * 10 ** (9 - count) };
  return { length, value: count === 2 && "yuY".includes(letter) ? 2000 + value : value };
}

function readZone(text: string, { letter, count }: PatternField, symbols: Symbols): Piece | undefined {
  const isId = "Vz".includes(letter);
  const hasColon = isId || count === 5 || count === (letter === "Z" ? 4 : 3);
  const minutes = hasColon ? ":([0-5]\\d)" : `([0-5]\\d)${count === 1 && letter !== "Z" ? "?" : ""}`;
  const numeric = new RegExp(`^(?:Z\\b|(?:GMT|UTC)?([+-])(1[0-8]|0\\d)${minutes}|GMT\\b)`).exec(text);
  if (numeric)
    return { length: numeric[0].length, offset: offsetOf(numeric[1] ?? "+", numeric[2], numeric[3]) };
  if (!isId) return undefined;
  const id = /^[A-Za-z]+(?:\/[\w+-]+)+/.exec(text)?.[0];
  const zone = id && findZone(id);
  if (zone) return { length: id.length, zone };
  const named = readZoneName(text, systemZone(), symbols.tag);
  return named && { length: named.name.length, zone: named.zone, offset: named.offset };
}

function resolve({ values, zone, offset }: Progress, symbols: Symbols): Temporal {
  const fields = new ParsedFields();
  let nanos = 0;
  let isEndOfDay = false;
  for (const [letter, value] of values) {
    if (letter === "H" && value === 24) isEndOfDay = true;
    else checkRange(letter, value);
    if (letter === "S" || letter === "n") nanos = value;
    else fields.set(letter === "u" ? "y" : letter, value);
  }
  const has = (letters: string): boolean => [...letters].every((letter) => fields.values.has(letter));
  const get = (letter: string): number => fields.values.get(letter) ?? 0;
  if (isEndOfDay && get("m") + get("s") + nanos > 0) checkRange("H", 24);
  const hasDate = has("yMd") || has("yD") || has("YwE");
  const hasTime = has("H") || has("Ka");
  if (!hasTime && values.some(([letter]) => "hKms".includes(letter))) {
    throw dateTimeException("the time needs HH, or hh with a for AM and PM");
  }
  if (!hasDate && (!hasTime || values.some(([letter]) => "yuYMLdD".includes(letter)))) {
    throw dateTimeException("the date needs a year (yyyy), a month and a day");
  }
  if (has("yMd")) fields.set("d", Math.min(get("d"), daysInMonth(get("y"), get("M"))));
  const wall = fields.wallTime(symbols) + Math.floor(nanos / 1e6);
  if (hasDate && has("E") && fieldValue("E", isEndOfDay ? wall - DAY : wall, symbols) !== get("E")) {
    throw dateTimeException("Conflict found: the day of the week does not fit the date");
  }
  const parts = { nanos: nanos % 1e6, hasDate, hasTime };
  if (offset === undefined)
    return { ...parts, zone, instant: zone ? instantOf(wall, zone, "earlier") : wall };
  const instant = wall - offset;
  // A name such as EST fixes the offset, even in a season when its zone has another.
  const fits = zone?.offsetAt(instant) === offset;
  return {
    ...parts,
    instant,
    zone: fits ? zone : fixedZone(offset, offset === 0 ? "Z" : formatOffset(offset, ":")),
  };
}
