import { memoize } from "@millrace/core";
import { DEFAULT_LOCALE, languageTag } from "../locale.ts";
import { DAY, HOUR, type WeekRules } from "./calendar.ts";

export type Width = "short" | "long" | "narrow";

/** The words of one locale, by pattern letter. A word's position is the value of its field, less 1 for months. */
export interface Symbols extends WeekRules {
  readonly tag: string;
  words(letter: string, width: Width): readonly string[];
}

/** Where week 1 is the first with four days in it, as in ISO 8601. */
const FOUR_DAY_REGIONS =
  /^(AD|AT|BE|BG|CH|CZ|DE|DK|EE|ES|FI|FO|FR|GB|GR|HU|IE|IS|IT|LI|LT|LU|MC|NL|NO|PL|PT|RU|SE|SK|SM)$/;
const SUNDAY = Date.UTC(2023, 0, 1);
const series = (length: number, at: (index: number) => number): number[] =>
  Array.from({ length }, (_, i) => at(i));

function wordsOf(tag: string, letter: string, width: Width): string[] {
  const take = (type: string, options: Intl.DateTimeFormatOptions, times: number[]): string[] => {
    const format = new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC", calendar: "gregory" });
    return times.map(
      (time) =>
        (type ? format.formatToParts(time).find((part) => part.type === type)?.value : format.format(time)) ??
        "",
    );
  };
  const months = series(12, (month) => Date.UTC(2023, month, 15));
  switch (letter) {
    case "L":
      return take("", { month: width }, months);
    case "M": {
      const inDates = take("month", { month: width, day: "numeric" }, months);
      return /^\d+$/.test(inDates[0] ?? "") ? wordsOf(tag, "L", width) : inDates;
    }
    case "E":
      return take(
        "weekday",
        { weekday: width, day: "numeric", month: "long" },
        series(7, (day) => SUNDAY + day * DAY),
      );
    case "a":
      return take("dayPeriod", { hour: "numeric", hour12: true }, [9 * HOUR, 15 * HOUR]);
    default:
      return take("era", { era: width, year: "numeric" }, [Date.UTC(-100, 0), SUNDAY]);
  }
}

function weekRulesOf(tag: string): WeekRules {
  // The standard library's types do not have getWeekInfo yet.
  const locale = new Intl.Locale(tag) as Intl.Locale & { getWeekInfo(): { firstDay: number } };
  if (!locale.region) return { firstDay: 0, minimalDays: 1 };
  return {
    firstDay: locale.getWeekInfo().firstDay % 7,
    minimalDays: FOUR_DAY_REGIONS.test(locale.region) ? 4 : 1,
  };
}

const symbolsOfTag = memoize((tag): Symbols => {
  const known = memoize((key) => wordsOf(tag, key.charAt(0), key.slice(1) as Width));
  return { tag, ...weekRulesOf(tag), words: (letter, width) => known(letter + width) };
});

/** Takes a Java locale name. The default does not depend on the machine, so that replicas agree. */
export function symbolsOf(locale?: string): Symbols {
  return symbolsOfTag(locale ? languageTag(locale) : DEFAULT_LOCALE);
}
