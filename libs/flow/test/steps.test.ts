import { describe, expect, test } from "vitest";
import {
  block,
  branch,
  drop,
  exit,
  fail,
  invoke,
  labelled,
  link,
  loop,
  map,
  note,
  path,
  repeat,
  run,
  sequence,
  set,
} from "./support/flows.ts";

const cases = {
  BRANCH: [
    { does: "runs the child whose label is the switch's value", input: { on: "b" }, notes: ["b"] },
    { does: "matches labels exactly", input: { on: "B" }, notes: ["default"] },
    { does: "gives the empty string to the child with no label", input: { on: "" }, notes: ["blank"] },
    { does: "gives null to $null", input: { on: null }, notes: ["null"] },
    { does: "gives an absent switch to $null", input: {}, notes: ["null"] },
    { does: "searches with a regex label", input: { on: "xx-42" }, notes: ["digits"] },
    { does: "takes a label with only a leading slash as text", input: { on: "/a" }, notes: ["slash"] },
    { does: "compares a boolean by its text", input: { on: true }, notes: ["true"] },
  ]
    .map((row) => ({
      ...row,
      steps: [
        branch(
          "on",
          ...Object.entries({
            $default: "default",
            b: "b",
            "": "blank",
            $null: "null",
            "/\\d+$/": "digits",
            "/a": "slash",
            true: "true",
          }).map(([label, text]) => labelled(label, note(text))),
        ),
      ],
    }))
    .concat([
      {
        does: "gives null to $default when there is no $null",
        steps: [branch("on", labelled("$default", note("default")))],
        input: { on: null },
        notes: ["default"],
      },
      {
        does: "does nothing when no child matches",
        steps: [branch("on", labelled("a", note("a"))), note("after")],
        input: { on: "z" },
        notes: ["after"],
      },
      {
        does: "takes inline flags",
        steps: [branch("on", labelled("/(?i)^rush/", note("rush")))],
        input: { on: "RUSH it" },
        notes: ["rush"],
      },
      {
        does: "fails when its child does",
        steps: [branch("on", labelled("a", fail()))],
        input: { on: "a" },
        error: "broken",
      },
      {
        does: "passes over a disabled child",
        steps: [branch("on", { ...labelled("a", note("off")), disabled: true }, labelled("a", note("on")))],
        input: { on: "a" },
        notes: ["on"],
      },
      {
        does: "takes the first true expression",
        steps: [
          branch(
            undefined,
            labelled("$default", note("none")),
            labelled("%n% > 9", note("big")),
            labelled("%n% > 0", note("some")),
          ),
        ],
        input: { n: "10" },
        notes: ["big"],
      },
      {
        does: "ignores a malformed label that is never reached",
        steps: [branch(undefined, labelled("%n%", note("ok")), labelled("== [1", note("bad")))],
        input: { n: "1" },
        notes: ["ok"],
      },
      {
        does: "fails on a malformed label that is reached",
        steps: [branch(undefined, labelled("%n% ==", note("bad")))],
        error: "expected a variable or a value at column 7",
      },
    ]),

  EXIT: [
    {
      does: "leaves the flow from deep inside",
      steps: [sequence("done", sequence("failure", exit("$flow")), note("no")), note("no")],
      notes: [],
    },
    {
      does: "leaves its parent",
      steps: [sequence("done", exit("$parent"), note("no")), note("after")],
      notes: ["after"],
    },
    {
      does: "leaves the nearest LOOP",
      steps: [loop("a", undefined, loop("b", undefined, note("%a%%b%"), exit("$loop")))],
      input: { a: ["1", "2"], b: ["x", "y"] },
      notes: ["1x", "2x"],
    },
    {
      does: "leaves the nearest REPEAT",
      steps: [repeat("-1", "success", note("once"), exit("$loop")), note("after")],
      notes: ["once", "after"],
    },
    {
      does: "leaves the nearest step with its label",
      steps: [
        labelled(
          "x",
          sequence(
            "failure",
            labelled("x", sequence("failure", sequence("failure", exit("x")), note("no"))),
            note("outer"),
          ),
        ),
      ],
      notes: ["outer"],
    },
    {
      does: "fails the flow for a label that no ancestor has",
      steps: [sequence("done", exit("nowhere"))],
      error: "EXIT from nowhere is not inside a step with that label",
    },
    {
      does: "fails with its message, variables filled in",
      steps: [exit("$flow", "failure", "no stock for %sku%")],
      input: { sku: "A1" },
      error: "no stock for A1",
    },
    {
      does: "fails only its target, which a parent may absorb",
      steps: [sequence("done", sequence("failure", exit("$parent", "failure"), note("no")), note("next"))],
      notes: ["next"],
    },
    {
      does: "fails the flow past every CATCH and FINALLY",
      steps: [
        block("try", exit("$flow", "failure", "stop")),
        block("catch", note("catch")),
        block("finally", note("finally")),
      ],
      notes: [],
      error: "stop",
    },
    {
      does: "goes on to the next pass with $iteration",
      steps: [loop("a", "out", map(link("a", "out")), exit("$iteration"), note("no"))],
      input: { a: ["1", "2"] },
      notes: [],
      want: { a: ["1", "2"], out: ["1", "2"] },
    },
    {
      does: "cannot fail an iteration",
      steps: [loop("a", undefined, exit("$iteration", "failure"))],
      input: { a: ["1"] },
      error: "cannot signal failure",
    },
  ],

  INVOKE: [
    {
      does: "passes the whole pipeline and keeps its inputs",
      steps: [invoke("test:add", [set("b", "2")], [link("sum", "total"), drop("sum")])],
      input: { a: "1" },
      want: { a: "1", b: "2", total: "3" },
    },
    {
      does: "fails when the service does",
      steps: [fail("no answer"), note("no")],
      notes: [],
      error: "no answer",
    },
    {
      does: "fails for a service that does not exist",
      steps: [invoke("test:gone")],
      error: 'no service named "test:gone"',
    },
    {
      does: "merges what a flow leaves, but not its drops",
      steps: [invoke("test:inner")],
      input: { kept: "1", changed: "1", both: "1" },
      flows: {
        "test:inner": [
          map(set("changed", "2"), set("both", "2"), set("added", "2")),
          map(drop("kept"), drop("both")),
        ],
      },
      want: { kept: "1", changed: "2", both: "1", added: "2" },
    },
    {
      does: "merges nothing from a flow that fails, but shares its records",
      steps: [block("try", invoke("test:inner")), block("catch")],
      input: { doc: {} },
      flows: { "test:inner": [map(set("top", "1"), set("doc/deep", "1")), exit("$flow", "failure")] },
      want: { doc: { deep: "1" } },
    },
  ],

  LOOP: [
    {
      does: "shows one element at a time, counts from 1 and puts the list back",
      steps: [loop("doc/lines", undefined, note("%$iteration%:%doc/lines/sku%"))],
      input: { doc: { lines: [{ sku: "a" }, { sku: "b" }] } },
      notes: ["1:a", "2:b"],
      want: { doc: { lines: [{ sku: "a" }, { sku: "b" }] } },
    },
    {
      does: "takes the rows of a string table",
      steps: [loop("t", undefined, note("%t[1]%"))],
      input: {
        t: [
          ["a", "b"],
          ["c", "d"],
        ],
      },
      notes: ["b", "d"],
    },
    {
      does: "collects a record for each pass",
      steps: [loop("in", "reply/out", map(link("in", "reply/out/id")))],
      input: { in: ["1", "2"] },
      want: { in: ["1", "2"], reply: { out: [{ id: "1" }, { id: "2" }] } },
    },
    {
      does: "collects null for a pass that sets nothing",
      steps: [loop("in", "out", map(link("in", "out", { condition: "%in% != 2" })))],
      input: { in: ["1", "2", "3"] },
      want: { in: ["1", "2", "3"], out: ["1", null, "3"] },
    },
    {
      does: "adds to the records of an earlier loop",
      steps: [loop("in", "out", map(link("in", "out/b")))],
      input: { in: ["1"], out: [{ a: "0" }] },
      want: { in: ["1"], out: [{ a: "0", b: "1" }] },
    },
    {
      does: "may write its input list",
      steps: [loop("in", "in", map(set("in", "<%in%>", { variables: true })))],
      input: { in: ["1", "2"] },
      want: { in: ["<1>", "<2>"] },
    },
    {
      does: "brings the outer $iteration back",
      steps: [loop("a", undefined, loop("b", undefined), note("%$iteration%"))],
      input: { a: ["x", "y"], b: ["1", "2", "3"] },
      notes: ["1", "2"],
    },
    {
      does: "fails with a child, and puts the list back",
      steps: [loop("in", undefined, note("%in%"), exit("$parent", "failure", "bad"))],
      input: { in: ["1", "2"] },
      notes: ["1"],
      error: "bad",
      want: { in: ["1", "2"] },
    },
  ],

  REPEAT: [
    {
      does: "on FAILURE stops at the first success",
      steps: [
        repeat(
          "9",
          "failure",
          note("%$retries%"),
          branch("$retries", labelled("2", map()), labelled("$default", fail())),
        ),
      ],
      notes: ["0", "1", "2"],
      want: {},
    },
    {
      does: "on FAILURE undoes a failed pass",
      steps: [repeat("1", "failure", note("%x%"), map(set("x", "dirty")), fail())],
      input: { x: "clean" },
      notes: ["clean", "clean"],
      error: "broken",
    },
    {
      does: "on FAILURE fails when its count runs out",
      steps: [repeat("2", "failure", fail())],
      error: "broken",
    },
    {
      does: "on SUCCESS succeeds when its count runs out",
      steps: [repeat("%n%", "success", note("%$retries%"))],
      input: { n: "1" },
      notes: ["0", "1"],
    },
    {
      does: "with -1 has no limit",
      steps: [repeat("-1", "success", branch("$retries", labelled("5000", exit("$loop")))), note("done")],
      notes: ["done"],
    },
    {
      does: "refuses a count that is no number",
      steps: [repeat("often", "success")],
      error: 'the count must be a number, but is "often"',
    },
  ],

  SEQUENCE: [
    {
      does: "on FAILURE stops at the first failure",
      steps: [sequence("failure", note("1"), fail(), note("no"))],
      notes: ["1"],
      error: "broken",
    },
    {
      does: "on SUCCESS stops at the first success",
      steps: [sequence("success", fail(), note("2"), note("no"))],
      notes: ["2"],
      want: {},
    },
    {
      does: "on SUCCESS fails when every child fails",
      steps: [sequence("success", fail("first"), fail("last"))],
      error: "last",
    },
    {
      does: "on DONE runs every child and succeeds",
      steps: [sequence("done", fail(), note("2"), fail())],
      notes: ["2"],
      want: {},
    },
    {
      does: "undoes a failed child, at the top level only",
      steps: [sequence("done", sequence("failure", map(set("top", "new"), set("doc/deep", "new")), fail()))],
      input: { top: "old", doc: {} },
      want: { top: "old", doc: { deep: "new" } },
    },
    {
      does: "keeps the last error for the next call only",
      steps: [
        sequence(
          "done",
          fail("why"),
          invoke("test:lastError", [], [link("lastError", "first"), drop("lastError")]),
          invoke("test:lastError"),
        ),
      ],
      want: { first: "why" },
    },
    {
      does: "sets no last error for an EXIT",
      steps: [sequence("done", sequence("failure", exit("$parent", "failure")), invoke("test:lastError"))],
      want: {},
    },
    {
      does: "runs in its scope, which is made if it is missing",
      steps: [{ ...sequence("failure", map(set("b", "%a%", { variables: true }))), scope: path("x/y") }],
      input: { a: "1" },
      want: { a: "1", x: { y: { b: "%a%" } } },
    },
    {
      does: "refuses a scope that is no record",
      steps: [{ ...map(), scope: path("x") }],
      input: { x: "1" },
      error: "the scope x must be a record, but is a string",
    },
  ],

  TRY: [
    {
      does: "skips CATCH after success",
      steps: [block("try", note("try")), block("catch", note("no")), block("finally", note("finally"))],
      notes: ["try", "finally"],
    },
    {
      does: "does not undo what failed",
      steps: [block("try", map(set("x", "dirty")), fail()), block("catch", note("%x%"))],
      notes: ["dirty"],
    },
    {
      does: "runs the first CATCH that fits",
      steps: [
        block("try", fail("x", "java.io.IOException")),
        ...[
          { errorTypes: ["a.B"] },
          { errorTypes: ["java\\.io\\..*"], exclude: true },
          { errorTypes: ["java\\.io\\..*"] },
          undefined,
        ].map((catches, at) => ({ ...block("catch", note(`${at}`)), catches })),
      ],
      notes: ["2"],
    },
    {
      does: "runs FINALLY and then fails, if no CATCH fits",
      steps: [block("try", fail()), block("finally", note("finally"))],
      notes: ["finally"],
      error: "broken",
    },
    {
      does: "lets a failure in CATCH replace the first",
      steps: [block("try", fail()), block("catch", fail("second")), block("finally", note("finally"))],
      notes: ["finally"],
      error: "second",
    },
    {
      does: "runs FINALLY on the way out of the flow",
      steps: [block("try", exit("$flow")), block("finally", note("finally")), note("no")],
      notes: ["finally"],
    },
    {
      does: "lets an EXIT from FINALLY discard the failure",
      steps: [block("try", fail()), block("finally", exit("$flow"))],
    },
    {
      does: "skips a CATCH that has no TRY",
      steps: [block("catch", note("no")), note("after")],
      notes: ["after"],
    },
    {
      does: "throws a caught failure again",
      steps: [
        block("try", fail("original")),
        block("catch", invoke("test:caught"), {
          ...exit("$flow", "failure", "other"),
          rethrow: path("caught"),
        }),
      ],
      error: "original",
    },
  ],
};

// A flow is synchronous until a service waits, and the two paths are separate code.
describe.each([{ waits: false }, { waits: true }])("with services that wait: $waits", ({ waits }) => {
  for (const [kind, rows] of Object.entries(cases)) {
    test.each(rows)(`${kind} $does`, async ({ steps, input, flows, notes, want, error }) => {
      const result = await run(steps, input, { flows, waits });
      expect(result.error?.message).toEqual(error && expect.stringContaining(error));
      if (notes) expect(result.notes).toEqual(notes);
      if (want) expect(result.pipeline).toEqual(want);
    });
  }
});

test("a failure names the flow, the step and the cause", async () => {
  const flows = {
    "test:inner": [map(), sequence("failure", { ...map(), disabled: true }, fail("why", "a.B"))],
  };
  const { error } = await run([invoke("test:inner")], {}, { flows });
  expect(error).toEqual({
    code: "SERVICE_FAILED",
    message: "why",
    errorType: "a.B",
    service: "test:inner",
    step: "/1/1",
    operation: "INVOKE test:fail",
  });
});

test("an unknown service comes with its near miss", async () => {
  expect((await run([invoke("test:ad")])).error.hint).toBe('did you mean "test:add"?');
});
