import { defineService, field, type InputOf } from "@millrace/flow";
import { amountInput, elapsedOf, locale, movedWallTime } from "../date/parameters.ts";
import { dateTimeException, quoted, unsupportedTemporalException } from "../java/exceptions.ts";
import { DAY, daysInMonth, epochDayOf, fieldValue, HOUR, MINUTE } from "../java/time/calendar.ts";
import { checkRange, parseTemporal } from "../java/time/parse-temporal.ts";
import { symbolsOf } from "../java/time/symbols.ts";
import { formatTemporal, type Temporal } from "../java/time/temporal.ts";
import { findZone, instantOf, systemZone, UTC, wallTimeOf, type Zone } from "../java/time/zone.ts";
import { optional, setting } from "../support/parameters.ts";

const NOTES =
  "Patterns are Java's `DateTimeFormatter`, which is stricter than that of `pub.date`. " +
  "The pattern letters `A B c e F g N O p q v` are not supported.";

const zoneInput = {
  timezone: setting("A zone such as `Asia/Tokyo` or `UTC`. An unknown one is an error."),
  timeZone: setting("Another spelling of `timezone`."),
  useSystemTimeZone: field.boolean("Whether a value with no zone gets the server's.", { default: false }),
  locale,
};

function namedZone({ timezone, timeZone }: InputOf<typeof zoneInput>): Zone | undefined {
  const id = timeZone ?? timezone;
  const zone = id === undefined ? undefined : findZone(id);
  if (id !== undefined && !zone) throw dateTimeException(`Unknown time-zone ID: ${quoted(id)}`);
  return zone;
}

/** The same reading of the wall clock, in another zone. */
function withZone(value: Temporal, zone: Zone): Temporal {
  return {
    ...value,
    zone,
    instant: instantOf(wallTimeOf(value.instant, value.zone ?? UTC), zone, "earlier"),
  };
}

const part = (comment: string) => field.integer(comment, optional);

const build = defineService({
  name: "pub.datetime:build",
  summary: "Builds a date and a time from their parts, taking those that are missing from the present.",
  notes: NOTES,
  input: {
    pattern: field.string("The pattern of the result."),
    year: part("The year."),
    month: part("The month, from 1."),
    dayofmonth: part("The day, from 1."),
    dayOfMonth: part("Another spelling of `dayofmonth`."),
    hour: part("The hour, from 0 to 23."),
    minute: part("The minute."),
    second: part("The second."),
    millis: part("The millisecond."),
    ...zoneInput,
  },
  output: { value: field.string("The formatted time.") },
  examples: [
    {
      input: {
        pattern: "uuuu-MM-dd HH:mm xxx",
        year: "2024",
        month: "7",
        dayofmonth: "1",
        hour: "9",
        minute: "0",
        timezone: "Asia/Kolkata",
      },
      output: { value: "2024-07-01 09:00 +05:30" },
    },
    {
      input: { pattern: "MM", month: "13" },
      error: "Invalid value for MonthOfYear (valid values 1 - 12): 13",
    },
  ],
  run(input) {
    const zone = namedZone(input) ?? (input.useSystemTimeZone ? systemZone() : undefined);
    const now = wallTimeOf(Date.now(), zone ?? systemZone());
    const take = (letter: string, given: number | undefined): number =>
      checkRange(letter, given ?? fieldValue(letter, now, symbolsOf()));
    const [year, month, givenDay] = [
      take("y", input.year),
      take("M", input.month),
      input.dayofmonth ?? input.dayOfMonth,
    ];
    const last = daysInMonth(year, month);
    if (take("d", givenDay) > last && givenDay !== undefined)
      throw dateTimeException(`Invalid date: month ${month} of ${year} has ${last} days`);
    const millis = checkRange("n", take("S", input.millis) * 1e6) / 1e6;
    const time =
      take("H", input.hour) * HOUR +
      take("m", input.minute) * MINUTE +
      take("s", input.second) * 1000 +
      millis;
    const instant = epochDayOf(year, month, Math.min(take("d", givenDay), last)) * DAY + time;
    const local = { instant, nanos: 0, hasDate: true, hasTime: true };
    return { value: formatTemporal(zone ? withZone(local, zone) : local, input.pattern, input.locale) };
  },
});

const increment = defineService({
  name: "pub.datetime:increment",
  summary: "Moves a date or a time forward or back, and converts its pattern or its zone.",
  notes: NOTES,
  input: {
    startDate: field.string("The date, the time, or both."),
    startDatePattern: field.string("Its pattern."),
    endDatePattern: field.string("The pattern of the result. Without it, the same.", optional),
    ...amountInput,
    ...zoneInput,
    useSameInstant: field.boolean(
      "Whether a change of zone keeps the instant. If `false`, it keeps the clock's reading.",
      { default: true },
    ),
  },
  output: { endDate: field.string("The moved value.") },
  examples: [
    {
      input: { startDate: "23:55:00", startDatePattern: "HH:mm:ss", addMinutes: "8" },
      output: { endDate: "00:03:00" },
    },
    {
      input: {
        startDate: "2024-03-30 12:00 Z",
        startDatePattern: "yyyy-MM-dd HH:mm XXX",
        timezone: "Europe/Berlin",
        addDays: "1",
      },
      output: { endDate: "2024-03-31 13:00 +02:00" },
    },
    {
      input: { startDate: "2024-03-30", startDatePattern: "yyyy-MM-dd", addHours: "1" },
      error: "Unsupported unit",
    },
  ],
  run(input) {
    let start = parseTemporal(input.startDate, input.startDatePattern, input.locale);
    const zone = namedZone(input) ?? start.zone ?? (input.useSystemTimeZone ? systemZone() : undefined);
    if (zone)
      start =
        start.zone && (input.useSameInstant || zone === start.zone)
          ? { ...start, zone }
          : withZone(start, zone);
    const wall = wallTimeOf(start.instant, zone ?? UTC);
    const [moved, elapsed] = [movedWallTime(wall, input), elapsedOf(input)];
    if (elapsed !== 0 && !start.hasTime)
      throw unsupportedTemporalException("Unsupported unit: startDate has no time of day to add to");
    if (moved !== wall && !start.hasDate)
      throw unsupportedTemporalException("Unsupported unit: startDate has no date to add to");
    const instant = (moved === wall ? start.instant : instantOf(moved, zone ?? UTC, "earlier")) + elapsed;
    const pattern = input.endDatePattern?.trim() ? input.endDatePattern : input.startDatePattern;
    return { endDate: formatTemporal({ ...start, instant }, pattern, input.locale) };
  },
});

export const datetimeServices = [build, increment];
