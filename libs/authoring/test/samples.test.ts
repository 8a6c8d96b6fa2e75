import { describe, expect, test } from "vitest";
import { queryFlow } from "../src/samples/query-flow.ts";
import { entriesOf, recordedRequests } from "../src/samples/recording.ts";
import { replayOf } from "../src/samples/replay.ts";
import { decodeSample, readSample, runQuery, suggestQueries } from "../src/samples/sample.ts";

const ORDER =
  '<o:order xmlns:o="urn:o" id="7"><line><sku>A</sku></line><line><sku unit-size="9">B</sku></line></o:order>';
const PAGE = "<html><script>x()</script><table><tr><td>Rye<td><b>4</b><tr><td>Oats<td><b>5</b></table>";

describe.each(["WQL", "XQL"] as const)("%s", (language) => {
  test.each([ORDER, PAGE])("a click on any value of %s gives a query for that value", (text) => {
    const valued = [...readSample({ text }).nodes.entries()].filter(([, node]) => node.text !== "");
    expect(valued).toHaveLength(4);
    for (const [node, clicked] of valued) {
      const [exact] = suggestQueries({ text, node, language });
      expect(runQuery({ text, ...exact }).values).toEqual([clicked.text]);
    }
  });

  test("a cell suggests its row and its column", () => {
    const node = readSample({ text: PAGE }).nodes.findIndex(({ text }) => text === "Rye");
    const lists = suggestQueries({ text: PAGE, node, language }).filter(({ isList }) => isList);
    expect(lists.map((one) => [one.means, runQuery({ text: PAGE, ...one }).values])).toEqual([
      ["Of every td", ["Rye", "4"]],
      ["Of every tr", ["Rye", "Oats"]],
    ]);
  });
});

test.each([
  ["a UTF-16 mark", Buffer.from("\uFEFF<a>é</a>", "utf16le")],
  ["an XML declaration", Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', "latin1")],
  ["a meta tag", Buffer.from('<HTML><META CHARSET="windows-1252">é', "latin1")],
])("a sample is decoded by %s", (_, bytes) => {
  expect(readSample({ text: decodeSample(bytes) }).nodes.map(({ text }) => text)).toContain("é");
});

const harOf = (...entries: object[]): string => JSON.stringify({ log: { entries } });
const got = (path: string, response: object) => ({
  request: { method: "GET", url: `http://shop.test${path}` },
  response,
});

test("a recording suggests pages, and shows for a redirect where it led", () => {
  const page = { mimeType: "text/html; charset=iso-8859-1", encoding: "base64", text: btoa("<p>é") };
  const har = harOf(
    got("/", { status: 302, headers: [{ name: "Location", value: "home" }] }),
    got("/home", { status: "200", content: page }),
    got("/logo", { status: 200, content: { mimeType: "image/svg+xml", text: "<svg/>" } }),
    got("/gone", { status: 404, content: { mimeType: "text/html" } }),
  );
  const requests = recordedRequests(`\uFEFF${har}`);
  expect(requests.map(({ isSuggested }) => isSuggested)).toEqual([true, false, false, false]);
  expect(requests[0]?.response).toBe("<p>é");
});

const replay = (request: object) =>
  replayOf(entriesOf(harOf({ request: { method: "GET", url: "http://shop.test/a", ...request } }))[0]);

test.each([
  {
    does: "repeats a name",
    request: { url: "http://u:p@shop.test/a?x=1&x=2#top" },
    want: { url: "http://shop.test/a", form: [{ name: "x", values: ["1", "2"] }] },
  },
  {
    does: "keeps a query that is not UTF-8",
    request: { url: "http://shop.test/a?x=%E9" },
    want: { url: "http://shop.test/a?x=%E9" },
  },
  {
    does: "keeps a body that is no form",
    request: { method: "put", postData: { mimeType: "text/xml", text: "<a/>" } },
    want: { url: "http://shop.test/a", method: "put", body: { type: "text/xml", text: "<a/>" } },
  },
])("a replayed request $does", ({ request, want }) => {
  expect(replay(request)).toEqual(want);
});

const named = (...names: string[]) =>
  queryFlow({
    from: "sample",
    queries: names.map((name) => ({ name, language: "XQL", query: "/a", isList: false })),
  });

test.each([
  ["it is not JSON", () => recordedRequests("<a/>")],
  ["log/entries/0/request is missing", () => recordedRequests(harOf({}))],
  [
    "multipart upload",
    () => replay({ method: "POST", postData: { mimeType: "multipart/form-data", text: "x" } }),
  ],
  ["lacks the body", () => replay({ method: "POST", bodySize: 9 })],
  ["not an http or https URL", () => replay({ url: "data:text/html,x" })],
  ['two queries are named "a"', () => named("a", "a")],
  ['"node" is an input', () => named("node")],
])("refuses with: %s", (message, attempt) => {
  expect(attempt).toThrow(message);
});
