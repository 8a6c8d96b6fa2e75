import { defaultLimits } from "@millrace/core";
import { dialects } from "@millrace/flow";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { expect, test } from "vitest";
import {
  errorRecord,
  FORM_TYPE,
  formatPipeline,
  formats,
  negotiate,
  problemFromRecord,
  readRequest,
  statusOf,
} from "../src/index.ts";

async function read({ query, body, contentType }, dialect = "modern") {
  const content = { query, body: body && { bytes: Buffer.from(body), contentType } };
  return recordToPlain(await readRequest(content, { dialect: dialects[dialect], limits: defaultLimits }));
}

test("a field also arrives as a list: always in classic, and in modern when it repeats", async () => {
  const query = "sku=A1&year=1998&year=1999";
  const repeated = { sku: "A1", year: "1998", yearList: ["1998", "1999"] };
  expect(await read({ query }, "modern")).toEqual(repeated);
  expect(await read({ query }, "classic")).toEqual({ ...repeated, skuList: ["A1"] });
});

test.each([
  { does: "UTF-8 in a query", request: { query: "name=M%C3%BCller+%26+Co" } },
  {
    does: "a form in a declared charset",
    request: { body: "name=M%FCller+%26+Co", contentType: `${FORM_TYPE}; charset=ISO-8859-1` },
  },
  {
    does: "JSON with a byte-order mark",
    request: { body: '\ufeff{"name":"Müller & Co"}', contentType: "Application/JSON" },
  },
  {
    does: "JSON in UTF-16",
    request: {
      body: Buffer.from('\ufeff{"name":"Müller & Co"}', "utf16le"),
      contentType: "application/json",
    },
  },
  {
    does: "JSON sent as curl's default type",
    request: { body: ' {"name":"Müller & Co"}', contentType: FORM_TYPE },
  },
])("reads $does", async ({ request }) => {
  expect(await read(request)).toEqual({ name: "Müller & Co" });
});

test.each([
  { body: "<PO>é</PO>", contentType: "application/soap+xml" },
  { body: Buffer.from("<PO>é</PO>", "latin1"), contentType: 'text/xml; charset="iso-8859-1"' },
  { body: "$xmldata=%3CPO%3E%C3%A9%3C/PO%3E", contentType: FORM_TYPE },
])("XML as $contentType arrives as node", async (request) => {
  const { node, ...rest } = await read(request);
  expect([node.root.text, rest]).toEqual(["é", {}]);
});

test("multipart fields and files become variables", async () => {
  const form = new FormData();
  form.append("note", "é".repeat(2_000_000));
  form.append("order", new Blob(["a,b"], { type: "text/csv" }), "order.csv");
  form.append("scan", new Blob([Uint8Array.of(0, 255)]), "scan.bin");
  const sent = new Response(form);
  const pipeline = await read({ contentType: sent.headers.get("content-type"), body: await sent.bytes() });
  expect([pipeline.note.length, pipeline.order, [...pipeline.scan]]).toEqual([2_000_000, "a,b", [0, 255]]);
  expect(pipeline.$files[0]).toEqual({ field: "order", filename: "order.csv", contentType: "text/csv" });
});

test.each([
  [{ body: "x", contentType: "text/plain" }, "contentStream"],
  [{ body: "x", contentType: "application/x-wmflatfile" }, "ffdata"],
  [{ body: "[1]", contentType: "application/json" }, "$rootArray"],
  [{ body: "<not parsed", contentType: "text/xml", query: "xmlFormat=bytes" }, "xmlBytes"],
])("%j gives %s", async (request, name) => {
  expect(Object.keys(await read(request))).toContain(name);
});

test.each([
  [{ body: '{\n"a": }', contentType: "application/json" }, "line 2, column 6"],
  [{ body: "7", contentType: "application/json" }, "must be an object or an array"],
  [{ query: "name=M%FCller" }, "in the field name"],
  [
    { body: "--x\r\nbroken", contentType: "multipart/form-data; boundary=x" },
    "cannot read the multipart body",
  ],
])("%j is bad input", async (request, message) => {
  await expect(read(request)).rejects.toMatchObject({
    message: expect.stringContaining(message),
    problem: { code: "BAD_INPUT" },
  });
});

test.each([
  ["application/json", "text/xml", "application/json"],
  ["text/html;q=0.2, application/xml;q=0.9", undefined, "application/xml"],
  ["text/html,application/xml;q=0.9,*/*;q=0.8", "application/json", "text/html"],
  ["text/*", undefined, "text/xml"],
  ["*/*", "application/json; charset=utf-8", "application/json"],
  ["image/png, */*;q=0.1", "text/xml", "text/xml"],
  [undefined, FORM_TYPE, undefined],
])("Accept %s on a request of %s gets %s", (accept, requestType, type) => {
  expect(negotiate(accept, requestType)?.type).toBe(type);
});

test("users' text stays text in the HTML table", () => {
  expect(formatPipeline(recordFromPlain({ "<b>": ["<script>"] }), formats.html, "<u>")).not.toMatch(
    /<(b|script|u)>/,
  );
});

test("a problem inside a running service is a 500 and survives the error reply", () => {
  const problem = {
    code: "UNKNOWN_SERVICE",
    message: "m",
    errorType: "a.B",
    service: "a:b",
    step: "/1",
    retryable: true,
  };
  expect([statusOf(problem), statusOf({ code: "UNKNOWN_SERVICE" })]).toEqual([500, 404]);
  expect(problemFromRecord(errorRecord(problem))).toEqual(problem);
});
