import { DataRecord, JavaNumber, List } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { drop, link, loop, map, path, run, set, transform } from "./support/flows.ts";

const rows = [{ id: "1" }, { id: "2" }];
const forEach = (mode, more) => ({
  kind: "forEach",
  from: path("/rows;2;1"),
  to: path("/out;2;1"),
  mode,
  entries: [link("rows/id", "out/n")],
  ...more,
});
const add = (output) => transform("test:add", [link("x", "a"), set("b", "1")], output);

describe.each([{ waits: false }, { waits: true }])("with services that wait: $waits", ({ waits }) => {
  // `changes` are the variables that differ afterwards.
  test.each([
    {
      does: "makes the parents of a target",
      entries: [link("a", "x/y/z")],
      input: { a: "1" },
      changes: { x: { y: { z: "1" } } },
    },
    {
      does: "leaves the target alone when the source is missing",
      entries: [link("gone", "b"), link("gone", "x/y")],
      input: { b: "1" },
      changes: {},
    },
    {
      does: "reads every source before it writes",
      entries: [link("a", "b"), link("b", "a")],
      input: { a: "1", b: "2" },
      changes: { a: "2", b: "1" },
    },
    {
      does: "drops last",
      entries: [drop("a"), link("a", "b")],
      input: { a: "1" },
      changes: { a: undefined, b: "1" },
    },
    { does: "lets the last write win", entries: [set("a", "1"), set("a", "2")], changes: { a: "2" } },
    {
      does: "replaces a record, and does not merge it",
      entries: [link("/a;2;0", "/b;2;0")],
      input: { a: { x: "1" }, b: { y: "2" } },
      changes: { b: { x: "1" } },
    },
    {
      does: "replaces a whole list",
      entries: [link("/a;1;1", "/b;1;1")],
      input: { a: ["1", "2"], b: ["x"] },
      changes: { b: ["1", "2"] },
    },
    {
      does: "wraps a scalar for a new list",
      entries: [link("/a;1;0", "/b;1;1")],
      input: { a: "1" },
      changes: { b: ["1"] },
    },
    {
      does: "fills an existing list with a scalar",
      entries: [link("/a;1;0", "/b;1;1")],
      input: { a: "1", b: ["x", "y"] },
      changes: { b: ["1", "1"] },
    },
    {
      does: "makes a list a table's row",
      entries: [link("/a;1;1", "/b;1;2")],
      input: { a: ["1", "2"] },
      changes: { b: [["1", "2"]] },
    },
    {
      does: "gives a scalar the first element",
      entries: [link("/a;1;1", "/b;1;0")],
      input: { a: ["1", "2"] },
      changes: { b: "1" },
    },
    {
      does: "gives a scalar nothing from an empty list",
      entries: [link("/a;1;1", "/b;1;0")],
      input: { a: [] },
      changes: {},
    },
    {
      does: "gives an object the whole list",
      entries: [link("/a;1;1", "/b;3;0")],
      input: { a: ["1", "2"] },
      changes: { b: ["1", "2"] },
    },
    {
      does: "skips an object that is not of the target's type",
      entries: [link("/a;3;0", "/b;1;0"), link("/s;3;0", "/c;1;0")],
      input: { a: true, s: "x" },
      changes: { c: "x" },
    },
    {
      does: "reads an index, also from a variable",
      entries: [link("a[1]", "b"), link("a[%i%]", "c"), link("a[9]", "d")],
      input: { a: ["x", "y"], i: "0" },
      changes: { b: "y", c: "x" },
    },
    {
      does: "grows a list up to an index",
      entries: [link("/s;1;0", "/a[2];1;1"), link("s", "t[1][1]")],
      input: { s: "x", a: ["0"] },
      changes: { a: ["0", null, "x"], t: [null, [null, "x"]] },
    },
    {
      does: "reads a target's index before it changes",
      entries: [set("i", "1"), set("a[%i%]/n", "x")],
      input: { i: "0" },
      changes: { i: "1", a: [{ n: "x" }] },
    },
    {
      does: "skips a link whose index is no number",
      entries: [link("i", "a[%i%]")],
      input: { i: "x" },
      changes: {},
    },
    {
      does: "copies list to list, record by record",
      entries: [link("/rows;2;1/id;1;0", "/out;2;1/n;1;0")],
      input: { rows },
      changes: { out: [{ n: "1" }, { n: "2" }] },
    },
    {
      does: "copies lists inside lists",
      entries: [link("/a;2;1/rows;2;1/id;1;0", "/b;2;1/c;2;1/n;1;0")],
      input: { a: [{ rows }] },
      changes: { b: [{ c: [{ n: "1" }, { n: "2" }] }] },
    },
    {
      does: "copies nothing into a list of another length (a vendor quirk)",
      entries: [link("/rows;2;1/id;1;0", "/out;2;1/n;1;0")],
      input: { rows, out: [{}] },
      changes: {},
    },
    {
      does: "takes the first record's field for a scalar",
      entries: [link("/rows;2;1/id;1;0", "/n;1;0")],
      input: { rows },
      changes: { n: "1" },
    },
    {
      does: "gathers a field into a list",
      entries: [link("/rows;2;1/id;1;0", "/ids;1;1")],
      input: { rows: [...rows, {}] },
      changes: { ids: ["1", "2", null] },
    },
    {
      does: "writes a scalar into each record",
      entries: [set("/rows;2;1/id;1;0", "x"), set("/out;2;1/n;1;0", "x")],
      input: { rows },
      changes: { rows: [{ id: "x" }, { id: "x" }], out: [{ n: "x" }] },
    },
    {
      does: "zips string lists into records",
      entries: [link("/a;1;1", "/out;2;1/a;1;0"), link("/b;1;1", "/out;2;1/b;1;0")],
      input: { a: ["1", "2"], b: ["x", "y"] },
      changes: {
        out: [
          { a: "1", b: "x" },
          { a: "2", b: "y" },
        ],
      },
    },
    {
      does: "drops a field from each record",
      entries: [drop("rows/id")],
      input: { rows },
      changes: { rows: [{}, {}] },
    },
    {
      does: "follows a link only when its condition holds",
      entries: [
        link("a", "b", { condition: "%a% > 5" }),
        link("a", "c", { condition: "%a% > 5", conditionDisabled: true }),
      ],
      input: { a: "1" },
      changes: { c: "1" },
    },
    {
      does: "passes over a disabled entry",
      entries: [set("a", "1", { disabled: true }), { ...drop("b"), disabled: true }],
      input: { b: "1" },
      changes: {},
    },
    {
      does: "sets without overwriting only what is null",
      entries: ["a", "b", "c"].map((name) => set(name, "new", { keepExisting: true })),
      input: { a: "", b: null },
      changes: { b: "new", c: "new" },
    },
    {
      does: "substitutes inside records and lists",
      entries: [set("x", { y: ["%a%!"] }, { variables: true })],
      input: { a: "1" },
      changes: { x: { y: ["1!"] } },
    },
    {
      does: "substitutes globals only when asked",
      entries: [set("x", "%host% %a%", { globals: true }), set("y", "%host% %a%", { variables: true })],
      input: { a: "1" },
      changes: { x: "erp %a%", y: "%host% 1" },
    },
    {
      does: "gives a transformer only its links, and takes only its links",
      entries: [add([link("sum", "y")])],
      input: { x: "1", b: "100" },
      changes: { y: "2" },
    },
    {
      does: "does not feed one transformer from another",
      entries: [add([link("sum", "x")]), add([link("sum", "y")])],
      input: { x: "1" },
      changes: { x: "2", y: "2" },
    },
    {
      does: "never calls a transformer with no output",
      entries: [transform("test:fail", [], [])],
      changes: {},
    },
    {
      does: "merges in MAPFOREACH",
      entries: [forEach("merge")],
      input: { rows, out: [{ k: "a" }] },
      changes: { out: [{ k: "a", n: "1" }, { n: "2" }] },
    },
    {
      does: "appends in MAPFOREACH",
      entries: [forEach("append")],
      input: { rows, out: [{ k: "a" }] },
      changes: { out: [{ k: "a" }, { n: "1" }, { n: "2" }] },
    },
    {
      does: "overwrites and filters in MAPFOREACH",
      entries: [forEach("overwrite", { condition: "%rows/id% = 2" })],
      input: { rows, out: [{ k: "a" }] },
      changes: { out: [{ n: "2" }] },
    },
  ])("a map $does", async ({ entries, input = {}, changes }) => {
    const globals = (name) => (name === "host" ? "erp" : undefined);
    const { pipeline, error } = await run([map(...entries)], input, { waits, environment: { globals } });
    expect(error).toBeUndefined();
    expect(pipeline).toEqual({ ...input, ...changes });
  });

  test("a transformer that fails names itself, and the map writes nothing", async () => {
    const { error, pipeline } = await run([map(set("a", "1"), add([link("sum", "y")]))], {}, { waits });
    expect(error).toMatchObject({
      message: "Missing Parameter: a",
      step: "/0",
      operation: "MAP through test:add",
    });
    expect(pipeline).toEqual({});
  });
});

test("records are shared by a link, but each run gets its own copy of a constant", async () => {
  const steps = [
    loop("in", "out", map(set("out", { n: "0" })), map(link("out", "alias")), map(link("in", "alias/n"))),
  ];
  expect((await run(steps, { in: ["1", "2"] })).pipeline.out).toEqual([{ n: "1" }, { n: "2" }]);
});

test("a path picks among keys of the same name", async () => {
  const input = DataRecord.from([
    ["k", "first"],
    ["k", "second"],
    ["one", "only"],
  ]);
  const { record } = await run([map(link("k(1)", "a"), link("one(1)", "b"), drop("k(0)"))], input);
  expect([...record]).toEqual([
    ["k", "second"],
    ["one", "only"],
    ["a", "second"],
    ["b", "only"],
  ]);
});

test("an empty list keeps its element type, and a number its class", async () => {
  const input = DataRecord.of({ a: new List("record"), n: new JavaNumber("BigDecimal", "1.10") });
  const { record } = await run([map(link("/a;2;1", "/b;2;1"), link("/n;3;0", "/m;3;0"))], input);
  expect(record.get("b").of).toBe("record");
  expect(record.get("m")).toEqual(new JavaNumber("BigDecimal", "1.10"));
});

test("a caller's index cannot fill the memory", async () => {
  const { error } = await run([map(set("a[%i%]", "x"))], { i: "4000000000" });
  expect(error).toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("list index limit"),
  });
});
