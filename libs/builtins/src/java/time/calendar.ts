export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** 15 October 1582. Java counts the days before it by the Julian calendar. */
const FIRST_GREGORIAN_DAY = -141_427;
/** 1 March of the year 0, in the Julian calendar. */
const JULIAN_ORIGIN = -719_470;

export interface CivilDate {
  /** 0 is 1 BC. */
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** Which day starts a week, with Sunday as 0, and how many days the first week of a year must have. */
export interface WeekRules {
  readonly firstDay: number;
  readonly minimalDays: number;
}

export function modulo(value: number, size: number): number {
  return ((value % size) + size) % size;
}

/** Days since 1970. Months and days out of range roll over. */
export function epochDayOf(year: number, month: number, day: number): number {
  const gregorian = new Date(0).setUTCFullYear(year, month - 1, day) / DAY;
  if (!(gregorian < FIRST_GREGORIAN_DAY)) return gregorian;
  // Years that start in March have their leap day at the end.
  const marchYear = year + Math.floor((month - 3) / 12);
  const daysBefore = Math.floor((153 * modulo(month - 3, 12) + 2) / 5);
  return JULIAN_ORIGIN + Math.floor((1461 * marchYear) / 4) + daysBefore + day - 1;
}

export function civilDateOf(epochDay: number): CivilDate {
  if (epochDay >= FIRST_GREGORIAN_DAY) {
    const date = new Date(epochDay * DAY);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  }
  const marchYear = Math.floor((4 * (epochDay - JULIAN_ORIGIN) + 3) / 1461);
  const dayOfYear = epochDay - JULIAN_ORIGIN - Math.floor((1461 * marchYear) / 4);
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: marchYear + (marchMonth >= 10 ? 1 : 0),
    month: ((marchMonth + 2) % 12) + 1,
    day: dayOfYear - Math.floor((153 * marchMonth + 2) / 5) + 1,
  };
}

export function daysInMonth(year: number, month: number): number {
  return civilDateOf(epochDayOf(year, month + 1, 1) - 1).day;
}

/** Sunday is 0. */
export function weekdayOf(epochDay: number): number {
  return modulo(epochDay + 4, 7);
}

export function weekdayOnOrAfter(epochDay: number, weekday: number): number {
  return epochDay + modulo(weekday - weekdayOf(epochDay), 7);
}

/** The day on which week 1 starts, for the month or year that starts on `first`. */
export function firstWeekStart(first: number, { firstDay, minimalDays }: WeekRules): number {
  const start = weekdayOnOrAfter(first, firstDay);
  return start - first >= minimalDays ? start - 7 : start;
}

/** A wall-clock time moved by whole months. A day that the new month lacks becomes its last. */
export function plusMonths(wall: number, months: number): number {
  const { year, month, day } = civilDateOf(Math.floor(wall / DAY));
  const last = daysInMonth(year, month + months);
  return epochDayOf(year, month + months, Math.min(day, last)) * DAY + modulo(wall, DAY);
}

/** The value of each numeric pattern letter at a wall-clock time. `y` is the year of its era. */
export function fieldValue(letter: string, wall: number, rules: WeekRules): number {
  const epochDay = Math.floor(wall / DAY);
  const time = wall - epochDay * DAY;
  const hour = Math.floor(time / HOUR);
  const { year, month, day } = civilDateOf(epochDay);
  const weekOne = (ofYear: number, ofMonth = 1): number =>
    firstWeekStart(epochDayOf(ofYear, ofMonth, 1), rules);
  const weekYear = (): number => [year + 1, year].find((one) => epochDay >= weekOne(one)) ?? year - 1;
  switch (letter) {
    case "G":
      return year > 0 ? 1 : 0;
    case "y":
      return year > 0 ? year : 1 - year;
    case "Y":
      return weekYear();
    case "M":
    case "L":
      return month;
    case "w":
      return Math.floor((epochDay - weekOne(weekYear())) / 7) + 1;
    case "W":
      return Math.floor((epochDay - weekOne(year, month)) / 7) + 1;
    case "D":
      return epochDay - epochDayOf(year, 1, 1) + 1;
    case "d":
      return day;
    case "F":
      return Math.ceil(day / 7);
    case "E":
      return weekdayOf(epochDay);
    case "u":
      return weekdayOf(epochDay) || 7;
    case "a":
      return hour < 12 ? 0 : 1;
    case "H":
      return hour;
    case "k":
      return hour || 24;
    case "K":
      return hour % 12;
    case "h":
      return hour % 12 || 12;
    case "m":
      return Math.floor(time / MINUTE) % 60;
    case "s":
      return Math.floor(time / 1000) % 60;
    default:
      return time % 1000;
  }
}
