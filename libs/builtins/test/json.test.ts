import { ByteStream, DataRecord, JavaNumber } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Hashtable } from "../src/hashtable/index.ts";
import { Vector } from "../src/list/vector.ts";
import { invoke, invokeForRecord } from "./support/invoke.ts";

const number = (type, text) => new JavaNumber(type, text);
const declared = (name, type, more = {}) => ({ name, type, dimension: 0, optional: true, ...more });
const records = {
  "t:Order": {
    fields: [
      declared("id", "string", { optional: false }),
      declared("qty", "object", { javaClass: "java.lang.Integer" }),
      declared("gift", "object", { javaClass: "java.lang.Boolean" }),
      declared("due", "object", { javaClass: "java.util.Date" }),
      declared("lines", "record", { dimension: 1, fields: [declared("sku", "string")] }),
    ],
  },
};
const read = async (jsonString, options = {}) =>
  (await invoke("pub.json:jsonStringToDocument", { jsonString, ...options }, { records })).document;
const readAny = async (jsonData, options = {}) =>
  (await invoke("pub.json:jsonToDocument", { jsonData, ...options }, { records })).document;
const write = async (document, options = {}) =>
  (await invoke("pub.json:documentToJSONString", { document, ...options }, { records })).jsonString;

test.each([
  ["12345678901234567890", {}, number("BigInteger", "12345678901234567890")],
  ["0.12345678901234567890123", {}, number("BigDecimal", "0.12345678901234567890123")],
  ["7", { decodeIntegerAsLong: "false" }, number("Integer", "7")],
  ["0.1", { decodeRealAsDouble: "false" }, number("Float", "0.1")],
  ["null", {}, null],
  [String.raw`"a\n\\n\"\u00e9"`, { unescapeSpecialChars: "false" }, String.raw`a\n\\n\"é`],
])("jsonStringToDocument reads %s with %o", async (json, options, want) => {
  expect(await read(json, options)).toEqual({ $rootValue: want });
});

test("empty text and, if asked, a null root give an empty record", async () => {
  expect([await read(" "), await read("null", { decodeNullRootAsEmpty: "true" })]).toEqual([{}, {}]);
});

test("Auto takes the narrowest type that loses nothing", async () => {
  const options = { decodeIntegerAs: "Auto", decodeDecimalAs: "Auto" };
  const { $rootArray } = await readAny("[1, 3000000000, 1e0, 0.123456789012, 99999999999999999999]", options);
  expect($rootArray.map(({ type }) => type)).toEqual(["Integer", "Long", "Float", "Double", "BigInteger"]);
});

test("numbers read as text make string lists and tables", async () => {
  const pipeline = await invokeForRecord("pub.json:jsonToDocument", {
    jsonData: '{"a":[1,true],"b":[[1],[2]]}',
  });
  expect([...pipeline.get("document")].map(([, list]) => list.of)).toEqual(["string", "strings"]);
});

test.each(["utf8", "utf16le"])("a stream in %s with a byte order mark is read", async (encoding) => {
  const jsonStream = new ByteStream(Buffer.from('\uFEFF{"to":"Köln"}', encoding));
  expect((await invoke("pub.json:jsonStreamToDocument", { jsonStream })).document).toEqual({ to: "Köln" });
});

test("a record definition converts values and dimensions, and keeps other members", async () => {
  const json = '{"id":1.50,"qty":"2","gift":"true","due":"2024-02-29T00:00:00Z","lines":{"sku":7},"x":1}';
  expect(await read(json, { jsonDocumentTypeName: "t:Order" })).toEqual({
    id: "1.50",
    qty: number("Integer", "2"),
    gift: true,
    due: new Date("2024-02-29T00:00:00Z"),
    lines: [{ sku: "7" }],
    x: number("Long", "1"),
  });
  expect(await write({ id: 7, qty: "2", gift: "false" }, { jsonDocumentTypeName: "t:Order" })).toBe(
    '{"id":"7","qty":2,"gift":false}',
  );
});

test.each([
  ['{"id":1}', { jsonDocumentTypeName: "t:Order" }, "/id is declared as a string, but is the number 1"],
  ['{"id":"1","qty":2.5}', { jsonDocumentTypeName: "t:Order" }, "/qty is declared as a java.lang.Integer"],
  ["{}", { jsonDocumentTypeName: "t:Order" }, "/id is required"],
  ["{}", { jsonDocumentTypeName: "t:None" }, "t:None does not exist"],
  ["{}", {}, "strict needs a jsonDocumentTypeName"],
])("strict reading refuses %s with %o", async (json, options, message) => {
  await expect(read(json, { ...options, strict: "true" })).rejects.toThrow(message);
});

test("jsonToDocument holds the data to its document type", async () => {
  const options = { documentTypeName: "t:Order" };
  expect(await readAny('{"qty":1e2,"x":1}', options)).toEqual({ qty: number("Integer", "100"), x: "1" });
  await expect(readAny('{"lines":[{"sku":1}]}', options)).rejects.toThrow("/lines[0]/sku is declared");
});

test.each([
  ["long", "1212491130000"],
  ["ISO8601", '"2008-06-03T11:05:30.000Z"'],
  ["ISO_INSTANT", '"2008-06-03T11:05:30Z"'],
  ["RFC_1123_DATE_TIME", '"Tue, 3 Jun 2008 11:05:30 GMT"'],
  ["MM/yyyy", '"06/2008"'],
])("a date is written as %s", async (encodeDateAs, want) => {
  expect(await write({ $rootValue: new Date(1212491130000) }, { encodeDateAs })).toBe(want);
});

test("hashtables and vectors are written as objects and arrays", async () => {
  expect(await write({ h: new Hashtable([["k", "v"]]), v: new Vector(["a"]) })).toBe(
    '{"h":{"k":"v"},"v":["a"]}',
  );
});

test("a record that contains itself is refused", async () => {
  const document = new DataRecord();
  document.set("self", document);
  await expect(invokeForRecord("pub.json:documentToJSONString", { document })).rejects.toThrow(
    "nesting limit",
  );
});

test("whatever is read is written back with the same meaning", async () => {
  await fc.assert(
    fc.asyncProperty(fc.json(), fc.boolean(), async (json, prettyPrint) => {
      const parsed = await invokeForRecord("pub.json:jsonStringToDocument", { jsonString: json });
      const input = { document: parsed.get("document"), prettyPrint };
      const written = await invokeForRecord("pub.json:documentToJSONString", input);
      expect(JSON.parse(written.get("jsonString"))).toEqual(JSON.parse(json));
    }),
  );
});
