import { violationsOf } from "@millrace/flow";
import { parseJson } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { generateRecords, Layout, nodeToRecord, parseXml } from "../src/index.ts";

function generate(content, { files = {}, root = undefined } = {}) {
  const find = (file) => (file in files ? { file, content: files[file] } : undefined);
  return generateRecords({ content, file: "main" }, { name: "t:Doc", root, find });
}

/** `item[]?{sku qty}`, `>t:Other` for a reference, and `:Long` for the class of an object. */
function outline({ fields, reference }) {
  if (reference) return `>${reference}`;
  const one = (field) =>
    field.name +
    "[]".repeat(field.dimension) +
    (field.optional ? "?" : "") +
    (field.type === "record"
      ? outline(field)
      : field.type === "object"
        ? `:${field.javaClass?.split(".").at(-1) ?? "any"}`
        : "");
  return `{${fields.map(one).join(" ")}}`;
}
const outlines = (...given) => [...generate(...given)].map(([name, shape]) => name + outline(shape));

function violations(records, xml) {
  const lookUp = (name) => records.get(name);
  const layout = new Layout({ reference: "t:Doc" }, lookUp);
  const record = nodeToRecord(parseXml(xml), { layout, namespaces: layout.namespaces() });
  return [...violationsOf(record, { reference: "t:Doc" }, lookUp)].map(
    ({ path, message }) => `${path} ${message}`,
  );
}

describe("from a sample", () => {
  test("of XML: what repeats is a list, and what some lack is optional", () => {
    const xml =
      '<order id="7"><item><sku>A</sku><net cur="EUR">4</net></item><item gift="y"><sku/><tag/><tag/><net>5</net></item></order>';
    expect(outlines(xml)).toEqual(["t:Doc{order{@id item[]{@gift? sku tag[]? net{@cur? *body?}}}}"]);
    expect(violations(generate(xml), xml)).toEqual([]);
  });

  test("of JSON, in any encoding", () => {
    const json =
      '{"id":7,"paid":true,"note":null,"items":[{"net":1},{"net":1.5,"tags":["a"]}],"grid":[["a"]],"odd":[1,"a"]}';
    const records = generate(Buffer.from(`\ufeff${json}`, "utf16le"));
    expect(outline(records.get("t:Doc"))).toBe(
      "{id:Long paid:Boolean note items[]{net:Double tags[]?} grid[][] odd[]:any}",
    );
    expect([...violationsOf(parseJson(json), records.get("t:Doc"), () => undefined)]).toEqual([]);
    expect(outlines('[{"a":"1"}]')).toEqual(["t:Doc{$rootArray[]{a}}"]);
  });
});

describe("from a DTD", () => {
  const dtd = `<?xml version="1.0"?><!-- orders --><!ENTITY % parts SYSTEM "parts.ent"> %parts;
    <!ELEMENT order (buyer, (part+ | note))> <!ATTLIST order id CDATA #REQUIRED rush (yes | no) "no">
    <!ELEMENT buyer (#PCDATA)> <!ELEMENT note (#PCDATA | buyer)*>`;
  const files = { "parts.ent": "<!ELEMENT part (buyer?, part*)>", "order.dtd": dtd };
  const want = [
    "t:Doc{order{@id @rush? buyer part[]?>t:Doc_part note?{*body? buyer[]?}}}",
    "t:Doc_part{buyer? part[]?>t:Doc_part}",
  ];

  test("an element that holds itself gets a record of its own", () =>
    expect(outlines(dtd, { files })).toEqual(want));

  test("a sample's DTD goes before the sample", () => {
    expect(outlines('<!DOCTYPE order SYSTEM "order.dtd"><order/>', { files })).toEqual(want);
    expect(outlines("<!DOCTYPE a [<!ELEMENT a (b*)>]><a/>")).toEqual(["t:Doc{a{b[]?}}"]);
  });

  test("the record checks documents", () => {
    expect(
      violations(generate(dtd, { files }), '<order rush="so"><buyer/><part><part/></part></order>'),
    ).toEqual(["/order/@id is required but missing", "/order/@rush must be one of yes, no"]);
  });

  test("says what it lacks", () => {
    expect(() => generate(dtd)).toThrow("needs the external entity %parts;");
    expect(() => generate("<!ELEMENT a EMPTY><!ELEMENT b EMPTY>")).toThrow(
      "several elements could be the root",
    );
    expect(() => generate(dtd, { files, root: "ordre" })).toThrow("there is no element ordre");
  });
});

describe("from an XML Schema", () => {
  const schema = (inside, attributes = "") =>
    `<s:schema xmlns:s="http://www.w3.org/2001/XMLSchema" ${attributes}>${inside}</s:schema>`;
  const files = {
    "parties.xsd": schema(
      `<s:complexType name="Party"><s:sequence><s:element name="name" type="s:string" form="qualified"/></s:sequence></s:complexType>`,
    ),
    "money.xsd": schema(
      `<s:element name="net"><s:complexType><s:simpleContent><s:extension base="s:decimal">
        <s:attribute name="cur" use="required" fixed="EUR"/></s:extension></s:simpleContent></s:complexType></s:element>`,
      'targetNamespace="urn:money" xmlns:m="urn:money"',
    ),
  };
  const order = schema(
    String.raw`<s:include schemaLocation="parties.xsd"/><s:import namespace="urn:money" schemaLocation="money.xsd"/>
    <s:element name="order"><s:annotation><s:documentation> One
      order. </s:documentation></s:annotation><s:complexType><s:sequence>
      <s:element name="buyer" type="Party"/><s:element name="payer" type="Party" minOccurs="0"/>
      <s:element name="item" type="Item" maxOccurs="unbounded"/><s:element ref="payment"/>
    </s:sequence><s:attributeGroup ref="stamps"/></s:complexType></s:element>
    <s:attributeGroup name="stamps"><s:attribute name="day" type="s:date"/><s:attribute ref="xml:lang"/></s:attributeGroup>
    <s:element name="payment" abstract="true" type="s:string"/>
    <s:element name="cash" substitutionGroup="payment"/><s:element name="card" substitutionGroup="payment"/>
    <s:complexType name="Thing"><s:sequence><s:element name="sku" type="Sku"/></s:sequence></s:complexType>
    <s:complexType name="Item"><s:complexContent><s:extension base="Thing"><s:group ref="amounts"/></s:extension></s:complexContent></s:complexType>
    <s:group name="amounts"><s:sequence><s:element ref="x:net"/><s:choice><s:element name="kilos"><s:simpleType>
      <s:restriction base="s:int"><s:minInclusive value="1"/></s:restriction></s:simpleType></s:element><s:any/></s:choice></s:sequence></s:group>
    <s:simpleType name="Sku"><s:restriction base="s:string"><s:pattern value="[A-Z-[IO]]\i$\d"/></s:restriction></s:simpleType>`,
    'targetNamespace="urn:shop" xmlns="urn:shop" xmlns:x="urn:money" elementFormDefault="qualified"',
  );

  test("follows types, groups, substitutions, includes and imports", () => {
    expect(outlines(order, { files })).toEqual([
      "t:Doc{order{@day? @xml:lang? buyer>t:Doc_Party payer?>t:Doc_Party item[]{sku m:net{@cur *body?} kilos?} cash? card?}}",
      "t:Doc_Party{name}",
    ]);
    expect(generate(order, { files }).get("t:Doc").fields[0]).toMatchObject({
      comment: "One order.",
      namespace: "urn:shop",
    });
  });

  test("the record checks documents, whatever their prefixes", () => {
    const xml = (
      sku,
      net,
      kilos,
    ) => `<o:order xmlns:o="urn:shop" day="2024-02-29"><o:buyer><o:name/></o:buyer>
      <o:item><o:sku>${sku}</o:sku><net xmlns="urn:money" cur="EUR">${net}</net><o:kilos>${kilos}</o:kilos></o:item></o:order>`;
    const records = generate(order, { files });
    expect(violations(records, xml("Ab$1", "1.5", "1"))).toEqual([]);
    expect(violations(records, xml("Ob$1", "x", "0"))).toEqual([
      expect.stringContaining("/order/item[0]/sku must match"),
      "/order/item[0]/m:net/*body is not a valid decimal",
      "/order/item[0]/kilos must be at least 1",
    ]);
  });

  test.each([
    ['\n<s:element name="a" type="Gone"/>', "main:2:1: the type Gone is not declared"],
    [
      '<s:element name="a" type="T"/><s:simpleType name="T"><s:restriction base="T"/></s:simpleType>',
      "defined by itself",
    ],
    ['<s:redefine schemaLocation="a.xsd"/>', "<s:redefine> is not supported"],
    ["", "no element is declared"],
  ])("%j is refused", (inside, message) => expect(() => generate(schema(inside))).toThrow(message));
});
