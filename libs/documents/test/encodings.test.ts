import { ByteStream, recordToPlain } from "@millrace/values";
import { expect, test } from "vitest";
import {
  decodeText,
  encodeText,
  iterateNodes,
  nodeToRecord,
  parseDocument,
  StreamedDocument,
} from "../src/index.ts";

const body = "<order><buyer>Müller\n€ 5</buyer></order>";
const declared = (charset) => `<?xml version="1.0" encoding="${charset}"?>\n${body}`;
const utf16le = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a UTF-8 mark", Buffer.from(`\ufeff${declared("utf-8")}`)],
  ["UTF-16LE", utf16le(`\ufeff${declared("UTF-16")}`)],
  ["UTF-16BE", utf16le(`\ufeff${declared("UTF-16")}`).swap16()],
  ["UTF-16 without a mark", utf16le(declared("UTF-16"))],
  ["UTF-32", encodeText(body, "utf-32")],
  ["UTF-8 that still says UTF-16", Buffer.from(declared("UTF-16"))],
  ["a declared code page", encodeText(declared("Windows-1252"), "cp1252")],
  ["Java's name for a code page", encodeText(declared("ISO8859_15"), "iso-8859-15")],
  ["a charset in the header", encodeText(body, "cp1252"), "windows-1252"],
  ["a header that outranks the declaration", encodeText(declared("UTF-8"), "cp1252"), "cp1252"],
  ["a mark that outranks the header", Buffer.from(`\ufeff${body}`), "iso-8859-1"],
  ["a header that says UTF-8 out of habit", encodeText(declared("cp1252"), "cp1252"), "UTF-8"],
  ["CRLF", Buffer.from(declared("UTF-8").replaceAll("\n", "\r\n"))],
  ["white space before the declaration", encodeText(`\r\n  ${declared("cp1252")}\r\n`, "cp1252")],
  [
    "CDATA and comments",
    Buffer.from("<!--a--><order><buyer>M<!--b--><![CDATA[üller\n]]>&#8364; 5</buyer></order>"),
  ],
  ["a prefix", Buffer.from(body.replace(/<(\/?)/g, "<$1x:").replace(">", ' xmlns:x="urn:o">'))],
])("%s gives the same as a clean document, whole and streamed", async (_, bytes, charset = undefined) => {
  const namespaces = new Map([["", "urn:o"]]);
  const { order } = recordToPlain(nodeToRecord(parseDocument(bytes, { charset }), { namespaces }));
  expect(order).toEqual({ buyer: "Müller\n€ 5" });
  const streamed = new StreamedDocument(new ByteStream(bytes), { charset });
  const nodes = await iterateNodes(streamed, { movingWindow: true });
  expect((await nodes.next()).text).toBe(order.buyer);
});

test.each([
  ["Shift_JIS", "小麦"],
  ["EUC-KR", "밀가루"],
  ["GB2312", "面粉"],
  ["KOI8-R", "мука"],
  ["IBM437", "Müller"],
])("a document may declare %s", (charset, word) => {
  expect(
    parseDocument(encodeText(`<?xml version='1.0' encoding='${charset}'?><a>${word}</a>`, charset)).text,
  ).toBe(word);
});

test.each([
  ["<meta charset=koi8-r><p>мука", "koi8-r"],
  ['<meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-1"><p>€', "cp1252"],
  ["<html><p>€", "cp1252"],
  ["<html><p>€", "utf-8"],
])("the page %s in %s is read as a browser reads it", (page, charset) => {
  expect(parseDocument(encodeText(page, charset)).text).toBe(page.split("<p>")[1]);
});

test.each([
  ["xml", "<a>\nMüller</a>", undefined, "line 2, column 2: the encoding is ambiguous"],
  ["json", '{"a":"ü"}', undefined, "line 1, column 7: the encoding is ambiguous"],
  ["text", "ü", undefined, "the encoding is ambiguous"],
  [
    "xml",
    '<?xml version="1.0" encoding="UTF-8"?><a>ü</a>',
    undefined,
    "declared as UTF-8, but has bytes that are not",
  ],
  ["xml", "<a>ü</a>", "us-ascii", "declared as US-ASCII"],
  [
    "xml",
    '<?xml version="1.0" encoding="rye"?><a/>',
    undefined,
    'the character encoding "rye" is not supported',
  ],
])("Latin-1 bytes of the %s %j are refused", (kind, text, charset, message) => {
  expect(() => decodeText(Buffer.from(text, "latin1"), { kind, charset })).toThrow(message);
});
