import { type DefinedService, defineService, field } from "@millrace/flow";
import { JavaNumber } from "@millrace/values";
import { parseLong } from "../java/numbers.ts";
import { formatDate } from "../java/time/format-date.ts";
import { optional } from "../support/parameters.ts";
import { contextInput, contextOf } from "./parameters.ts";

const LONG = { javaClass: "java.lang.Long" };

function currentDateString(name: string): DefinedService {
  return defineService({
    name,
    summary: "Gives the present date and time as text.",
    input: {
      pattern: field.string("A `SimpleDateFormat` pattern, such as `yyyy-MM-dd HH:mm:ss`.", optional),
      ...contextInput,
    },
    output: { value: field.string("The formatted time; null without a pattern.") },
    examples: [{ input: { pattern: "z", timezone: "Asia/Tokyo" }, output: { value: "JST" } }],
    run: (input) => ({
      value: input.pattern === undefined ? null : formatDate(Date.now(), input.pattern, contextOf(input)),
    }),
  });
}

/** Each unit, and how many of it make the next. */
const UNITS = [
  ["nanosec", 1000n],
  ["microsec", 1000n],
  ["millisec", 1000n],
  ["seconds", 60n],
  ["minutes", 60n],
  ["hours", 24n],
  ["days", 365n],
  ["years", 1000n],
] as const;

function describeDuration(nanoseconds: bigint): string {
  const parts: string[] = [];
  let rest = nanoseconds;
  for (const [unit, size] of UNITS) {
    if (rest > 0n || parts.length === 0) parts.unshift(`${rest % size} ${unit}`);
    rest /= size;
  }
  return parts.join(" ");
}

export const clockServices = [
  currentDateString("pub.date:getCurrentDateString"),
  currentDateString("pub.date:currentDate"),
  defineService({
    name: "pub.date:getCurrentDate",
    summary: "Gives the present date and time as a date object.",
    input: {},
    output: { date: field.object("The present.", { javaClass: "java.util.Date" }) },
    run: () => ({ date: new Date() }),
  }),
  defineService({
    name: "pub.date:currentNanoTime",
    summary: "Reads a precise clock that is good only for measuring durations.",
    input: {},
    output: { nanoTime: field.object("Nanoseconds since an arbitrary moment.", LONG) },
    run: () => ({ nanoTime: process.hrtime.bigint() }),
  }),
  defineService({
    name: "pub.date:elapsedNanoTime",
    summary: "Measures the time since `pub.date:currentNanoTime` was read.",
    input: { nanoTime: field.object("The earlier reading.", LONG) },
    output: {
      elapsedNanoTime: field.object("Nanoseconds; 0 if the reading lies ahead.", LONG),
      elapsedNanoTimeStr: field.string("The same in words: `2 millisec 40 microsec 7 nanosec`."),
    },
    examples: [
      { input: { nanoTime: 2n ** 62n }, output: { elapsedNanoTime: 0, elapsedNanoTimeStr: "0 nanosec" } },
    ],
    run({ nanoTime }) {
      const atLeastZero = (value: bigint): bigint => (value < 0n ? 0n : value);
      const elapsed = atLeastZero(
        process.hrtime.bigint() - atLeastZero(parseLong(String(nanoTime), "nanoTime")),
      );
      return { elapsedNanoTime: JavaNumber.long(elapsed), elapsedNanoTimeStr: describeDuration(elapsed) };
    },
  }),
];
