import { silentLog } from "@millrace/core";
import { expect, test } from "vitest";
import { branch, fail, invoke, labelled, loop, map, note, repeat, run, sequence } from "./support/flows.ts";

const failing = (text) => ({ fails: expect.stringContaining(text) });

// The rows on nameList and padLeft are tested with libs/content and libs/builtins.
test.each([
  {
    row: "REPEAT count 2",
    step: repeat("2", "success", note("run")),
    classic: ["run", "run"],
    modern: ["run", "run", "run"],
  },
  { row: "REPEAT count 0", step: repeat("0", "success", note("run")), classic: [], modern: ["run"] },
  {
    row: "REPEAT on SUCCESS, a child fails",
    step: repeat("5", "success", note("run"), fail()),
    classic: ["run"],
    modern: failing("broken"),
  },
  {
    row: "BRANCH, switch absent",
    step: branch("gone", labelled("a", note("a"))),
    classic: failing("gone is not in the pipeline"),
    modern: [],
  },
  {
    row: "LOOP, input absent",
    step: loop("gone", undefined, note("pass")),
    classic: failing("is missing"),
    modern: [],
  },
  {
    row: "LOOP, input null",
    step: loop("nothing", undefined, note("pass")),
    classic: failing("is null"),
    modern: [],
  },
  {
    row: "LOOP, input not a list",
    step: loop("text", undefined, note("%text%")),
    classic: failing("is a string"),
    modern: ["one"],
  },
  {
    row: "MAP under exit-on SUCCESS",
    step: sequence("success", map(), note("next")),
    classic: [],
    modern: ["next"],
  },
])("$row", async (row) => {
  for (const dialect of ["classic", "modern"]) {
    const { notes, error } = await run([row.step], { nothing: null, text: "one" }, { dialect });
    expect(error ? { fails: error.message } : notes, dialect).toEqual(row[dialect]);
  }
});

test("a modern LOOP over a lone value warns, and leaves the value as it was", async () => {
  const warnings = [];
  const log = { ...silentLog, warn: (_, message) => warnings.push(message) };
  const { pipeline } = await run([loop("text", undefined)], { text: "one" }, { environment: { log } });
  expect(pipeline).toEqual({ text: "one" });
  expect(warnings).toEqual([expect.stringContaining("making one pass")]);
});

test("a callee keeps its own dialect", async () => {
  const flows = { "test:old": { dialect: "classic", steps: [repeat("1", "success", note("classic"))] } };
  const { notes } = await run([repeat("1", "success", invoke("test:old"))], {}, { flows, dialect: "modern" });
  expect(notes).toEqual(["classic", "classic"]);
});
