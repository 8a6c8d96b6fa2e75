import { defineService, field, type InputOf } from "@millrace/flow";
import { DAY, epochDayOf, HOUR, MINUTE } from "../java/time/calendar.ts";
import { formatDate } from "../java/time/format-date.ts";
import { parseDate, tryParseDate, yearInWindow } from "../java/time/parse-date.ts";
import { instantOf, systemZone } from "../java/time/zone.ts";
import { ifFitting, optional, setting } from "../support/parameters.ts";
import { contextInput, contextOf, locale } from "./parameters.ts";

const part = (comment: string) => ifFitting(field.integer(comment, optional));

const dateInput = {
  pattern: field.string("The `SimpleDateFormat` pattern of the result.", optional),
  year: ifFitting(setting("The year, in four or two digits.")),
  month: part("The month, from 1."),
  dayofmonth: part("The day, from 1."),
};

const timeInput = {
  hour: part("The hour, from 0 to 23."),
  minute: part("The minute."),
  second: part("The second."),
  millis: part("The millisecond."),
};

const BUILD_NOTES =
  "A part of the date that is missing or no number is today's, and a part of the time is 0. " +
  "The parts are in the server's zone. An impossible date rolls over.";

function build(
  input: InputOf<typeof dateInput & typeof contextInput> & Partial<InputOf<typeof timeInput>>,
): string | null {
  if (input.pattern === undefined) return null;
  const today = new Date();
  const { year: written = "", month = today.getMonth() + 1, dayofmonth = today.getDate() } = input;
  const { hour = 0, minute = 0, second = 0, millis = 0 } = input;
  let year = /^\d+$/.test(written) ? Number(written) : today.getFullYear();
  if (/^\d\d?$/.test(written)) year = yearInWindow(year);
  const wall =
    epochDayOf(year, month, dayofmonth) * DAY + hour * HOUR + minute * MINUTE + second * 1000 + millis;
  return formatDate(instantOf(wall, systemZone()), input.pattern, contextOf(input));
}

export const convertServices = [
  defineService({
    name: "pub.date:dateBuild",
    summary: "Builds a date from its parts.",
    notes: BUILD_NOTES,
    input: { ...dateInput, ...contextInput },
    output: { value: field.string("The formatted date; null without a pattern.") },
    examples: [
      {
        input: { pattern: "MMMM d, yyyy", year: "1999", month: "2", dayofmonth: "30" },
        output: { value: "March 2, 1999" },
      },
    ],
    run: (input) => ({ value: build(input) }),
  }),
  defineService({
    name: "pub.date:dateTimeBuild",
    summary: "Builds a date and a time from their parts.",
    notes: BUILD_NOTES,
    input: { ...dateInput, ...timeInput, ...contextInput },
    output: { value: field.string("The formatted time; null without a pattern.") },
    examples: [{ input: { pattern: "h:mm:ss a", hour: "14", minute: "5" }, output: { value: "2:05:00 PM" } }],
    run: (input) => ({ value: build(input) }),
  }),
  defineService({
    name: "pub.date:dateTimeFormat",
    summary: "Converts a date from one pattern to another.",
    notes:
      "Patterns are Java's `SimpleDateFormat`, and text after the date is ignored. A two-digit year lies " +
      "between 49 years ago and 50 years ahead. The result is in the server's zone.",
    input: {
      inString: field.string("The date."),
      currentPattern: field.string("Its pattern."),
      newPattern: field.string("The pattern of the result."),
      locale,
      lenient: field.boolean("Whether an impossible date rolls over. If `false`, it is an error.", {
        default: true,
      }),
    },
    output: { value: field.string("The converted date.") },
    examples: [
      {
        input: {
          inString: "20020823",
          currentPattern: "yyyyMMdd",
          newPattern: "EEEE d MMMM yyyy",
          locale: "fr",
        },
        output: { value: "vendredi 23 août 2002" },
      },
      {
        input: {
          inString: "1999/02/30",
          currentPattern: "yyyy/MM/dd",
          newPattern: "MM/dd",
          lenient: "false",
        },
        error: 'Unparseable date: "1999/02/30"',
      },
    ],
    run(input) {
      const context = { locale: input.locale };
      const instant = parseDate(input.inString, input.currentPattern, { ...context, strict: !input.lenient });
      return { value: formatDate(instant, input.newPattern, context) };
    },
  }),
  defineService({
    name: "pub.date:formatDate",
    summary: "Formats a date object.",
    input: {
      date: field.instance(
        "The date.",
        { noun: "a date object", javaClass: "java.util.Date", is: (value) => value instanceof Date },
        optional,
      ),
      pattern: field.string("The `SimpleDateFormat` pattern of the result."),
      ...contextInput,
    },
    output: { value: field.string("The formatted date; null without `date`.") },
    examples: [
      {
        input: {
          date: new Date("2024-07-01T12:00:00Z"),
          pattern: "yyyy-MM-dd'T'HH:mmXXX",
          timezone: "Europe/Berlin",
        },
        output: { value: "2024-07-01T14:00+02:00" },
      },
    ],
    run: (input) => ({
      value: input.date ? formatDate(input.date.getTime(), input.pattern, contextOf(input)) : null,
    }),
  }),
  defineService({
    name: "pub.string:isDate",
    summary: "Tells whether a whole string is a possible date in a given pattern.",
    input: {
      inString: field.string("The text.", optional),
      pattern: field.string("A `SimpleDateFormat` pattern."),
    },
    output: { isDate: field.boolean("`false` without `inString`.") },
    examples: [{ input: { inString: "2023-02-29", pattern: "yyyy-MM-dd" }, output: { isDate: "false" } }],
    run: ({ inString, pattern }) => ({
      isDate:
        inString !== undefined &&
        tryParseDate(inString, pattern, { strict: true, whole: true }) !== undefined,
    }),
  }),
];
