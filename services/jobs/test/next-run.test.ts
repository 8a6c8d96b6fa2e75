import type { Schedule } from "@millrace/contracts";
import { expect, test } from "vitest";
import { nextRun } from "../src/scheduler/next-run.ts";

const always = {
  type: "complex",
  months: [],
  daysOfMonth: [],
  daysOfWeek: [],
  hours: [],
  minutes: [],
} as const;
const hourly = { type: "repeat", intervalSeconds: 3600 } as const;

test.each<[string, Schedule, string, string | undefined]>([
  ["once, ahead", { type: "once" }, "2029-01-01T00:00", "2030-01-01T08:00"],
  ["once, past", { type: "once" }, "2030-01-01T08:00", undefined],
  ["an interval begins at the start", hourly, "2029-01-01T00:00", "2030-01-01T08:00"],
  ["and keeps in step with it", hourly, "2030-01-02T10:20", "2030-01-02T11:00"],
  ["until the end", hourly, "2031-01-01T00:00", undefined],
  ["a calendar may fire at the start", always, "2029-01-01T00:00", "2030-01-01T08:00"],
  [
    "1 is Sunday",
    { ...always, daysOfWeek: [1], hours: [6], minutes: [30] },
    "2030-01-01T09:00",
    "2030-01-06T06:30",
  ],
  [
    "a day must fit both lists",
    { ...always, daysOfWeek: [6], daysOfMonth: [13] },
    "2030-01-01T09:00",
    "2030-09-13T00:00",
  ],
])("%s", (_, schedule, after, want) => {
  const times = { start: new Date("2030-01-01T08:00"), end: new Date("2031-01-01T00:00") };
  const next = nextRun(
    { service: "shop:order", runAs: { user: "clerk" }, schedule, ...times },
    new Date(after),
  );
  expect(next).toEqual(want && new Date(want));
});
