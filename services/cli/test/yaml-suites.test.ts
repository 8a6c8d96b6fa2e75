import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { parseXml } from "@millrace/documents";
import type { FlowNode } from "@millrace/packages";
import { Coverage, formatJunit, openTestFile, recordCall, testSchema } from "@millrace/suites";
import { DataRecord } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { openBench, verdicts } from "./support/test-bench.ts";

const FILE = "Shop/ns/shop/total.test.yaml";
const suite = (...tests: string[]) => ({
  [FILE]: `tests:\n${tests.map((keys) => `  - {name: t, ${keys}}\n`).join("")}`,
});
const priced = (answer = "{output: {price: 2}}") =>
  `input: {sku: A, qty: 3}, mocks: {shop.db:price: ${answer}}`;
const echo = (input: string, output: string) => `service: shop:echo, input: ${input}, output: ${output}`;

const flows = {
  "Shop/order.xml": "<order><sku>A</sku></order>",
  "Shop/ns/shop/twice.yaml":
    "steps: [{invoke: shop.db:price, out: {a: =price}}, {invoke: shop.db:price, out: {b: =price}}, {invoke: shop.db:price}]",
  "Shop/ns/shop/absorb.yaml": "steps: [{exitOn: done, sequence: [{invoke: shop.db:price}]}]",
  "Shop/ns/shop/reply.yaml":
    "steps: [{invoke: pub.flow:setResponse, in: {response: hello, contentType: text/plain}}]",
  "Shop/ns/shop/cached.yaml":
    "{cache: {expireMinutes: 5}, output: {price: string}, steps: [{invoke: shop.db:price}]}",
};

test.each([
  [`${priced()}, output: {total: 6}, absent: secret, calls: {pub.math:multiplyInts: 1}`, "passed"],
  [`${priced()}, output: {total: 06}`, 'total: expected "06", but got "6"'],
  [`${priced()}, absent: [price]`, 'price: expected it to be absent, but got "2"'],
  [`${priced()}, calls: {shop.db:price: 2}`, "shop.db:price: expected 2 calls, but got 1"],
  [`${priced("{output: {price: 0}}")}, error: has no price`, "passed"],
  [`${priced()}, error: has no price`, "but the service succeeded"],
  [`${priced("{error: down, errorType: java.io.IOException}")}, errorType: java.io.IOException`, "passed"],
  [`${priced("{service: shop:cheap}")}, output: {total: 3}`, "passed"],
  [
    `service: shop:absorb, ${priced("{input: {sku: B}}")}`,
    'call 1 of shop.db:price: sku: expected "B", but got "A"',
  ],
  [
    `service: shop:twice, ${priced("[{output: {price: 1}}, {output: {price: 2}}]")}, output: {a: 1, b: 2, price: 2}`,
    "passed",
  ],
  ["service: shop:absorb, mocks: {shop.db:prise: {}}", 'never called\n  hint: did you mean "shop.db:price"?'],
  ["service: shop:reply, response: {status: 200, body: hello}", "passed"],
  ["service: shop:reply, response: {status: 201}", 'response/status: expected "201", but got "200"'],
  [
    "service: pub.xml:xmlNodeToDocument, inputFile: order.xml, output: {document: {order: {sku: A}}}",
    "passed",
  ],
  ["service: pub.xml:xmlNodeToDocument, input: {node: !xml <a>1</a>}, output: {document: {a: 1}}", "passed"],
  [echo("{n: !long 7, r: {a: 1, b: 2}}", '{n: 7, r: {b: 2}, gone: !null ""}'), "passed"],
  [
    echo("{l: [{a: 1}, {a: 2}]}", "{l: [{a: 3}]}"),
    'l: expected a list of 1, but got 2\nl[0]/a: expected "3", but got "1"',
  ],
  [echo("{r: text}", "{r: {a: 1}}"), 'r: expected a record {a=1}, but got "text"'],
  [echo("!pairs [{a: 1}, {a: 2}]", "!pairs [{a: 1}, {a: 1}]"), 'a(1): expected "1", but got "2"'],
  [
    echo('{t: "a\\nB\\nc"}', '{t: "a\\nb\\nc"}'),
    /^t: the text differs \(- expected, \+ actual\)\n {4}a\n {2}(- b\n {2}\+ B|\+ B\n {2}- b)\n {4}c$/,
  ],
  [
    echo(`{t: ${"x".repeat(500)}1}`, `{t: ${"x".repeat(500)}2}`),
    /^t: expected "…x{50}2", but got "…x{50}1"$/,
  ],
  ["skip: true", "skipped"],
  ["ouptut: {}", /total\.test\.yaml:2:15: a test has no key "ouptut"\n {2}hint: did you mean "output"\?/],
  ["error: x, output: {}", "expects an error has no output"],
  ["input: {node: !xml <a>}", /test\.yaml:2:22: in a document under input, .*malformed XML/],
])("a YAML test with %s", async (keys, verdict) => {
  const matcher =
    typeof verdict === "string" ? expect.stringContaining(verdict) : expect.stringMatching(verdict);
  expect(await verdicts({ ...flows, ...suite(keys) })).toEqual([matcher]);
});

test("a file's mocks serve all its tests, and a cached result reaches no other test", async () => {
  const tests = suite(
    "output: {price: 1}",
    "mocks: {shop.db:price: {output: {price: 2}}}, output: {price: 2}",
  )[FILE];
  const file = `service: shop:cached\nmocks: {shop.db:price: {output: {price: 1}}, un:used: {}}\n${tests}`;
  expect(
    await verdicts({
      ...flows,
      "elsewhere/a.test.yaml": file,
      "chart/b.test.yaml": "suite: of another tool\ntests: [{it: works}]",
    }),
  ).toEqual(["passed", "passed"]);
});

test("a case that hangs is stopped, even if it expects an error, and the next one runs", async () => {
  const [hung, next] = await verdicts(suite('service: shop:hang, error: ""', "skip: true"), {
    timeoutSeconds: 0.1,
  });
  expect([hung, next]).toEqual([expect.stringContaining("stopped after 0.1 s"), "skipped"]);
});

test("coverage names the steps that never ran", async () => {
  await using bench = await openBench(suite(priced()));
  const coverage = new Coverage();
  await bench.run({ observer: coverage.observer });
  const nodes = ["shop:total", "shop:hang"].map((name) => bench.catalog.node(name) as FlowNode);
  expect(coverage.report(nodes)).toMatchObject({
    steps: 6,
    covered: 3,
    flows: [
      { covered: 3, missed: [{ step: "/1/0", operation: "EXIT", at: { line: 7 } }] },
      { covered: 0, missed: [{ step: "/0" }] },
    ],
  });
});

test("JUnit output is XML whatever a failure says", async () => {
  await using bench = await openBench(suite(priced(), "skip: true", priced('{error: "<&\\0]]>"}')));
  const { root } = parseXml(formatJunit(await bench.run()));
  expect(["tests", "failures", "skipped"].map((name) => root.attribute(name))).toEqual(["3", "1", "1"]);
  const cases = root.element("testsuite")?.elements ?? [];
  expect(cases.map((one) => one.elements[0]?.name)).toEqual([undefined, "skipped", "failure"]);
  expect(cases[2]?.text).toContain("<&\uFFFD]]>");
});

describe("recording", () => {
  test("gives a test that passes once the partner is gone, and fails when the flow changes", async () => {
    let hits = 0;
    const partner = createServer((_, response) => response.end(`<a>answer ${++hits}</a>`));
    await new Promise<void>((resolve) => partner.listen(0, "127.0.0.1", resolve));
    const url = `http://127.0.0.1:${(partner.address() as AddressInfo).port}/`;
    const flow = (target: string) => `
dialect: modern
output: {first: string, second: string, id: string}
steps:
  - {invoke: pub.client:http, in: {method: get, auth/user: me, auth/pass: hunter2}}
  - {invoke: pub.string:bytesToString, in: {bytes: =body/bytes}, out: {first: =string}}
  - {invoke: pub.client:http, in: {loadAs: stream}}
  - {invoke: pub.xml:xmlStringToXMLNode, in: {$filestream: =body/stream}}
  - {invoke: pub.xml:xmlNodeToDocument, out: {${target}: =document/a}}
  - {invoke: pub.utils:generateUUID, out: {id: =UUID}}
`;
    const path = "Shop/ns/shop/fetch.test.yaml";
    await using bench = await openBench({ "Shop/ns/shop/fetch.yaml": flow("second") });
    const subject = {
      service: "shop:fetch",
      input: DataRecord.of({ url }),
      outputs: ["first", "second", "id"],
    };
    const recording = await recordCall(subject, bench.invoke).finally(() =>
      partner.close().closeAllConnections(),
    );
    const text = openTestFile(undefined, path).with("fetches", recording);
    expect(text).toContain("second: answer 2");
    expect(text).not.toContain("hunter2");
    expect(await verdicts({ "Shop/ns/shop/fetch.yaml": flow("second"), [path]: text })).toEqual(["passed"]);
    expect(await verdicts({ "Shop/ns/shop/fetch.yaml": flow("third"), [path]: text })).toEqual([
      'second: expected "answer 2", but it is missing',
    ]);
  });

  test("adds to a file in its own style, and a failure becomes the expected one", async () => {
    const before = "# Mine.\r\ntests:\r\n- name: old   # kept\r\n  skip: true";
    const zero = { "Shop/ns/shop/db/price.yaml": "steps: [{map: {price: 0}}]" };
    await using bench = await openBench(zero);
    const recording = await recordCall(
      { service: "shop:total", input: DataRecord.of({ sku: "A" }), outputs: [] },
      bench.invoke,
    );
    const text = openTestFile(Buffer.from(before), FILE).with("new", recording);
    expect(text).toMatch(new RegExp(`^${before}\r\n\r\n- name: new\r\n.*error: A has no price\r\n`, "s"));
    expect(await verdicts({ ...zero, [FILE]: text })).toEqual(["skipped", "passed"]);
  });

  test("refuses a flow that cannot run, and a file that it cannot add to", async () => {
    await using bench = await openBench({});
    await expect(
      recordCall({ service: "shop:total", input: new DataRecord(), outputs: [] }, bench.invoke),
    ).rejects.toThrow("no service named");
    expect(() => openTestFile(Buffer.from("tests: []"), FILE)).toThrow("cannot add a test");
  });
});

test("test.schema.json is as `make yaml-schemas` writes it", () => {
  const file = new URL("../../../libs/packages/schema/generated/test.schema.json", import.meta.url);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(testSchema());
});

test("the manual's tests pass", async () => {
  const [, text = ""] =
    /```yaml\n(.*?)```/s.exec(readFileSync(new URL("../../../docs/testing.md", import.meta.url), "utf8")) ??
    [];
  expect(await verdicts({ [FILE]: text })).toEqual(["passed", "passed"]);
});
