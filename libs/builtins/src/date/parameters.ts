import { field, type InputOf } from "@millrace/flow";
import { DAY, HOUR, MINUTE, plusMonths } from "../java/time/calendar.ts";
import type { DateContext } from "../java/time/format-date.ts";
import { findZone, GMT } from "../java/time/zone.ts";
import { setting } from "../support/parameters.ts";

export const locale = setting(
  "The language of month and day names, such as `de` or `fr_CA`. Without it, US English.",
);

export const contextInput = {
  timezone: setting(
    "The zone of the result: `Europe/Berlin`, `GMT+5:30` or `PST`. Without it, the server's. As in Java, an unknown zone is GMT.",
  ),
  locale,
};

export function contextOf(input: InputOf<typeof contextInput>): DateContext {
  return { zone: input.timezone ? (findZone(input.timezone) ?? GMT) : undefined, locale: input.locale };
}

const amount = (unit: string) =>
  field.integer(`${unit} to add; negative to go back.`, { default: 0, min: -(2 ** 31), max: 2 ** 31 - 1 });

export const amountInput = {
  addYears: amount("Years"),
  addMonths: amount("Months"),
  addDays: amount("Days"),
  addHours: amount("Hours"),
  addMinutes: amount("Minutes"),
  addSeconds: amount("Seconds"),
  addMilliSeconds: amount("Milliseconds"),
  addMilliseconds: field.integer("Another spelling of `addMilliSeconds`.", { default: 0 }),
};

export type Amounts = InputOf<typeof amountInput>;

/** Years, months and days move the wall clock, so that noon stays noon when daylight saving starts. */
export function movedWallTime(wall: number, { addYears, addMonths, addDays }: Amounts): number {
  return plusMonths(plusMonths(wall, 12 * addYears), addMonths) + addDays * DAY;
}

/** The smaller units are time that passes. */
export function elapsedOf(amounts: Amounts): number {
  const { addHours, addMinutes, addSeconds, addMilliSeconds, addMilliseconds } = amounts;
  return addHours * HOUR + addMinutes * MINUTE + addSeconds * 1000 + (addMilliSeconds || addMilliseconds);
}
