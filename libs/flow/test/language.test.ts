import { ProblemError } from "@millrace/core";
import { recordFromPlain } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compileCondition, compileSubstitution, formatPath, parsePath, violationsOf } from "../src/index.ts";

const pipeline = recordFromPlain({
  n: "10",
  text: "abc",
  blank: "",
  nothing: null,
  no: "false",
  flag: true,
  long: 7,
  i: "1",
  big: "12345678901234567891",
  doc: { "a/b": "odd", lines: [{ sku: "A" }, { sku: "B" }] },
});

test.each([
  "%n% > 9",
  "%n% > '9'",
  "%n% == 10.0",
  "%n% = 1e1",
  "n >= 10",
  "%n% <> 11",
  "%long% < %n%",
  "%'n'% < 9",
  "%n% L_LESS_THAN '9'",
  "%big% > 12345678901234567890",
  "%text% > 'abb'",
  '%text% == "abc"',
  "%gone% == $null",
  "%nothing% = null",
  "%blank% != $null",
  "%gone% != 'x'",
  "!(%gone% > 0) && !(%gone% <= 0)",
  "%no%",
  "!%gone%",
  "not nothing",
  "%flag% == true",
  "%no% == false",
  "!false",
  "%text% = /^a.c$/",
  "%text% != /z/",
  '%doc/"a/b"% = /^o|\\// && %n% = /1/',
  "%doc/lines[1]/sku% == 'B'",
  "%doc/lines[%i%]/sku% == 'B'",
  "/doc/lines[0]/sku = 'A'",
  "%n% = 10 || %n% = 1 && %gone%",
  "(%gone% OR %n%) AND %text%",
  "%gone% | %n% & %n%",
  "order = null",
])("%s is true, and false when negated", (expression) => {
  expect(compileCondition(expression)(pipeline)).toBe(true);
  expect(compileCondition(`!(${expression})`)(pipeline)).toBe(false);
});

test("any text is an expression or a located error", async () => {
  const pieces = fc.constantFrom(
    "%n%",
    "%",
    "'",
    '"',
    "(",
    ")",
    "/",
    "==",
    "!",
    "&&",
    " ",
    "1",
    "a",
    "[",
    "\\",
  );
  await fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      try {
        expect(typeof compileCondition(parts.join(""))(pipeline)).toBe("boolean");
      } catch (error) {
        expect(error).toBeInstanceOf(ProblemError);
        expect(error.message).toMatch(/at column \d+|regular expression/);
      }
    }),
    { numRuns: 2000 },
  );
});

test.each([
  ["%n%%text%", "10abc"],
  ["%gone% and %n%", "%gone% and 10"],
  ["like '%text%%'", "like 'abc%'"],
  ["100% of %n%", "100% of 10"],
  ["%%text%%", "%abc%"],
  ["dir\\%text%.txt", "dir\\abc.txt"],
  ["[%blank%] [%nothing%]", "[] [%nothing%]"],
  ["%/doc/lines[%i%]/sku%", "B"],
])("%j becomes %j", (text, want) => {
  expect(compileSubstitution(text)(pipeline)).toBe(want);
});

test("a path reads back from its text", async () => {
  const name = fc.string().filter((text) => !/["%]/.test(text));
  const segment = fc.record(
    { name, occurrence: fc.nat(3), indexes: fc.array(fc.nat(9), { minLength: 1 }) },
    { requiredKeys: ["name"] },
  );
  await fc.assert(
    fc.property(fc.array(segment, { minLength: 1 }), (segments) => {
      expect(parsePath(formatPath({ segments }))).toEqual({ segments });
    }),
  );
});

const string = (name, more) => ({ name, type: "string", dimension: 0, ...more });
const records = {
  "t:line": { closed: true, fields: [string("qty", { constraints: { base: "int", minInclusive: "1" } })] },
  "t:circle": { reference: "t:circle" },
};
const order = {
  fields: [
    string("id", { notNull: true, constraints: { pattern: "\\d+", maxLength: 3 } }),
    string("day", { optional: true, constraints: { base: "date" } }),
    { name: "lines", type: "record", dimension: 1, reference: "t:line", optional: true, notNull: true },
    { name: "odd", type: "record", dimension: 0, reference: "t:circle", optional: true },
  ],
};

test.each([
  [{ id: "1", day: "2024-02-29", lines: [{ qty: "2" }], extra: "x" }, []],
  [{}, ["/id is required but missing"]],
  [{ id: null }, ["/id must not be null"]],
  [{ id: "1", lines: null }, ["/lines must not be null"]],
  [{ id: "1", lines: [null] }, []],
  [{ id: ["1"] }, ["/id must be a single string, but is a string list"]],
  [{ id: "1a", day: "2023-02-29" }, ["/id must match \\d+", "/day is not a valid date"]],
  [{ id: "1234" }, ["/id must have at most 3 characters"]],
  [{ id: "1", lines: { qty: "1" } }, ["/lines must be a list, but is a record"]],
  [
    { id: "1", lines: [{ qty: "0", x: "" }] },
    ["/lines[0]/qty must be at least 1", "/lines[0]/x is not a declared field"],
  ],
  [{ id: "1", odd: {} }, ["/odd refers to the record t:circle, which does not exist"]],
])("validating %j", (input, want) => {
  const found = violationsOf(recordFromPlain(input), order, (name) => records[name]);
  expect([...found].map(({ path, message }) => `${path} ${message}`)).toEqual(want);
});
