import { DataRecord, formatJson, JavaNumber, List } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { declarePure, defineService, field, serviceError } from "../src/index.ts";
import { drop, invoke, link, map, run, set, transform } from "./support/flows.ts";

/** Pure, and counted, so that a test can tell how a flow ran. */
function joining() {
  const counted = { calls: 0 };
  const more = declarePure([
    defineService({
      name: "test:join",
      summary: "",
      input: { a: field.string(""), b: field.string("", { optional: true }) },
      output: { c: field.string("", { optional: true }) },
      run({ a, b = "-" }) {
        counted.calls++;
        if (a === "bad") throw serviceError("a is bad");
        return { c: a === "none" ? undefined : a === "null" ? null : a + b };
      },
    }),
  ]);
  return { counted, more };
}

/** An interceptor keeps a flow off its shortcuts. */
const stepByStep = { interceptor: (_, proceed) => proceed() };

const name = fc.constantFrom("a", "b", "c", "d");
const path = fc.oneof(
  { arbitrary: name, weight: 3 },
  { arbitrary: fc.constantFrom("r/a", "s/a", "d/a"), weight: 1 },
);
const text = fc.constantFrom("x", "y", "z", '"', "", "bad", "none", "null");
const assignment = fc.oneof(
  fc.tuple(path, path).map(([from, to]) => link(from, to)),
  fc.tuple(path, text).map(([to, value]) => set(to, value)),
);
const few = (item) => fc.array(item, { maxLength: 3 });
const transformer = fc
  .tuple(path, few(assignment), path)
  .map(([from, input, to]) => transform("test:join", [link(from, "a"), ...input], [link("c", to)]));
const entries = few(fc.oneof(assignment, assignment, name.map(drop), fc.constant(drop("r")), transformer));
const step = fc.oneof(
  entries.map((all) => map(...all)),
  fc.tuple(entries, entries).map(([input, output]) => invoke("test:join", input, output)),
);

/** Mostly text; also repeated keys, values of other types, and one record under several names. */
const pipelines = fc
  .tuple(fc.shuffledSubarray(["a", "b", "c", "d", "a", "c"], { minLength: 4 }), fc.nat(30), fc.nat(5))
  .map(([names, odd, oddType]) => () => {
    const shared = DataRecord.of({ a: "inner" });
    const oddValue = [
      null,
      shared,
      true,
      JavaNumber.long(7n),
      List.from(["p", "q"]),
      List.from([shared.copy()]),
    ][oddType];
    const values = names.map((key, position) => [key, position === odd ? oddValue : `${key}${position}`]);
    return DataRecord.from([["r", shared], ...values, ["s", shared]]);
  });

const usual = () => {
  const shared = DataRecord.of({ a: "inner" });
  return DataRecord.from([
    ["r", shared],
    ["s", shared],
    ["a", "first"],
    ["b", "one"],
    ["b", "two"],
  ]);
};

/** Orders of steps that chance seldom finds. */
const hazards = [
  [invoke("test:join", [], [set("r/a", "x")]), map(link("s/a", "d"))],
  [invoke("test:join", [], [drop("b")]), invoke("test:join")],
  [invoke("test:join", [set("r", "x")], [set("r/a", "y")]), map(set("r", "z"), drop("r"))],
];

test("a shortcut leaves what the steps would, in the same order, and fails as they would", async () => {
  const { more } = joining();
  const outcome = async (steps, input, execution) => {
    const { record, error } = await run(steps, input, { more, execution }).catch((thrown) => {
      // Some of these steps link a record into itself, which cannot be printed.
      fc.pre(!(thrown instanceof RangeError));
      throw thrown;
    });
    return { error, keys: record.keys(), values: Array.from(record, ([, value]) => formatJson(value)) };
  };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 4 }), pipelines, async (steps, input) => {
      expect(await outcome(steps, input(), {})).toEqual(await outcome(steps, input(), stepByStep));
    }),
    { numRuns: 2000, examples: hazards.map((steps) => [steps, usual]) },
  );
});

test.each([
  { does: "tries a shortcut, and leaves a failure to the steps", execution: {}, calls: 2 },
  { does: "takes none past a mock or a trace", execution: stepByStep, calls: 1 },
])("a flow $does", async ({ execution, calls }) => {
  const { counted, more } = joining();
  const { error } = await run([invoke("test:join", [set("a", "bad")])], {}, { more, execution });
  expect(error).toMatchObject({ message: "a is bad", step: "/0" });
  expect(counted.calls).toBe(calls);
});
