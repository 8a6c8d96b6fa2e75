import { decodeBinary, encodeBinary } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { documentRevivers, parseDocument, parseHtml, parseXml } from "../src/index.ts";
import { richXml } from "./support/arbitraries.ts";

describe("XML", () => {
  const { root } = parseXml(richXml);

  test("resolves references, CDATA, entities and the defaults of the DTD", () => {
    expect(root.attribute("p:id")).toBe("7 < Weir & Wheel");
    expect(root.elements.map((child) => [child.name, child.text, child.attribute("unit")])).toEqual([
      ["buyer", "Müller é🌾", undefined],
      ["item", "<rye>", "kg"],
      ["note", "", undefined],
      ["item", "Weir & Wheel", "kg"],
    ]);
  });

  test("keeps each node's source and position", () => {
    expect(root.element("item").source).toBe('<item id="a"><![CDATA[<rye>]]></item>');
    expect(root.element("note").position).toEqual({ line: 9, column: 3 });
  });

  test("gives each name the namespace that holds where it stands", () => {
    const top = parseXml(
      '<a xmlns="urn:1" xmlns:p="urn:2" x="" p:y=""><b xmlns=""/><p:c xmlns:p="urn:3"/></a>',
    ).root;
    const nodes = [top, ...top.attributeNodes.slice(2), ...top.elements];
    expect(nodes.map(({ namespace }) => namespace)).toEqual(["urn:1", "", "urn:2", "", "urn:3"]);
  });

  test("makes every line end LF, and white space in an attribute a space", () => {
    const { root: a } = parseXml('<a b="1\r\n2\t3&#10;">x\r\ny\rz&#13;<![CDATA[\r\n]]></a>');
    expect([a.attribute("b"), a.text]).toEqual(["1 2 3\n", "x\ny\nz\r\n"]);
  });

  test("keeps the white space between elements", () => {
    const xml = "<a>\r\n <b/> <c> <d/></c><![CDATA[]]>\t<!--e--> <f/> x <g/><![CDATA[]]><h/>\n</a>";
    const parts = ["\n ", "", " ", " ", "\t", "e", " ", "", " x ", "", "", "\n"];
    expect(parseXml(xml).root.children.map(({ text }) => text)).toEqual(parts);
    expect(parseXml(xml).root.children[0].source).toBe("\r\n ");
  });

  test("a node crosses to another process with its place in the document", () => {
    const [item, id] = decodeBinary(
      encodeBinary([root.elements[3], root.attributeNodes[1]]),
      documentRevivers,
    );
    expect([item.text, id.namespace]).toEqual(["Weir & Wheel", "urn:p"]);
    expect(item.parent).toBe(id.parent);
  });

  test.each([
    ["", "line 1, column 1: malformed XML: expected the root element"],
    ["<a>\n <b></c></a>", "line 2, column 5: malformed XML: </c> does not close <b> of line 2"],
    ["<a>\r\n<b>", "line 2, column 4: malformed XML: the text ends before <b>"],
    ["<a/><b/>", "column 5: malformed XML: a document has only one root element"],
    ["<a/>x", "text follows the root element"],
    ["<a>R & D</a>", 'column 6: malformed XML: "&" starts no reference'],
    ["<a>&nbsp;</a>", "the entity &nbsp; is not declared"],
    ["<a b=1/>", "column 6: malformed XML: expected a value in quotes"],
    ['<a b="1" b="2"/>', "column 10: malformed XML: the attribute b is given twice"],
    ['<a b="1"c="2"/>', "expected white space"],
    ['<a b="<"/>', '"<" is not allowed in an attribute'],
    ["<1a/>", "expected the name of an element"],
    ["<a>\x01</a>", "the character U+0001 is not allowed"],
    ["<a>&#0;</a>", "is not a character that XML allows"],
    ["<a>]]></a>", '"]]>" is not allowed in text'],
    ["<a><!-- -- --></a>", '"--" is not allowed inside a comment'],
    ["<a><![CDATA[x</a>", "a CDATA section is never closed"],
    ['<a><?xml version="1.0"?></a>', "the XML declaration must come first"],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', "refers to itself"],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', "malformed XML"],
    [
      '<!DOCTYPE a [<!ENTITY e SYSTEM "note.txt">]><a>&e;</a>',
      "external entity, and those are never fetched",
    ],
  ])("%j is refused", (xml, message) => expect(() => parseXml(xml)).toThrow(message));

  test("an external DTD is named, and not read", () => {
    expect(parseXml('<!DOCTYPE a PUBLIC "-//A" "a.dtd"><a/>').doctype).toMatchObject({
      publicId: "-//A",
      systemId: "a.dtd",
    });
  });
});

describe("limits", () => {
  const nested = (depth) => "<div>".repeat(depth) + "</div>".repeat(depth);

  test("nesting may reach its limit and no further", () => {
    expect(parseXml(nested(500)).root.name).toBe("div");
    for (const depth of [501, 200_000]) {
      expect(() => parseXml(nested(depth))).toThrow("column 2501: the nesting limit of 500");
      expect(() => parseHtml(nested(depth))).toThrow("nesting limit of 500");
    }
  });

  const levels = (first, mark) =>
    Array.from(
      { length: 12 },
      (_, n) => `<!ENTITY ${mark === "&" ? "" : "% "}e${n} "${n ? `${mark}e${n - 1};`.repeat(10) : first}">`,
    ).join("");

  test.each([
    ["entities in entities", `<!DOCTYPE a [${levels("ha", "&")}]><a>&e11;</a>`],
    ["empty ones", `<!DOCTYPE a [${levels("", "&")}]><a>&e11;</a>`],
    ["in an attribute", `<!DOCTYPE a [${levels("ha", "&")}]><a b="&e11;"/>`],
    ["parameter entities", `<!DOCTYPE a [${levels("ha", "%")}]><a/>`],
    ["one long entity", `<!DOCTYPE a [<!ENTITY e "${"x".repeat(9000)}">]><a>${"&e;".repeat(9000)}</a>`],
    [
      "a long default",
      `<!DOCTYPE a [<!ATTLIST b c CDATA "${"x".repeat(9000)}">]><a>${"<b/>".repeat(9000)}</a>`,
    ],
  ])("expansion is bounded: %s", (_, xml) =>
    expect(() => parseXml(xml)).toThrow("entity expansion limit of 10"),
  );
});

describe("HTML", () => {
  test("is repaired as a browser repairs it, and keeps its source", () => {
    const [, body] = parseHtml(
      "<P Class=a>one &eacute &amp two<p><B>three<I>four</b></i><script>a<b</script>",
    ).root.elements;
    expect(body.elements.map(({ name, text }) => [name, text])).toEqual([
      ["p", "one é & two"],
      ["p", "threefoura<b"],
    ]);
    expect([body.elements[0].attribute("class"), body.elements[0].source]).toEqual([
      "a",
      "<P Class=a>one &eacute &amp two",
    ]);
  });

  test.each([
    ["<!DOCTYPE html><title>x", true],
    ["\n<!-- <order> --><HTML><body><br>", true],
    ["<table><tr><td>1<td>2</table>", true],
    ["<p>well formed</p>", true],
    ['<?xml version="1.0"?><html><body/></html>', false],
    ["<order><p>x</p></order>", false],
    ["<table><leg/></table>", false],
  ])("%j is taken for HTML: %s", (text, want) => expect(parseDocument(text).isHtml).toBe(want));

  test("a broken order is refused, not repaired", () => {
    expect(() => parseDocument("<order><id>7</order>")).toThrow("malformed XML");
  });
});
