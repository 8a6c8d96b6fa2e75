import { defineService, field, type InputOf } from "@millrace/flow";
import { DAY, HOUR, MINUTE } from "../java/time/calendar.ts";
import { formatDate } from "../java/time/format-date.ts";
import { parseDate } from "../java/time/parse-date.ts";
import { instantOf, systemZone, wallTimeOf } from "../java/time/zone.ts";
import { optional } from "../support/parameters.ts";
import { amountInput, contextInput, contextOf, elapsedOf, movedWallTime } from "./parameters.ts";

const spanInput = {
  startDate: field.string("The first date."),
  endDate: field.string("The second date."),
  startDatePattern: field.string("The `SimpleDateFormat` pattern of the first."),
  endDatePattern: field.string("The pattern of the second."),
};

function spanOf(input: InputOf<typeof spanInput>): number {
  return parseDate(input.endDate, input.endDatePattern) - parseDate(input.startDate, input.startDatePattern);
}

const exampleSpan = {
  startDate: "2024-01-10",
  startDatePattern: "yyyy-MM-dd",
  endDate: "12.01.2024 06:30",
  endDatePattern: "dd.MM.yyyy HH:mm",
};

export const arithmeticServices = [
  defineService({
    name: "pub.date:calculateDateDifference",
    summary: "Measures the time between two dates.",
    notes: "Each output is the whole distance in its own unit, rounded down and never negative.",
    input: spanInput,
    output: {
      dateDifferenceSeconds: field.integer("The distance in seconds."),
      dateDifferenceMinutes: field.integer("The distance in minutes."),
      dateDifferenceHours: field.integer("The distance in hours."),
      dateDifferenceDays: field.integer("The distance in days of 24 hours."),
    },
    examples: [{ input: exampleSpan, output: { dateDifferenceHours: "54", dateDifferenceDays: "2" } }],
    run(input) {
      const distance = Math.abs(spanOf(input));
      return {
        dateDifferenceSeconds: Math.floor(distance / 1000),
        dateDifferenceMinutes: Math.floor(distance / MINUTE),
        dateDifferenceHours: Math.floor(distance / HOUR),
        dateDifferenceDays: Math.floor(distance / DAY),
      };
    },
  }),
  defineService({
    name: "pub.date:compareDates",
    summary: "Tells which of two dates comes first.",
    input: spanInput,
    output: { result: field.integer("-1 if `startDate` is the earlier, 1 if it is the later, and else 0.") },
    examples: [{ input: exampleSpan, output: { result: "-1" } }],
    run: (input) => ({ result: -Math.sign(spanOf(input)) }),
  }),
  defineService({
    name: "pub.date:incrementDate",
    summary: "Moves a date forward or back.",
    input: {
      startDate: field.string("The date. Unless it names a zone, it is in the server's."),
      startDatePattern: field.string("Its `SimpleDateFormat` pattern."),
      endDatePattern: field.string("The pattern of the result. Without it, the same.", optional),
      ...amountInput,
      ...contextInput,
    },
    output: { endDate: field.string("The moved date.") },
    examples: [
      {
        note: "a day that the month lacks becomes its last",
        input: { startDate: "2024-01-31", startDatePattern: "yyyy-MM-dd", addMonths: "1" },
        output: { endDate: "2024-02-29" },
      },
    ],
    run(input) {
      const context = contextOf(input);
      const zone = context.zone ?? systemZone();
      const start = parseDate(input.startDate, input.startDatePattern, { locale: input.locale });
      const wall = wallTimeOf(start, zone);
      const moved = movedWallTime(wall, input);
      const end = (moved === wall ? start : instantOf(moved, zone)) + elapsedOf(input);
      return {
        endDate: formatDate(
          end,
          input.endDatePattern?.trim() ? input.endDatePattern : input.startDatePattern,
          context,
        ),
      };
    },
  }),
];
