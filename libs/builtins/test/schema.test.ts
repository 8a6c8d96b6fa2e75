import { catalogCapability } from "@millrace/contracts";
import { formatValuesXml, parseXml } from "@millrace/documents";
import { Capabilities } from "@millrace/flow";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { recordFromPlain } from "@millrace/values";
import { expect, test } from "vitest";
import { invoke } from "./support/invoke.ts";

const XS = "http://www.w3.org/2001/XMLSchema";
const builtIn = (ncName) => ({
  contentType: "1",
  internalType: "reference",
  targetNames: [{ xmlns: XS, ncName }],
});
const one = (ncName, more) => ({ modelType: "simple", symbol: { ncName }, ...more });
const group = (modelType, children, more) => ({ modelType, children, ...more });

/** An order has an id, then a note or a memo, then lines; a line has a sku and a qty in any order. */
function schemaIn(xmlns) {
  const typed = (name, ncName) => ({
    name,
    type: { internalType: "reference", targetName: { xmlns, ncName } },
  });
  const order = {
    name: "Order",
    attributes: [{ name: "date", required: "true", type: builtIn("date") }],
    elements: [
      typed("id", "Id"),
      typed("line", "Line"),
      { name: "note", nillable: "true", type: builtIn("string") },
    ],
    contentModel: group("sequence", [
      one("id"),
      group("choice", [one("note"), one("memo")], { minOccurs: "0" }),
      one("line", { maxOccurs: "*" }),
    ]),
  };
  const line = {
    name: "Line",
    elements: [{ name: "qty", type: builtIn("positiveInteger") }],
    contentModel: group("all", [one("sku"), one("qty")]),
  };
  const id = { name: "Id", contentType: "1", pattern: { pattern: ["[0-9]{3}"] } };
  const schema = {
    targetNamespace: xmlns,
    elements: { table: [typed("order", "Order")] },
    types: { table: [order, line, id] },
  };
  return formatValuesXml(recordFromPlain({ schema }));
}

const files = {
  "ns/t/plain/node.ndf": schemaIn(undefined),
  "ns/t/qualified/node.ndf": schemaIn("urn:shop"),
  "ns/t/Order.yaml": "fields: {order: {id: string, line: [{qty: integer}]}}",
};
const catalog = createCatalog([openPackage("T", memoryFiles("T", new Map(Object.entries(files))))]);
const options = {
  records: { "t:Order": catalog.record("t:Order") },
  environment: { capabilities: new Capabilities().provide(catalogCapability, catalog) },
};
const validate = (object, conformsTo, more) =>
  invoke("pub.schema:validate", { object, conformsTo, maxErrors: "-1", ...more }, options);
const messagesOf = ({ errors }) => (errors ?? []).map(({ errorMessage }) => errorMessage);

const LINE = "<line><qty> 2 </qty><sku/></line>";
const order = (content, attributes = 'date="2024-02-29"') =>
  parseXml(`<order ${attributes}>${content}</order>`);

test.each([
  [`<id>007</id><memo/>${LINE}${LINE}`, []],
  [`<id>007</id><note xmlns:x="${XS}-instance" x:nil="true"/>${LINE}`, []],
  ["<id>007</id>", ["/order should go on with note or memo or line, but ends"]],
  [`<id>007</id><note/><memo/>${LINE}`, ["/order should go on with line, but has memo"]],
  [`<id>7</id>${LINE}stray`, ["/order must not hold text", "/order/id[0] must match [0-9]{3}"]],
  [`<id><b/></id>${LINE}`, ["/order/id[0] must hold only text"]],
  [
    `<id>007</id>${LINE}<line><qty>0</qty></line>`,
    [
      "/order/line[1] should go on with sku, but ends",
      "/order/line[1]/qty[0] is not a valid positiveInteger",
    ],
  ],
])("a stored schema judges %s", async (content, want) => {
  const result = await validate(order(content), "t:plain");
  expect([result.isValid, messagesOf(result)]).toEqual([String(want.length === 0), want]);
});

test("XML with a namespace finds its own schema, which checks attributes", async () => {
  expect(messagesOf(await validate(order(`<id>007</id>${LINE}`, 'xmlns="urn:shop" rush="1"')))).toEqual([
    "/order/@rush is not declared",
    "/order/@date is required but missing",
  ]);
  expect(messagesOf(await validate(order("", 'xmlns="urn:other"')))[0]).toContain("not an element that");
});

test("a record, a node and the pipeline are checked against a record definition", async () => {
  const record = { order: { line: [{ qty: "two" }] } };
  const want = ["/order/id is required but missing", "/order/line[0]/qty is not a valid integer"];
  expect(messagesOf(await validate(record, "t:Order"))).toEqual(want);
  expect(messagesOf(await validate(order("<line><qty>two</qty></line>"), "t:Order"))).toEqual(want);
  expect(messagesOf(await validate(record, "t:Order", { ignoreContent: "true" }))).toEqual([want[0]]);
  const pipeline = await invoke("pub.schema:validatePipeline", { ...record, conformsTo: "t:Order" }, options);
  expect(messagesOf(pipeline)).toEqual([want[0]]);
});

test.each([
  [{}, "t:Order", { failIfInvalid: "true" }, "validation failed: /order is required"],
  [{}, "t:None", {}, "t:None does not exist"],
  [order(""), "t:None", {}, 'no schema or record definition named "t:None"'],
])("failure %#", async (object, conformsTo, more, message) => {
  await expect(validate(object, conformsTo, more)).rejects.toThrow(message);
});
