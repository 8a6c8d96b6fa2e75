import { illegalArgumentException } from "../exceptions.ts";
import { fieldValue } from "./calendar.ts";
import { isTextField, type PatternField, simpleTokens } from "./pattern.ts";
import { type Symbols, symbolsOf, type Width } from "./symbols.ts";
import { formatOffset, systemZone, type Zone } from "./zone.ts";
import { zoneName } from "./zone-names.ts";

export interface DateContext {
  readonly zone?: Zone;
  /** A Java locale name. */
  readonly locale?: string;
}

/** An instant as one zone and one locale see it. */
export interface Moment {
  readonly instant: number;
  readonly offset: number;
  readonly zone: Zone;
  readonly symbols: Symbols;
}

export function isRepresentable(instant: number): boolean {
  return Math.abs(instant) < 8e15;
}

export function momentOf(instant: number, { zone = systemZone(), locale }: DateContext): Moment {
  if (!isRepresentable(instant))
    throw illegalArgumentException("the date is more than 250,000 years from now");
  return { instant, offset: zone.offsetAt(instant), zone, symbols: symbolsOf(locale) };
}

/** java.text.SimpleDateFormat.format */
export function formatDate(instant: number, pattern: string, context: DateContext = {}): string {
  const tokens = simpleTokens(pattern);
  const moment = momentOf(instant, context);
  // A month that stands alone takes the nominative, in languages that have one.
  const isAlone = tokens.filter((token) => typeof token !== "string").length === 1;
  let text = "";
  for (const token of tokens) {
    if (typeof token === "string") text += token;
    else text += formatField(isAlone && token.letter === "M" ? { ...token, letter: "L" } : token, moment);
  }
  return text;
}

export function formatField(field: PatternField, moment: Moment, width?: Width): string {
  const { letter, count } = field;
  const { instant, offset, zone, symbols } = moment;
  if (letter === "z") return zoneName(zone, instant, count >= 4, symbols.tag);
  if (letter === "Z") return formatOffset(offset, "");
  if (letter === "X")
    return offset === 0 ? "Z" : formatOffset(offset, count === 3 ? ":" : "").slice(0, 3 * count);
  const value = fieldValue(letter, instant + offset, symbols);
  if (isTextField(field)) {
    const words = symbols.words(letter, width ?? (count >= 4 && letter !== "G" ? "long" : "short"));
    return words["ML".includes(letter) ? value - 1 : value] as string;
  }
  return String(count === 2 && "yY".includes(letter) ? value % 100 : value).padStart(count, "0");
}
