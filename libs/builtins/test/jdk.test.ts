import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { parseDate } from "../src/java/time/parse-date.ts";
import { findZone } from "../src/java/time/zone.ts";
import { invoke } from "./support/invoke.ts";

const RUNS = Number(process.env.JDK_RUNS ?? 600);
const oneOf = fc.constantFrom;
const joined = (part, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(""));
const call = async (service, input, output = "value") => String((await invoke(service, input))[output]);
const between = (min, max) => fc.noBias(fc.integer({ min, max }));

const verbs = oneOf("add", "subtract", "multiply", "divide");
const longs = fc
  .oneof(
    fc.bigInt({ min: -(2n ** 63n) - 2n, max: 2n ** 63n + 2n }),
    fc.integer(),
    fc.integer({ min: -9, max: 9 }),
  )
  .map(String);
const amounts = fc
  .tuple(between(-99_999, 99_999), oneOf(1, 10, 100, 1000, 10_000))
  .map(([digits, unit]) => String(digits / unit));
/** The JDK's digits for the very smallest numbers changed in version 19. */
const above = (least) => (n) => n === 0 || !(Math.abs(n) < least);
const doubles = fc.oneof(amounts, fc.double().filter(above(1e-150)).map(String));
const garbled = joined(oneOf(..."0129.-+ eEdf", "NaN", "Infinity", "0x1", "p"), 0, 5);

const affixes = oneOf("", "", "", "$", "%", " EUR", "'#'", "''", "¤", "‰", "(");
const decimalPatterns = fc
  .tuple(
    affixes,
    oneOf("0", "#", "#,##0", "000", "#,###", "", "##0", "#,##,##0", "0#", "#,"),
    oneOf("", ".", ".0", ".00", ".##", ".0#", ".000000", ".#0"),
    oneOf("", "", "", "", "E0", "E00"),
    affixes,
    oneOf("", "", ";(#)", ";-#", ";#-"),
  )
  .filter(([, integer, fraction]) => /[#0]/.test(integer + fraction))
  .map((parts) => parts.join(""));

const zones = oneOf(
  "UTC",
  "Europe/Berlin",
  "America/New_York",
  "Asia/Kolkata",
  "Australia/Sydney",
  "PST",
  "GMT+5:30",
  "Asia/Tokyo",
  "Europe/London",
);
const instants = between(0, 2 ** 31 - 1).map((n) => Date.UTC(1981, 0) + n * 651);
const fieldsOf = (text) => oneOf(...text.split(" "));
const NUMBER_FIELDS = "yyyy yy MM M dd d HH H hh h k K mm ss SSS S D DDD w ww W F u YYYY";
const datePatterns = joined(
  fc
    .tuple(
      fieldsOf(`${NUMBER_FIELDS} G MMM MMMM LLLL E EEEE a z Z X XX XXX`),
      oneOf("-", " ", ":", "'T'", "''", "/"),
    )
    .map((parts) => parts.join("")),
  1,
  6,
);

const sampleTexts = {
  y: fc.oneof(between(1500, 2030), between(1, 999)).map(String),
  Y: between(1981, 2030).map(String),
  M: between(0, 14).map((n) => String(n).padStart(2, "0")),
  N: oneOf("Jan", "february", "SEP", "December", "Foo"),
  d: between(0, 33).map((n) => String(n).padStart(2, "0")),
  D: between(0, 370).map(String),
  E: oneOf("Mon", "friday", "Sun"),
  w: between(1, 5).map(String),
  H: between(0, 25).map((n) => String(n).padStart(2, "0")),
  m: between(0, 61).map((n) => String(n).padStart(2, "0")),
  a: oneOf("AM", "pm"),
  z: oneOf("+0130", "-0800", "GMT", "GMT+2:00", "UTC", "EST", "PDT", "CET", "JST", "+01:30", "Z"),
};
const LAYOUTS = [
  ["yyyy-MM-dd", "y-M-d"],
  ["yyyyMMdd", "yMd"],
  ["yyyyMMddHHmm", "yMdHm"],
  ["MM/dd/yy hh:mm a", "M/d/m H:m a"],
  ["dd MMM yyyy", "d N y"],
  ["EEE, d MMM yyyy HH:mm z", "E, d N Y H:m z"],
  ["yyyy-MM-dd'T'HH:mmZ", "Y-M-dTH:mz"],
  ["yyyy-MM-dd kk:mmXXX", "y-M-d H:mz"],
  ["yyyy-DDD", "y-D"],
  ["yyyy-MM-dd", "y-M-dTH:m"],
  ["yyyy/MM/dd", "y-M-d"],
  ["HH:mm:ss.SSS", "H: m:m.D"],
  ["YYYY-MM-dd", "y-M-d"],
  ["yyyy ww EEE", "y w E"],
  ["yyyy MM W EEE", "y M w E"],
  ["yyyy MM F EEE", "y M w E"],
  ["ddmmyyyy", "dMy"],
];
const writtenDates = oneOf(...LAYOUTS).chain(([pattern, layout]) =>
  fc
    .tuple(...[...layout].map((letter) => sampleTexts[letter] ?? fc.constant(letter)))
    .map((parts) => [parts.join(""), pattern]),
);

/** Before version 19 the JDK sometimes prints more digits than it takes to tell a double from its neighbours. */
const sameNumber = (round) => (ours, java) =>
  ours === java || (java.length > 8 && ours.length <= java.length && round(ours) === round(java));

const topics = {
  "64-bit integers": {
    question: "ints",
    cases: fc.tuple(verbs, fc.oneof(longs, longs, garbled), longs),
    ours: ([verb, num1, num2]) => call(`pub.math:${verb}Ints`, { num1, num2 }),
  },
  doubles: {
    question: "floats",
    cases: fc.tuple(verbs, fc.oneof(doubles, doubles, garbled), doubles),
    ours: ([verb, num1, num2]) => call(`pub.math:${verb}Floats`, { num1, num2 }),
    agree: (ours, java) =>
      sameNumber(Number)(ours, java) ||
      [ours, java].every((text) => text.startsWith("!java.lang.NumberFormat")),
  },
  "precision, against BigDecimal": {
    question: "precision",
    cases: fc.tuple(
      verbs,
      amounts,
      fc.oneof(amounts, oneOf("0.5", "3", "2")).filter((text) => text !== "0"),
      between(0, 4),
    ),
    ours: ([verb, num1, num2, precision]) => call(`pub.math:${verb}Floats`, { num1, num2, precision }),
  },
  "Float objects": {
    question: "float",
    cases: fc.tuple(fc.oneof(amounts, fc.float().filter(above(1e-37)).map(String))),
    ours: ([num]) => call("pub.math:toNumber", { num, convertAs: "java.lang.Float" }, "num"),
    agree: sameNumber(Math.fround),
  },
  "BigDecimal objects": {
    question: "bigDecimal",
    cases: fc.tuple(fc.tuple(amounts, oneOf("", "0", "e3", "E-9")).map((parts) => parts.join(""))),
    ours: ([num]) => call("pub.math:toNumber", { num, convertAs: "java.math.BigDecimal" }, "num"),
  },
  "rounding modes": {
    question: "round",
    cases: fc.tuple(
      amounts,
      between(-2, 5),
      oneOf("UP", "DOWN", "CEILING", "FLOOR", "HALF_UP", "HALF_DOWN", "HALF_EVEN"),
    ),
    ours: ([num, numberOfDigits, mode]) =>
      call(
        "pub.math:roundNumber",
        { num, numberOfDigits, roundingMode: `Round${mode.replace("_", "")}` },
        "roundedNumber",
      ),
  },
  DecimalFormat: {
    question: "decimalFormat",
    cases: fc.tuple(
      fc.oneof(
        amounts,
        amounts,
        fc
          .double({ min: -1e12, max: 1e12 })
          .filter(above(1e-300))
          .map((n) => n.toPrecision(12)),
      ),
      fc.oneof({ weight: 20, arbitrary: decimalPatterns }, oneOf("", "0.0.0", "'x")),
    ),
    ours: ([num, pattern]) => call("pub.string:numericFormat", { num, pattern }),
    // Of two faults in one pattern we may name the other.
    agree: (ours, java) => ours === java || (ours.includes("Too many percent") && java.startsWith("!")),
  },
  MessageFormat: {
    question: "messageFormat",
    cases: fc.tuple(
      joined(oneOf("{0}", "{1}", "{2}", "'", "''", "{", "}", "a ", "{0,number}", "{1,foo}", "{-1}"), 1, 6),
      oneOf("x", "{1}"),
      oneOf("y'"),
    ),
    ours: ([pattern, ...argumentList]) => call("pub.string:messageFormat", { pattern, argumentList }),
  },
  "SimpleDateFormat.format": {
    question: "formatDate",
    cases: fc.tuple(
      instants,
      fc.oneof({ weight: 30, arbitrary: datePatterns }, oneOf("yyyy-MM-ddTHH", "'x", "XXXX")),
      zones,
      oneOf("en_US"),
    ),
    ours: formatDate,
  },
  "SimpleDateFormat.format in other languages and centuries": {
    question: "formatDate",
    cases: fc.tuple(
      between(-800_000, 100_000)
        .map((days) => days * 86_400_000)
        .filter((time) => Math.abs(time - Date.UTC(1582, 9)) > 4e10),
      oneOf("EEEE d MMMM yyyy", "MMMM", "yyyy-MM-dd D ww W"),
      oneOf("UTC"),
      oneOf("de_DE", "fr_FR", "es_ES", "it_IT", "nl_NL", "en_GB", "ja_JP", "pl_PL", "pt_BR"),
    ),
    ours: formatDate,
  },
  "SimpleDateFormat.parse": {
    question: "parseDate",
    cases: fc
      .tuple(writtenDates, oneOf("UTC", "Etc/GMT-3"), fc.boolean())
      .map(([written, ...rest]) => [...written, ...rest]),
    ours: parse,
  },
  "SimpleDateFormat.parse around changes of the clocks": {
    question: "parseDate",
    cases: fc.tuple(
      fc
        .tuple(oneOf("2024-03-10", "2024-03-31", "2024-10-27", "2024-11-03", "2024-04-07"), between(0, 4))
        .map(([day, hour]) => `${day} 0${hour}:30`),
      oneOf("yyyy-MM-dd HH:mm"),
      zones,
      fc.boolean(),
    ),
    ours: parse,
  },
  DateTimeFormatter: {
    question: "increment",
    cases: fc
      .tuple(
        instants.map((time) => new Date(time).toISOString().slice(0, -1)),
        fc.boolean(),
        joined(
          fieldsOf(
            "uuuu yy MM MMM MMMM MMMMM d D E EEEE a HH h K k mm ss S SSSSSS n Q QQQ w YYYY Z ZZZZ ZZZZZ X XXX x xxx [HH]",
          ).map((one) => `${one} `),
          1,
          5,
        ),
        oneOf("UTC", "Europe/Berlin", "America/New_York", "Asia/Kolkata"),
        fc.tuple(between(0, 2), between(-11, 14), between(-40, 40), between(-30, 30)),
      )
      .map(([text, compact, pattern, zone, steps]) => [
        ...(compact
          ? [text.slice(0, 19).replace(/\D/g, ""), "yyyyMMddHHmmss"]
          : [text, "uuuu-MM-dd'T'HH:mm:ss[.SSS]"]),
        pattern,
        zone,
        ...steps,
      ]),
    ours: ([startDate, startDatePattern, endDatePattern, timezone, addYears, addMonths, addDays, addHours]) =>
      call(
        "pub.datetime:increment",
        { startDate, startDatePattern, endDatePattern, timezone, addYears, addMonths, addDays, addHours },
        "endDate",
      ),
  },
};

function formatDate([time, pattern, timezone, locale]) {
  return call("pub.date:formatDate", { date: new Date(time), pattern, timezone, locale });
}

/** No service takes the zone to parse in, so this goes below them. */
async function parse([text, pattern, zone, lenient]) {
  return String(parseDate(text, pattern, { zone: findZone(zone), strict: !lenient }));
}

const samples = await Promise.all(
  Object.entries(topics).map(async ([name, topic]) => ({
    name,
    ...topic,
    cases: await fc.sample(topic.cases, { numRuns: RUNS }),
  })),
);
const answers = new Map();

beforeAll(() => {
  const questions = samples.flatMap(({ question, cases }) =>
    cases.map((one) => [question, ...one].join("\t")),
  );
  const oracle = join(import.meta.dirname, "fixtures/Oracle.java");
  const options = { input: `${questions.join("\n")}\n`, encoding: "utf8", maxBuffer: 1e8 };
  const lines = execFileSync(
    "java",
    ["-XX:TieredStopAtLevel=1", "-XX:-OmitStackTraceInFastThrow", oracle],
    options,
  ).split("\n");
  for (const { name, cases } of samples) answers.set(name, lines.splice(0, cases.length));
});

test.each(samples)("$name agree with the JDK", async ({ name, cases, ours, agree = Object.is }) => {
  expect(cases).toHaveLength(RUNS);
  const disagreements = [];
  for (const [index, input] of cases.entries()) {
    const java = answers.get(name)[index];
    const result = await ours(input).catch((error) => `!${error.problem?.errorType}: ${error.message}`);
    if (!agree(result, java)) disagreements.push(JSON.stringify({ input, result, java }));
  }
  expect(disagreements.slice(0, 10)).toEqual([]);
});
