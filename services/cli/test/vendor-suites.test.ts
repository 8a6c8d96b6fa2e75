import { formatIDataXml } from "@millrace/documents";
import { type PlainRecord, recordFromPlain } from "@millrace/values";
import { expect, test } from "vitest";
import { verdicts } from "./support/test-bench.ts";

const saved = (pipeline: PlainRecord) => formatIDataXml(recordFromPlain(pipeline));

/** A test project that is no package, with its suite in the usual place. */
const project = (suite: string | Uint8Array) => ({
  "Tests/resources/test/setup/suite.xml": suite,
  "Tests/data/in.xml": saved({ sku: "A", qty: "3", lines: [{ n: "9" }, { n: "10" }] }),
  "Tests/data/price.xml": saved({ price: "2" }),
  "Tests/data/free.xml": saved({ price: "0" }),
  "Tests/data/six.xml": saved({ total: "6" }),
  "Tests/data/long.xml": saved({ total: 6 }),
  "Tests/data/other.xml": "<notASuite/>",
  "Shop/ns/shop/judge.yaml": `steps: [{branch: [{when: "%actualData/total% == %expectedData/total%", map: {result: !boolean true}}, {when: $default, map: {exceptionMessage: no good}}]}]`,
});

const mock = (body: string, attributes = "") =>
  `<mock folder="shop.db" name="price" ${attributes}>${body}</mock>`;
const priced = mock('<pipeline filename="data/price.xml"/>');
const free = mock('<pipeline filename="data/free.xml"/>');
const six = '<file filename="data/six.xml"/>';
const testCase = (mocks: string, expected: string, attributes = "") =>
  `<webMethodsTestCase name="c" ${attributes}>${mocks}<service folder="shop" name="total"><input><file filename="data/in.xml"/></input><expected>${expected}</expected></service></webMethodsTestCase>`;
const suiteOf = (...cases: string[]) =>
  `<?xml version="1.0"?>\n<!-- <licence> -->\n<webMethodsTestSuite name="s">${cases.join("")}</webMethodsTestSuite>`;
const exception = (type: string, message = "") => `<exception class="${type}" message="${message}"/>`;
const field = (path: string, operator: string, value: string, more = "") =>
  `<field path="${path}" operator="${operator}" value="${value}" ${more}/>`;
const FLOW = "com.wm.lang.flow.FlowException";

test.each([
  ["a mock for a service that is not there", testCase(priced, six), "passed"],
  ["no expected pipeline", testCase(priced, "<file/>"), "passed"],
  ["a file name from Windows", testCase(priced, '<file filename="DATA\\Six.XML"/>'), "passed"],
  ["a disabled case", testCase("", six, 'enabled="false"'), "skipped"],
  [
    "a disabled mock",
    testCase(priced.replace("name", 'enabled="false" name'), six),
    'no service named "shop.db:price"',
  ],
  [
    "mocks that are switched off",
    testCase(priced, six, 'mocksEnabled="false"'),
    'no service named "shop.db:price"',
  ],
  [
    "a mock of a built-in",
    testCase(`${priced}<mock folder="pub.math" name="multiplyInts"><pipeline/></mock>`, six),
    'total: expected "6", but it is missing',
  ],
  [
    "a mock that is a service",
    testCase(mock('<service folder="shop" name="cheap"/>'), six),
    'total: expected "6", but got "3"',
  ],
  [
    "a mock that throws",
    testCase(mock(exception("java.io.IOException", "down")), exception("java.io.IOException", "down")),
    "passed",
  ],
  [
    "a value of another type",
    testCase(priced, '<file filename="data/long.xml"/>'),
    'total: expected a java.lang.Long 6, but got "6"',
  ],
  ["a part of the expected message", testCase(free, exception(FLOW, "A has no")), "passed"],
  ["any exception", testCase(free, exception("java.lang.Exception")), "passed"],
  ["another message", testCase(free, exception(FLOW, "too dear")), 'that says "too dear", but got'],
  [
    "another class",
    testCase(free, exception("java.io.IOException")),
    `expected java.io.IOException, but got ${FLOW}`,
  ],
  ["an exception that does not come", testCase(priced, exception(FLOW)), "but the service succeeded"],
  ["an exception that was not expected", testCase(free, six), "A has no price"],
  [
    "a missing service in place of any exception",
    testCase("", exception("java.lang.Exception")),
    "no service named",
  ],
  [
    "fields that hold",
    testCase(
      priced,
      field("/lines[2]/n", "&gt;", "9") + field("total", "==", "/^[0-9]$/") + field("/lines/n", "!=", "10"),
    ),
    "passed",
  ],
  [
    "a field that does not",
    testCase(priced, field("/total", "==", "6") + field("/sku", "==", "B", 'logical="AND"')),
    '/sku: expected == "B", but got "A"',
  ],
  [
    "either of two fields",
    testCase(priced, field("/total", "==", "7") + field("/sku", "==", "A", 'logical="OR"')),
    "passed",
  ],
  [
    "fields in parentheses",
    testCase(
      priced,
      field("/qty", "==", "0") +
        field("/total", "==", "7", 'logical="AND" startParen="("') +
        field("/sku", "==", "A", 'logical="OR" endParen=")"'),
    ),
    '/qty: expected == "0"',
  ],
  ["a path that we cannot follow", testCase(priced, field("count(/lines)", "==", "2")), "is not supported"],
  ["a comparator that agrees", testCase(`${priced}<comparator service="shop:judge"/>`, six), "passed"],
  [
    "a comparator that does not",
    testCase(`${priced}<comparator service="shop:judge"/>`, '<file filename="data/in.xml"/>'),
    "shop:judge: no good",
  ],
  [
    "a comparator in Java",
    testCase(`${priced}<comparator class="a.B"/>`, six),
    "a Java class is not supported",
  ],
  [
    "a mock factory",
    testCase(mock('<factory class="a.B"/>'), six),
    "<factory> is not supported inside <mock>",
  ],
  ["a missing file", testCase(priced, '<file filename="data/gone.xml"/>'), "there is no file data/gone.xml"],
  ["malformed XML", "<webMethodsTestCase>", "malformed XML"],
])("a WmTestSuite case with %s", async (_, one, verdict) => {
  expect(await verdicts(project(suiteOf(one)))).toEqual([expect.stringContaining(verdict)]);
});

test("a mock ends with its case, unless its lifetime is the suite", async () => {
  const lasting = priced.replace("name", 'lifetime="suite" name');
  const suite = suiteOf(testCase(priced, six), testCase("", six), testCase(lasting, six), testCase("", six));
  expect(await verdicts(project(suite))).toEqual([
    "passed",
    expect.stringContaining("no service named"),
    "passed",
    "passed",
  ]);
});

test("a suite is found in UTF-16", async () => {
  expect(await verdicts(project(Buffer.from(`\uFEFF${suiteOf(testCase(priced, six))}`, "utf16le")))).toEqual([
    "passed",
  ]);
});
