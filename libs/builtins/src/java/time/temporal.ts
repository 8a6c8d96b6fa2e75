import { problemError } from "@millrace/core";
import { dateTimeException, illegalArgumentException, unsupportedTemporalException } from "../exceptions.ts";
import { fieldValue } from "./calendar.ts";
import { formatField, type Moment, momentOf } from "./format-date.ts";
import { type PatternField, type Token, tokenizer } from "./pattern.ts";
import { formatOffset, UTC, type Zone } from "./zone.ts";

/** A value of java.time. Without a zone, `instant` is the wall-clock time. */
export interface Temporal {
  readonly instant: number;
  /** What lies below a millisecond. */
  readonly nanos: number;
  readonly hasDate: boolean;
  readonly hasTime: boolean;
  readonly zone?: Zone;
}

/** For each pattern letter: Java's name for its field, what a value must have for it, and the most letters. */
const LETTERS: Readonly<
  Record<string, readonly [name: string, needs: "hasDate" | "hasTime" | "zone", most: number]>
> = {
  G: ["Era", "hasDate", 5],
  u: ["Year", "hasDate", 19],
  y: ["YearOfEra", "hasDate", 19],
  Y: ["WeekBasedYear", "hasDate", 19],
  Q: ["QuarterOfYear", "hasDate", 3],
  M: ["MonthOfYear", "hasDate", 5],
  L: ["MonthOfYear", "hasDate", 5],
  w: ["WeekOfWeekBasedYear", "hasDate", 2],
  W: ["WeekOfMonth", "hasDate", 1],
  D: ["DayOfYear", "hasDate", 3],
  d: ["DayOfMonth", "hasDate", 2],
  E: ["DayOfWeek", "hasDate", 5],
  a: ["AmPmOfDay", "hasTime", 1],
  H: ["HourOfDay", "hasTime", 2],
  k: ["ClockHourOfDay", "hasTime", 2],
  K: ["HourOfAmPm", "hasTime", 2],
  h: ["ClockHourOfAmPm", "hasTime", 2],
  m: ["MinuteOfHour", "hasTime", 2],
  s: ["SecondOfMinute", "hasTime", 2],
  S: ["NanoOfSecond", "hasTime", 9],
  n: ["NanoOfSecond", "hasTime", 19],
  V: ["ZoneId", "zone", 2],
  z: ["ZoneId", "zone", 4],
  Z: ["OffsetSeconds", "zone", 5],
  X: ["OffsetSeconds", "zone", 5],
  x: ["OffsetSeconds", "zone", 5],
};

export const fieldName = (letter: string): string => LETTERS[letter]?.[0] ?? letter;

const tokensOf = tokenizer(/(?<letter>[A-Za-z])\k<letter>*|[[\]]/, ({ letter, count }) => {
  if ("[]".includes(letter)) return;
  if ("ABceFgNOpqv".includes(letter) || (letter === "Q" && count > 3)) {
    throw problemError("UNSUPPORTED", `the date pattern ${letter.repeat(count)} is not supported`);
  }
  const known = LETTERS[letter];
  if (!known)
    throw illegalArgumentException(`Unknown pattern letter: ${letter}`, `put text in quotes: '${letter}'`);
  if (count > known[2]) throw illegalArgumentException(`Too many pattern letters: ${letter}`);
});

/** An array is an optional section. */
export type Part = Token | Part[];

/** The parts of a java.time.format.DateTimeFormatter pattern. */
export function partsOf(pattern: string): Part[] {
  const root: Part[] = [];
  const open = [root];
  for (const token of tokensOf(pattern)) {
    const bracket = typeof token === "string" ? "" : token.letter;
    if (bracket === "]") {
      if (open.length === 1)
        throw illegalArgumentException("Pattern invalid as it contains ] without previous [");
      open.pop();
    } else if (bracket === "[") {
      if (open.length > 20)
        throw illegalArgumentException("the pattern has more than 20 optional sections inside one another");
      const section: Part[] = [];
      open.at(-1)?.push(section);
      open.push(section);
    } else open.at(-1)?.push(token);
  }
  return root;
}

/** java.time.format.DateTimeFormatter.format */
export function formatTemporal(value: Temporal, pattern: string, locale?: string): string {
  const moment = momentOf(value.instant, { zone: value.zone ?? UTC, locale });
  const isLacking = (part: Part): part is PatternField =>
    typeof part !== "string" && !Array.isArray(part) && !value[LETTERS[part.letter]?.[1] ?? "zone"];
  const format = (part: Part): string => {
    if (typeof part === "string") return part;
    if (Array.isArray(part)) return part.some(isLacking) ? "" : part.map(format).join("");
    return formatTemporalField(part, moment, value.nanos);
  };
  const parts = partsOf(pattern);
  const lacking = parts.find(isLacking)?.letter;
  if (lacking === undefined) return parts.map(format).join("");
  const hint = `the pattern has ${lacking}, but the value has no ${LETTERS[lacking]?.[1].replace("has", "").toLowerCase()}`;
  if ("Vz".includes(lacking)) throw dateTimeException("Unable to extract ZoneId from temporal", hint);
  throw unsupportedTemporalException(`Unsupported field: ${fieldName(lacking)}`, hint);
}

function formatTemporalField(field: PatternField, moment: Moment, nanos: number): string {
  const { letter, count } = field;
  const { instant, offset, zone, symbols } = moment;
  const numberAt = (other: string): number => fieldValue(other, instant + offset, symbols);
  switch (letter) {
    case "u":
      return formatField({ letter: "y", count }, moment);
    case "Q":
      return String(Math.ceil(numberAt("M") / 3)).padStart(count === 3 ? 2 : count, count === 3 ? "Q" : "0");
    case "S":
      return String(numberAt("S") * 1e6 + nanos)
        .padStart(9, "0")
        .slice(0, count);
    case "n":
      return String(numberAt("S") * 1e6 + nanos).padStart(count, "0");
    case "V":
      return zone.id;
    case "Z":
      if (count === 4) return offset === 0 ? "GMT" : `GMT${formatOffset(offset, ":")}`;
      return formatField(count === 5 ? { letter: "X", count: 3 } : field, moment);
    case "X":
    case "x": {
      if (offset === 0 && letter === "X") return "Z";
      const text = formatOffset(offset, count === 3 || count === 5 ? ":" : "");
      return count === 1 ? text.replace(/00$/, "") : text;
    }
    default:
      return formatField(field, moment, count === 5 ? "narrow" : count === 4 ? "long" : "short");
  }
}
