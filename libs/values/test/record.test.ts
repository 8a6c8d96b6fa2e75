import * as fc from "fast-check";
import { expect, test } from "vitest";
import { DataRecord, deepCopy, formatDouble, List, recordToPlain, textOf } from "../src/index.ts";

test("keys keep their order, may repeat, and none is special", () => {
  const record = new DataRecord().set("2", "a").set("1", "b").append("2", "c").set("__proto__", "d");
  expect([...record]).toEqual([
    ["2", "a"],
    ["1", "b"],
    ["2", "c"],
    ["__proto__", "d"],
  ]);
  expect([record.get("2"), record.get("constructor")]).toEqual(["a", undefined]);
  expect(Object.keys(recordToPlain(record))).toContain("__proto__");
});

test("a record of any size behaves like a list of pairs", async () => {
  const change = fc.tuple(
    fc.constantFrom("set", "append", "append", "delete"),
    fc.nat(90).map(String),
    fc.string(),
  );
  await fc.assert(
    fc.property(fc.array(change, { size: "large" }), (changes) => {
      const record = new DataRecord();
      const pairs = [];
      for (const [action, key, value] of changes) {
        record[action](key, value);
        const at = action === "append" ? -1 : pairs.findIndex(([name]) => name === key);
        if (action === "delete") pairs.splice(at, at < 0 ? 0 : 1);
        else pairs[at < 0 ? pairs.length : at] = [key, value];
        expect(record.get(key)).toBe(pairs.find(([name]) => name === key)?.[1]);
      }
      expect([...record]).toEqual(pairs);
    }),
  );
});

test("merging matches repeated keys one by one", () => {
  const record = DataRecord.from([
    ["x", "0"],
    ["k", "1"],
    ["k", "2"],
  ]);
  record.merge(
    DataRecord.from([
      ["k", "a"],
      ["k", "b"],
      ["k", "c"],
    ]),
  );
  expect([...record]).toEqual([
    ["x", "0"],
    ["k", "a"],
    ["k", "b"],
    ["k", "c"],
  ]);
});

test("a record that contains itself can be copied and described", () => {
  const record = new DataRecord();
  record.set("self", new List("record", [record]));
  const copy = deepCopy(record);
  expect(copy).not.toBe(record);
  expect(copy.get("self").items[0]).toBe(copy);
  expect(textOf(copy)).toBe("{self=[(itself)]}");
});

test.each([
  [3, "3.0"],
  [-0, "-0.0"],
  [1e7, "1.0E7"],
  [0.00012, "1.2E-4"],
  [62.98 + 23, "85.97999999999999"],
  [Number.MIN_VALUE, "4.9E-324"],
])("the double %d prints as %s", (value, text) => expect(formatDouble(value)).toBe(text));
