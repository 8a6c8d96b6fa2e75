import { documentRevivers, parseDocument } from "@millrace/documents";
import { decodeBinary, encodeBinary } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { invoke, invokeForRecord } from "./support/invoke.ts";

const order = parseDocument(
  '<order xmlns:p="urn:price"><item><sku>A</sku><p:net>4</p:net></item><item><sku> B </sku></item></order>',
);

describe.each(["pub.web:queryDocument", "pub.xml:queryXMLNode"])("%s", (service) => {
  const query = async (field, more = {}) =>
    (await invoke(service, { node: order, fields: [{ name: "x", ...field }], ...more })).x;

  test.each([
    ["String", "XQL", "//sku", "A"],
    ["String[]", "XQL", "//sku", ["A", "B"]],
    ["String[]", "XQL", "//gone", null],
    ["String[][]", "XQL", "//sku", [["A"], ["B"]]],
    ["String", "WQL", "doc.sku[1]", " B "],
    ["String[]", "WQL", "doc.sku[0].text", ["A"]],
    ["String[]", "WQL", "doc.item[].p:net[0].text", ["4", null]],
    ["String[]", "WQL", "doc.item[].?[].text", ["A", "4", " B "]],
    ["String[][]", "WQL", "doc.item[].?[].text", [["A", "4"], [" B "]]],
    ["Object", "XQL", "//sku/text()", "A"],
  ])("gives a %s for the %s %s", async (resultType, queryType, text, want) => {
    expect(await query({ resultType, queryType, query: text })).toEqual(want);
  });

  test("gives nodes as objects", async () => {
    const fields = [{ name: "x", resultType: "Object[]", query: "//item" }];
    expect((await invokeForRecord(service, { node: order, fields })).get("x").items).toEqual(
      order.root.elements,
    );
  });

  test("runs nested fields on each node, and groups those under a field without a query", async () => {
    const price = {
      name: "price",
      resultType: "Record",
      fields: [{ name: "net", query: "/mine:net/text()" }],
    };
    const field = {
      resultType: "Record[]",
      query: "doc.item[]",
      fields: [{ name: "sku", query: "//sku" }, price],
    };
    expect(await query(field, { nsDecls: [["mine", "urn:price"]] })).toEqual([
      { sku: "A", price: { net: "4" } },
      { sku: "B", price: { net: null } },
    ]);
  });

  test("takes the guide's spelling of the keys", async () => {
    const fields = [
      { Name: "x", resultType: "Record", query: "//item", Fields: [{ Name: "sku", query: "sku" }] },
    ];
    expect((await invoke(service, { node: order, fields })).x).toEqual({ sku: "A" });
  });

  test("onnull passes what it demands", async () => {
    expect(await query({ query: "//sku", onnull: "fail" })).toBe("A");
    expect(await query({ query: "//gone", onnull: "succeed" })).toBe(null);
  });

  test.each([
    [{ query: "//gone", onnull: "fail" }, "the query for x gave null"],
    [{ query: "//sku", onnull: "succeed" }, "the query for x gave a result"],
    [{ query: "" }, "x has no query"],
    [{ query: "//sku[", queryType: "XQL" }, 'x: bad XQL query "//sku[" at position 7'],
    [{ query: "//sku", resultType: "Number" }, "resultType must be one of"],
    [{ query: "//sku/text()", resultType: "Record", fields: [{ name: "y", query: "." }] }, "must give nodes"],
    [
      { query: "//sku", resultType: "Object", fields: [{ name: "y", query: "." }] },
      "must be Record or Record[]",
    ],
  ])("refuses %j", (field, message) => expect(query(field)).rejects.toThrow(message));
});

describe("pub.web:createRegions", () => {
  const page = parseDocument(
    "<html><p>0<h2>Tea</h2><p>1<div><p>2</p><h2>Coffee</h2><p>3</p></div><h2>Cocoa</h2><p>4",
  );
  const cut = async (region) =>
    (await invokeForRecord("pub.web:createRegions", { node: page, regions: [{ name: "r", ...region }] })).get(
      "r",
    );
  const texts = async (node, query) =>
    (await invoke("pub.web:queryDocument", { node, fields: [{ name: "x", resultType: "String[]", query }] }))
      .x;
  const edge = (query, include = "true") => ({ queryType: "WQL", query, include });

  test.each([
    [{ start: edge("doc.h2[0]", "true"), end: edge("doc.h2[1]", "true") }, ["Tea", "1", "2", "Coffee"]],
    [{ start: edge("doc.h2[0]", "false"), end: edge("doc.h2[1]", "false") }, ["1", "2"]],
    [{ start: edge("doc.h2[1]", "false"), end: edge("doc.h2[]", "false") }, ["3"]],
    [{ start: edge("doc.h2[2]", "true") }, ["Cocoa", "4"]],
    [{ end: { queryType: "XQL", query: "//h2", include: "false" } }, ["0"]],
    [{ start: edge("doc.div[0]", "true"), end: edge("doc.div[0]", "true") }, ["2", "Coffee", "3"]],
  ])("%j", async (definition, want) => {
    const region = await cut(definition);
    expect(await texts(region, "doc.p|h2[].text")).toEqual(want);
    expect(await texts(region, "//p | //h2")).toEqual(want);
    expect(await texts(decodeBinary(encodeBinary(region), documentRevivers), "doc.p|h2[].text")).toEqual(
      want,
    );
  });

  test("a region that ends before it starts is null", async () => {
    const backwards = { start: edge("doc.h2[1]"), end: edge("doc.h2[0]") };
    expect(await cut(backwards)).toBe(null);
    await expect(cut({ ...backwards, onnull: "fail" })).rejects.toThrow("gave null");
  });
});
