import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { StreamedDocument } from "@millrace/documents";
import { listening } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";
import { failureOf, startConnectors } from "./support/harness.ts";

const worker = startConnectors({ MILLRACE_MAX_TRANSFER_BYTES: "10000" });
afterAll(() => worker[Symbol.asyncDispose]());

async function load({
  body,
  type = "text/xml",
  status = 200,
  headers,
  input,
  service = "pub.web:loadDocument",
}) {
  await using server = await listening(
    createServer((_, response) => response.writeHead(status, { "Content-Type": type, ...headers }).end(body)),
  );
  return (await worker.invoke(service, { url: `http://127.0.0.1:${server.port}/`, ...input })).node;
}

const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  { does: "XML", body: "<a>é</a>" },
  { does: "XML under its later name", body: "<a>é</a>", service: "pub.xml:loadXMLNode" },
  { does: "the header's charset", body: latin1("<a>é</a>"), type: 'text/xml; Charset="ISO-8859-1"' },
  { does: "the declared encoding", body: latin1('<?xml version="1.0" encoding="iso-8859-1"?><a>é</a>') },
  { does: "a byte-order mark", body: Buffer.from("\ufeff<a>é</a>", "utf16le") },
  {
    does: "the flow's encoding first",
    body: latin1("<a>é</a>"),
    type: "text/xml;charset=utf-8",
    input: { encoding: "Cp1252" },
  },
  { does: "a compressed reply", body: gzipSync("<a>é</a>"), headers: { "Content-Encoding": "gzip" } },
  { does: "careless HTML", body: "<p>é<br>&nbsp", type: "text/html; charset=utf-8" },
  { does: "plain text", body: "é", type: "text/plain" },
  { does: "an error page", body: "<fault>é</fault>", status: 500 },
])("reads $does", async (reply) => expect((await load(reply)).source).toContain("é"));

test.each([
  [{ body: "<a>\n<b></a>" }, /2:\d+|line 2/, false],
  [{ body: "" }, /expected the root element/, false],
  [{ body: "<a/>", headers: { "Content-Encoding": "gzip" } }, /gzip content that cannot be read/, false],
  [{ body: "<p><br></p>", type: "text/html", input: { isXML: "true" } }, /br/, false],
  [{ status: 404, input: { failOnHTTPError: "true" } }, /answered 404/, false],
  [{ status: 503, input: { failOnHTTPError: "true" } }, /answered 503/, true],
])("%j fails", async (reply, words, isTransient) => {
  const { message, retryable, at } = await failureOf(load(reply));
  expect(`line ${at?.line}: ${message}`).toMatch(words);
  expect(retryable).toBe(isTransient);
});

test("the size limit counts what a compressed reply becomes", async () => {
  const reply = { body: gzipSync(" ".repeat(20_000)), headers: { "Content-Encoding": "gzip" } };
  await expect(load(reply)).rejects.toThrow("limit of 10000 bytes");
});

test("loadAs stream leaves the document unparsed, for an iterator", async () => {
  expect(await load({ body: "<a><b>", input: { loadAs: "stream" } })).toBeInstanceOf(StreamedDocument);
});
