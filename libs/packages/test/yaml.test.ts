import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import {
  formatYamlNode,
  isPortableNode,
  nodeDifference,
  parseSettingsYaml,
  yamlSchemas,
} from "../src/index.ts";
import { packageOf, problemsOf, stepsOf, yamlNode } from "./support/packages.ts";

test.each(["007", "no", "1.10", "null", "~", "true", "1e3", "0x1F", "2001-02-03", "12:30"])(
  "%s stays text",
  (text) => {
    expect(stepsOf(yamlNode(`steps: [{map: {a: ${text}}}]`))).toMatchObject([{ entries: [{ value: text }] }]);
  },
);

const clean = "# Says hello.\nsteps:\n  # In French.\n  - map:\n      a: |\n        café\n        crème\n";

test.each([
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["a byte-order mark", Buffer.from(`\uFEFF${clean}`)],
  ["UTF-16", Buffer.from(`\uFEFF${clean}`, "utf16le")],
  ["a document marker and a schema line", `# yaml-language-server: $schema=x.json\n---\n${clean}`],
])("reads the same with %s", (_, content) => {
  const node = yamlNode(content);
  expect(node).toMatchObject({
    comment: "Says hello.",
    steps: [{ comment: "In French.", entries: [{ value: "café\ncrème\n" }] }],
  });
});

test("a flow is classic unless it or its package says otherwise", () => {
  const dialectOf = (settings: string, flow: string) =>
    packageOf({ "package.yaml": settings, "ns/t/f.yaml": flow }).node("t:f");
  expect(dialectOf("", "steps: []")).toMatchObject({ dialect: "classic" });
  expect(dialectOf("dialect: modern", "steps: []")).toMatchObject({ dialect: "modern" });
  expect(dialectOf("dialect: modern", "{dialect: classic, steps: []}")).toMatchObject({ dialect: "classic" });
});

const step = (text: string) => `steps:\n  - ${text}`;
const entry = (text: string) => `steps:\n  - map:\n      ${text}`;
const field = (text: string) => `fields:\n  ${text}`;
const aliasBomb = [..."abcdefg"]
  .map((name, i) => `${name}: &${name} [${Array(9).fill(i ? `*${"abcdefg"[i - 1]}` : "x")}]`)
  .join("\n");

test.each([
  ["steps:\n\t- map: {}", "2:1", "malformed YAML", "indent with spaces"],
  [entry("a: %b%"), "3:10", "malformed YAML", "put the text in quotes"],
  [entry("a: Note: this"), "3:10", "malformed YAML", "check the indentation"],
  [step("map: {a: =b[0]}"), "2:16", "malformed YAML", "needs quotes"],
  ["steps: []\n---\nsteps: []", "2:1", "several documents", "a file of its own"],
  [entry("a: *b"), "3:10", "no anchor is named &b", "in quotes"],
  [entry("[a]: b"), "3:7", "a key must be text", "in quotes"],
  [aliasBomb, "1:", "aliases add more than", ""],
  ["steps: &s [{sequence: *s}]", "1:", "nesting", ""],
  ["- map: {}", "1:1", "the file must be a mapping, but is a list", ""],
  ["stpes: []", "1:1", 'has no key "stpes"', 'did you mean "steps"?'],
  ["steps: []\nsteps: []", "2:1", '"steps" is already given on line 1', ""],
  ["steps: {map: {}}", "1:8", "steps must be a list", 'begin each item with "- "'],
  ["kind: recrod", "1:7", '"recrod" is not a kind of node', 'did you mean "record"?'],
  ["steps: []\nstateless: maybe", "2:12", "stateless must be one of true, false", ""],
  ["steps: []\ndialect: modren", "2:10", "dialect must be one of", 'did you mean "modern"?'],
  ["steps: []\nretry: {limit: few}", "2:16", "limit must be a whole number", ""],
  ["steps: []\ncache: {expireMinutes: -1}", "2:24", "a number of at least 0", ""],
  [step("hello"), "2:5", "a step must be a mapping", ""],
  [step("invok: a:b"), "2:5", 'has no key "invok"', 'did you mean "invoke"?'],
  [step("invok: a:b\n    drop: [a]"), "2:5", 'has no key "invok"', 'did you mean "invoke"?'],
  [step("label: x"), "2:5", "a step needs one of", ""],
  [step("invoke:"), "2:12", "invoke needs a value", ""],
  [step("invoke: [a]"), "2:13", "invoke must be text, but is a list", ""],
  [step("loop: a\n    colect: b"), "3:5", 'a loop has no key "colect"', 'did you mean "collect"?'],
  [step("loop: a\n    xyzzyplugh: b"), "3:5", "a loop has no key", "it takes loop,"],
  [step("{sequence: [], exitOn: sucess}"), "2:28", "exitOn must be one of", 'did you mean "success"?'],
  [step("{map: {}, label: a, when: b}"), "2:5", "label and when are the same thing", ""],
  [step("{catch: [], only: a.B, except: a.C}"), "2:5", "only or except, not both", ""],
  [step("map: {}\n    when: !done x"), "3:17", "!done is read as a YAML tag", "in quotes"],
  [entry("a: 1\n      a: 2"), "4:7", '"a" is already given on line 3', "make the map a list"],
  [entry("a: {b: 1}"), "3:11", "a map entry needs one of", "put it under value"],
  [entry("a: {form: b}"), "3:11", 'has no key "form"', 'did you mean "from"?'],
  [entry("a: ="), "3:10", "the name of a variable is missing", ""],
  [entry("a[]: =b"), "3:12", "[] marks a list on the way", 'write "a as string[]"'],
  [entry("a: =b as strng"), "3:10", '"strng" is not a type', 'did you mean "string"?'],
  [entry("(): {}"), "3:11", "the name of a service is missing", ""],
  [entry("a: !lnog 7"), "3:16", "!lnog is not a type of value", 'did you mean "!long"?'],
  [entry("a: !long seven"), "3:16", "a must be a valid !long", ""],
  [entry("a: !records [x]"), "3:19", "a must be a valid !records", ""],
  [field("a: strng"), "2:6", '"strng" is not a type', 'did you mean "string"?'],
  [field("a: [string]"), "2:6", "a list that holds one mapping of fields", ""],
  [field("a: {is: record, maxLength: 3}"), "2:30", "maxLength is only for the type string", ""],
  [
    field("a: {is: record, reference: a:B, fields: {b: string}}"),
    "2:6",
    "fields or a reference, not both",
    "",
  ],
  ["input: string\nsteps: []", "1:8", "a mapping of fields, or the name of a record", ""],
])("reports %j at %s: %s", (content, place, message, hint) => {
  const [first = ""] = problemsOf(yamlNode(content));
  expect(first).toContain(`Shop/ns/t/f.yaml:${place}`);
  expect(first).toContain(message);
  expect(first.split("hint: ")[1] ?? "").toContain(hint);
});

test("reports every mistake in a file at once", () => {
  expect(problemsOf(yamlNode("input: {a: strng}\nsteps:\n  - invok: a:b\n  - map: {a: =}"))).toHaveLength(3);
});

test("names the cause when a file is in a code page that nothing declares", () => {
  expect(problemsOf(yamlNode(Buffer.from(clean, "latin1")))).toEqual([
    expect.stringMatching(/f\.yaml:6:12: .*UTF-8/),
  ]);
});

describe("the manual and the schemas", () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
  const schemas = yamlSchemas();
  const ajv = new Ajv({ strict: false });
  const [isNode, isSettings] = [
    ajv.compile(schemas["node.schema.json"]),
    ajv.compile(schemas["package.schema.json"]),
  ];
  const [settings = "", ...nodes] = [
    ...read("../../../docs/packages.md").matchAll(/```yaml\n(.*?)```/gs),
  ].map(([, text]) => text as string);

  test("the manual's package.yaml loads, and fits its schema", () => {
    expect(parseSettingsYaml(settings)).toMatchObject({ version: "1.10", requires: { ShopBase: "*" } });
    expect(isSettings(parse(settings))).toBe(true);
  });

  test.each(nodes)("the manual's node %# loads, fits the schema and is written back the same", (text) => {
    const node = yamlNode(text);
    if (!isPortableNode(node)) throw new Error(problemsOf(node).join("\n"));
    const written = formatYamlNode(node);
    expect([isNode(parse(text)), isNode(parse(written))]).toEqual([true, true]);
    expect(nodeDifference(node, yamlNode(written))).toBeUndefined();
  });

  test.each(["stpes: []", step("invok: a:b"), step("{sequence: [], exitOn: never}"), entry("a: {form: b}")])(
    "the schema refuses %j",
    (text) => {
      expect(isNode(parse(text))).toBe(false);
    },
  );

  test.each(Object.entries(schemas))("%s is as `make yaml-schemas` writes it", (name, schema) => {
    expect(JSON.parse(read(`../schema/generated/${name}`))).toEqual(schema);
  });
});
