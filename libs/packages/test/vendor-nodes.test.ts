import { recordToPlain } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { createCatalog, decodeBinaryIData, type FlowNode } from "../src/index.ts";
import { flowNdf, flowXml, packageOf, problemsOf, value, values, xmlNode } from "./support/packages.ts";

const field = (name: string, type: string, dimension = 0, more = "") =>
  `<record>${value("node_type", "record")}${value("field_name", name)}${value("field_type", type)}${value("field_dim", `${dimension}`)}${more}</record>`;
const fields = (...items: string[]) =>
  `${value("field_type", "record")}<array name="rec_fields" type="record" depth="1">${items.join("")}</array>`;
const signature = (input: string) =>
  `<record name="svc_sig"><record name="sig_in">${input}</record></record>`;
const flow = (definition: string) => xmlNode(flowXml(""), flowNdf(definition)) as FlowNode;

test("names nodes by their folders, and passes over litter", () => {
  const shop = packageOf({
    "ns/shop/order/total/node.ndf": flowNdf(value("node_nsName", "old.name:total")),
    "ns/shop/order/total/flow.xml": flowXml(""),
    "ns/shop/order/total/flow.xml.bak": "junk",
    "ns/shop/order/total/node.ndf.bak": "junk",
    "ns/shop/leftover/flow.xml": flowXml(""),
    "ns/shop/node.idf": "<Values/>",
    "ns/shop/.DS_Store": "junk",
    "ns/shop/._x.yaml": "junk",
    "ns/shop/Desktop_.ini": "junk",
    "ns/shop/pdt.proto": "junk",
    "ns/shop/total.test.yaml": "tests: []",
    "ns/shop/api/node.ndf": values(value("node_type", "restDescriptor")),
    "ns/shop/api/openapi.yaml": "openapi: 3.0.0",
    "ns/shop/api/onText.yaml": "steps: []",
    "ns/top/node.ndf": values(`<record name="record">${fields()}</record>`),
  });
  expect(shop.nodeNames().toSorted()).toEqual(["shop.api:onText", "shop.order:total", "shop:api", "top"]);
  expect(shop.node("shop.order:total")).toMatchObject({
    kind: "flow",
    name: "shop.order:total",
    dialect: "modern",
  });
  expect(shop.problems).toEqual([]);
});

test.each([
  { definition: value("svc_type", "java"), want: { kind: "java" } },
  { definition: value("svc_type", "spec"), want: { kind: "specification" } },
  {
    definition: value("svc_type", "AdapterService") + value("node_type", "other"),
    want: { kind: "adapter" },
  },
  {
    definition: value("svc_type", "xsltservice"),
    want: { kind: "other", type: "xsltservice", isService: true },
  },
  {
    definition: value("node_type", "webMethods/trigger"),
    want: { kind: "other", type: "webMethods/trigger" },
  },
  {
    definition: `<record name="record">${fields()}<record name="eventDescription"/></record>`,
    want: { kind: "record", publishable: true },
  },
  { definition: '<record name="schema"/>', want: { kind: "other", type: "schema" } },
])("tells $want by node.ndf, whatever stale flow.xml lies beside it", ({ definition, want }) => {
  expect(xmlNode("not XML", values(definition))).toMatchObject(want);
});

test("one bad node leaves the others alone, and says what it was", () => {
  const shop = packageOf({
    "ns/t/empty/node.ndf": flowNdf(),
    "ns/t/torn/node.ndf": "<Values><value",
    "ns/t/torn/flow.xml": flowXml(""),
    "ns/t/good/node.ndf": flowNdf(),
    "ns/t/good/flow.xml": flowXml(""),
  });
  expect(problemsOf(shop.node("t:empty"))).toEqual([
    expect.stringContaining("ns/t/empty/flow.xml is missing"),
  ]);
  expect(shop.node("t:torn")).toMatchObject({ kind: "broken", type: "flow" });
  expect(shop.node("t:good")?.kind).toBe("flow");
});

test("reads fields by field_type, not by node_type", () => {
  const input = fields(
    field("grid", "string", 2, value("field_opt", "true") + value("nillable", "false")),
    field("raw", "object", 0, value("wrapper_type", "byte []")),
    field("any", "object", 1, '<null name="wrapper_type"/><null name="field_opt"/>'),
    field("cart", "recref", 1, value("rec_ref", "not.there:Cart")),
    field("size", "record", 0, `<null name="rec_fields"/>${value("rec_closed", "true")}`),
  );
  expect(flow(signature(input)).signature).toEqual({
    input: {
      fields: [
        { name: "grid", type: "string", dimension: 2, optional: true, notNull: true },
        { name: "raw", type: "object", dimension: 0, javaClass: "byte[]" },
        { name: "any", type: "object", dimension: 1 },
        { name: "cart", type: "record", dimension: 1, reference: "not.there:Cart" },
        { name: "size", type: "record", dimension: 0, fields: [] },
      ],
    },
    output: { fields: [] },
  });
});

test("takes a signature from a record or a specification", () => {
  expect(flow(signature(value("field_type", "recref") + value("rec_ref", "a:Doc"))).signature.input).toEqual({
    reference: "a:Doc",
  });
  const specification = values(value("svc_type", "spec") + signature(fields(field("sku", "string"))));
  const catalog = createCatalog([packageOf({ "ns/t/spec/node.ndf": specification })]);
  expect(catalog.signatureOf(flow(value("svc_spec", "t:spec"))).input.fields).toMatchObject([
    { name: "sku" },
  ]);
});

test("reads a service's settings, and ignores editor state and a stray copy of the steps", () => {
  const keys = {
    stateless: "yes",
    caching: "true",
    cache_ttl: "5",
    prefetch: "yes",
    prefetch_level: "2",
    svc_in_validator_options: "default",
    svc_out_validator_options: "none",
    template: "t_f",
    template_type: "xml",
    check_internal_acls: "yes",
    retry_max: "3",
    retry_interval: "100",
    LOCK_STATUS: "2",
  };
  const more = `<array name="allowedHTTPMethods" type="value" depth="1"><value>post</value></array><record name="flow">${value("type", "ROOT")}</record>`;
  const node = flow(
    Object.entries(keys)
      .map(([key, text]) => value(key, text))
      .join("") + more,
  );
  expect(node.steps).toEqual([]);
  expect(node.settings).toEqual({
    stateless: true,
    validateInput: true,
    cache: { expireMinutes: 5, prefetchHits: 2 },
    template: { name: "t_f", type: "xml" },
    allowedMethods: ["POST"],
    enforceAcl: true,
    retry: { limit: 3, intervalMs: 100 },
  });
});

test.each(["", '<value name="KEY"/>', '<null name="KEY"/>'])(
  "takes a setting written %j as unset",
  (unset) => {
    const keys = [
      "template",
      "svc_spec",
      "svc_sig",
      "caching",
      "retry_max",
      "svc_in_validator_options",
      "allowedHTTPMethods",
    ];
    expect(flow(keys.map((key) => unset.replace("KEY", key)).join(""))).toEqual(flow(""));
  },
);

describe("a package's settings", () => {
  test("come from a manifest that has text after its root", () => {
    const manifest =
      values(`${value("enabled", "yes")}${value("version", "2.3")}<null name="shutdown_services"/>
      <record name="startup_services"><null name="shop.admin:init"/></record><record name="requires">${value("Base", "10.3+")}<null name="Any"/></record>`);
    expect(packageOf({ "manifest.v3": `${manifest}\nlues>` }).settings).toEqual({
      enabled: true,
      version: "2.3",
      startup: ["shop.admin:init"],
      shutdown: [],
      requires: { Base: "10.3+", Any: "*" },
      globals: {},
    });
  });

  test("include global variables, but not secure ones, with package.yaml on top", () => {
    const variable = (key: string, secure: boolean) =>
      `<record>${value("key", key)}${value("value", "stored")}${value("isSecure", `${secure}`)}</record>`;
    const stored = `<IDataXMLCoder><record><array name="globalVariables" type="record" depth="1">${variable("a", false)}${variable("b", false)}${variable("pw", true)}</array></record></IDataXMLCoder>`;
    const shop = packageOf({ "config/globalVariables.cnf": stored, "package.yaml": "globals: {b: 007}" });
    expect(shop.settings.globals).toEqual({ a: "stored", b: "007" });
  });
});

describe("binary settings", () => {
  const text = (content: string) =>
    `04${content.length.toString(16).padStart(2, "0")}${Buffer.from(content, "utf16le").swap16().toString("hex")}`;
  const record = (inner: string) =>
    Buffer.from(`0b04000000010501${text("com.wm.data.ISMemDataImpl")}${inner}0200`, "hex");

  test("follow back-references, wide counts and arrays, from base64 with line breaks", () => {
    const inner = `${text("a")}0003${text("wide")}84000000010078${text("list")}0a02${text("java.lang.String")}00030200`;
    const decoded = decodeBinaryIData(record(inner).toString("base64").replace(/.{20}/g, "$&\r\n"));
    expect(recordToPlain(decoded)).toEqual({ a: "a", wide: "x", list: ["a", null] });
  });

  test("are refused wherever they are cut short", () => {
    const whole = record(`${text("a")}0003`);
    for (let length = 0; length < whole.length; length++) {
      expect(() => decodeBinaryIData(whole.subarray(0, length))).toThrow(
        expect.objectContaining({ name: "ProblemError" }),
      );
    }
  });
});
