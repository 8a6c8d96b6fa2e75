import { memoryFiles, nodeDifference, openPackage, parseYamlNode } from "@millrace/packages";
import { diffLines } from "diff";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { patchXmlNode } from "../src/patch/xml-node.ts";
import { patchYamlNode } from "../src/patch/yaml-node.ts";
import { FLOW_XML, NODE_NDF, YAML } from "./support/sources.ts";

const identity = { name: "shop:total", package: "Shop", file: "ns/shop/total.yaml" };
const path = (name) => ({ segments: name.split("/").map((part) => ({ name: part })) });
const exit = { kind: "exit", from: "$flow", signal: "success" };

function changedLines(before, after) {
  return diffLines(before, after)
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) =>
      value
        .trimEnd()
        .split("\n")
        .map((line) => (added ? "+" : "-") + line),
    );
}

/** Edits a copy of the plain parts of a node. */
function edited(node, edit) {
  const copy = (value) =>
    Array.isArray(value)
      ? value.map(copy)
      : value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]))
        : value;
  const result = copy(node);
  edit(result);
  return result;
}

function patchYaml(text, edit) {
  return patchYamlNode(text, edited(parseYamlNode(text, identity), edit), identity);
}

function readXml(files) {
  const placed = new Map([...files].map(([name, text]) => [`ns/shop/total/${name}`, text]));
  return openPackage("Shop", memoryFiles("Shop", placed)).node("shop:total");
}

const XML_FILES = new Map([
  ["node.ndf", NODE_NDF],
  ["flow.xml", FLOW_XML],
]);

function patchXml(edit) {
  const current = readXml(XML_FILES);
  return patchXmlNode(XML_FILES, { current, edited: edited(current, edit) }, undefined);
}

describe("YAML", () => {
  test.each([
    { does: "nothing", edit: () => {}, lines: [] },
    {
      does: "a constant",
      edit: (node) => (node.steps[0].entries[0].value = "1"),
      lines: ["-  - map: { total: 0 }   # start somewhere", "+  - map: { total: 1 } # start somewhere"],
    },
    { does: "a new step", edit: (node) => node.steps.splice(1, 0, exit), lines: ["+  - exit: $flow"] },
    {
      does: "a new link",
      edit: (node) =>
        node.steps[1].steps[0].output.push({ kind: "link", from: path("value"), to: path("last") }),
      lines: ["-        out: {amount: =value}", "+        out: { amount: =value, last: =value }"],
    },
    {
      does: "a step's comment",
      edit: (node) => (node.steps[1].steps[0].comment = "Price it."),
      lines: ["-      # Quantity times price.", "+      # Price it."],
    },
    {
      does: "the flow's comment",
      edit: (node) => (node.comment = "Sums."),
      lines: ["-# Totals an order.", "+# Sums."],
    },
    {
      does: "a new field",
      edit: (node) => node.signature.output.fields.push({ name: "note", type: "string", dimension: 0 }),
      lines: ["+  note: string"],
    },
    { does: "a setting", edit: (node) => (node.settings.stateless = true), lines: ["+stateless: true"] },
    {
      does: "a disabled step",
      edit: (node) => (node.steps[1].steps[1].disabled = true),
      lines: ["+        disabled: true"],
    },
  ])("changes only the lines of $does", ({ edit, lines }) => {
    const { content, reformatted } = patchYaml(YAML, edit);
    expect(changedLines(YAML, content)).toEqual(lines);
    expect(reformatted).toBe(false);
  });

  test("a step takes its comments along to another parent", () => {
    const { content } = patchYaml(YAML, (node) => node.steps.push(node.steps[1].steps.shift()));
    expect(content).toContain(
      "  # Quantity times price.\n  - invoke: pub.math:multiplyFloats # exact enough\n",
    );
  });

  test("changes one place of an alias and not the other", () => {
    const text = "steps:\n  - map: &start {a: 1} # first\n  - map: *start\n";
    const { content, reformatted } = patchYaml(text, (node) => (node.steps[0].entries[0].value = "2"));
    expect(parseYamlNode(content, identity).steps.map((step) => step.entries[0].value)).toEqual(["2", "1"]);
    expect([content.includes("# first"), reformatted]).toEqual([true, false]);
  });

  test("keeps the other keys of a coded service", () => {
    const text = "kind: program\ncommand: [./tax]  # built by make\n";
    const { content } = patchYaml(text, (node) => (node.settings.stateless = true));
    expect(changedLines(text, content)).toEqual(["+stateless: true"]);
  });

  test("refuses an edit that has no valid YAML", () => {
    expect(() => patchYaml(YAML, (node) => (node.steps[1].steps[0].service = ""))).toThrow(/invoke/);
  });
});

describe("flow.xml and node.ndf", () => {
  test.each([
    { does: "nothing", edit: () => {}, lines: [] },
    {
      does: "a label",
      edit: (node) => (node.steps[0].label = "each"),
      lines: [
        '-<LOOP TIMEOUT="" IN-ARRAY="/lines" MAX-THREADS="1">',
        '+<LOOP TIMEOUT="" IN-ARRAY="/lines" MAX-THREADS="1" NAME="each">',
      ],
    },
    {
      does: "a comment",
      edit: (node) => (node.steps[0].comment = "a < b"),
      lines: ["-  <COMMENT></COMMENT>", "+  <COMMENT>a &lt; b</COMMENT>"],
    },
    {
      does: "a new step",
      edit: (node) => node.steps.push(exit),
      lines: ['+  <EXIT FROM="$flow" SIGNAL="SUCCESS"/>'],
    },
    {
      does: "a link that goes",
      edit: (node) => node.steps[0].steps[0].input.shift(),
      lines: ['-  <MAPCOPY FROM="/lines;2;0/qty;1;0" TO="/num1;1;0"></MAPCOPY>'],
    },
    {
      does: "a setting",
      edit: (node) => (node.settings.stateless = true),
      lines: ['-  <value name="stateless">no</value>', '+  <value name="stateless">yes</value>'],
    },
  ])("changes only the lines of $does", ({ edit, lines }) => {
    const { content, reformatted } = patchXml(edit);
    expect([...XML_FILES].flatMap(([name, text]) => changedLines(text, content.get(name)))).toEqual(lines);
    expect(reformatted).toBe(false);
  });

  test("a moved step keeps its snapshots and the XML comment above it", () => {
    const { content } = patchXml((node) => node.steps.push(node.steps[0].steps.shift()));
    expect(content.get("flow.xml")).toMatch(
      /<!-- checked by hand -->\s*<INVOKE.*<MAPTARGET>.*<\/INVOKE>\s*<\/FLOW>/s,
    );
  });
});

describe.each([
  {
    format: "YAML",
    read: () => parseYamlNode(YAML, identity),
    patch: (edit) => patchYaml(YAML, edit),
    reread: (text) => parseYamlNode(text, identity),
  },
  { format: "XML", read: () => readXml(XML_FILES), patch: patchXml, reread: readXml },
])("any edits of the steps in $format", ({ read, patch, reread }) => {
  const listsOf = (steps) => [steps, ...steps.flatMap((step) => (step.steps ? listsOf(step.steps) : []))];
  const pick = (items, number) => items[number % items.length];
  const edits = [
    (list, at) => list.splice(at, 1),
    (list, at) => list.splice(at, 0, { kind: "sequence", exitOn: "done", steps: [exit] }),
    (list, at, node, to) => {
      const moved = list.splice(at, 1);
      pick(listsOf(node.steps), to).unshift(...moved);
    },
    (list, at) => list[at] && list.splice(at, 1, { ...list[at], comment: "two\nlines", label: "x: y" }),
  ];

  test("are made in place, and read back as they were meant", async () => {
    const scripts = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat()), { maxLength: 4 });
    await fc.assert(
      fc.property(scripts, (script) => {
        const edit = (node) => {
          for (const [which, list, at, to] of script) {
            const steps = pick(listsOf(node.steps), list);
            pick(edits, which)(steps, at % (steps.length || 1), node, to);
          }
        };
        const { content, reformatted } = patch(edit);
        expect(nodeDifference(reread(content), edited(read(), edit))).toBeUndefined();
        expect(reformatted).toBe(false);
      }),
    );
  });
});
