import { describe, expect, test } from "vitest";
import { escapeHtml, parseHtml, parseXml } from "../src/index.ts";
import { ask } from "./support/query.ts";

const raw = String.raw;
const wql = (document, text, namespaces) => ask("WQL", document, text, namespaces);

const page = parseHtml(`<HTML><Title>Leat Mill</Title>
<H1>Flours</H1><p CLASS=lead>Stone ground</p><p>Price: 12.50 a sack</p><h2>Rye</h2><p>What?</p><p>5 * 3</p><p>
  Open late
</p>
<table><tr><th>Grain<th>Kilos<tr><td>wheat<td>25<tr><td>spelt<td><b>10</b></table>
<a href="/shop/rye.html" name=rye>Shop</a><a href="http://weir.example/">Weir</a><img src=wheel.png>
<input name=sacks VALUE=3><input name=note value=""><pre>one
two
three
</pre><address>1 Weir Lane<br>
Leat<br>UK</address>`);

describe("object references", () => {
  test.each([
    ["doc.p[0].text", "Stone ground"],
    ["DOC.P[0].Class", "lead"],
    ["doc.p[9].text", null],
    ["doc.table[0].tr[1].td[1].text", "25"],
    ["doc.table[3].tr[1].td[].text", null],
    ["doc.pre[0].line[1].text", "two"],
    ["doc.pre[0].line[].text", ["one", "two", "three"]],
    ["doc.address[0].line[].text", ["1 Weir Lane", "Leat", "UK"]],
    ["doc.b[0].^.^.text", "spelt10"],
    ["doc.tr[0].^", "<table>"],
    ["doc.^.text", null],
    ["doc.tr[2].?[1].text", "10"],
    ["doc.tr[2].?[]", ["<td>", "<td>", "<b>"]],
    ["doc.td[].text", ["wheat", "25", "spelt", "10"]],
    ["doc.h2|h1[].text", ["Flours", "Rye"]],
    ["doc.td[1-2].text", ["25", "spelt"]],
    ["doc.td[2-end].text", ["spelt", "10"]],
    ["doc.td[2-99].text", ["spelt", "10"]],
    ["doc.td[end].text", "10"],
    ["doc.td[3,0,1].text", ["10", "wheat", "25"]],
    ["doc.td[ 0, 2-end ].text", ["wheat", "spelt", "10"]],
    ["doc.td[1+2].text", ["25", "10"]],
    ["doc.p['*ground'].text", ["Stone ground"]],
    ["doc.p['Stone'].text", []],
    ["doc.p['stone*'].text", []],
    ["doc.td['??'].text", ["25", "10"]],
    ["doc.p['% %'].index", ["0", "4"]],
    [raw`doc.p['*\?'].text`, ["What?"]],
    [raw`doc.p['*\**'].text`, ["5 * 3"]],
    [raw`doc.p[/\d\.\d/].index`, ["1"]],
    ["doc.a(name='rye').href", ["/shop/rye.html"]],
    ["doc.a( href = 'http:*' )[0].text", "Weir"],
    ["doc.a(href=/shop/rye/).text", ["Shop"]],
    ["doc.td['spelt'].+1.text", ["10"]],
    ["doc.tr[].td[0].text", [null, "wheat", "spelt"]],
    [
      "doc.tr[1-end].td[].text",
      [
        ["wheat", "25"],
        ["spelt", "10"],
      ],
    ],
  ])("%s", (query, want) => expect(wql(page, query)).toEqual(want));
});

describe("sibling operators", () => {
  const cells = parseHtml(
    "<table><tr><td><b>b0</b> <i>i0</i> <b>b1</b> <b>b2</b><td><b>b3</b> and <i>i1</i><b>b4</b><i>i2</i></table>",
  );
  test.each([
    ["doc.td[0].b[0].@1.text", "i0"],
    ["doc.td[0].i[0].@1.text", "b1"],
    ["doc.td[0].b[0].@4.text", null],
    ["doc.td[1].b[end].@-2.text", "b3"],
    ["doc.td[1].i[end].@-1.text", "b4"],
    ["doc.td[1].b[end].@-3.text", null],
    ["doc.td[0].b[0].+1.text", "b1"],
    ["doc.td[0].i[0].+1.text", null],
    ["doc.td[0].b[0].+3.text", null],
    ["doc.td[1].b[end].-2.text", null],
    ["doc.td[1].i[end].-1.text", "i1"],
    ["doc.td[1].b[end].-3.text", null],
    ["doc.td[1].b[0].+1.reference", "doc.b[4]"],
  ])("%s", (query, want) => expect(wql(cells, query)).toEqual(want));
});

describe("properties and masks", () => {
  test.each([
    ["doc.title[0].txt", "Leat Mill"],
    ["doc.input[].value", ["3", ""]],
    ["doc.h1[0].val", "Flours"],
    ["doc.p[0].source", "<p CLASS=lead>Stone ground</p>"],
    ["doc.b[0].src", "<b>10</b>"],
    ["doc.img[0].src", "wheel.png"],
    ["doc.td[end].idx", "3"],
    ["doc.tr[end].td['10'].reference", ["doc.tr[2].td[1]"]],
    ["doc.h1|h2[1].ref", "doc.h1|h2[1]"],
    ["doc.a[].name", ["rye", null]],
    ["doc.p[0].text[0-4]", "Stone"],
    ["doc.p[0].text[6-end]", "ground"],
    ["doc.a[0].href[1-4]", "shop"],
    ["doc.p[1].text['Price: *']", "12.50 a sack"],
    ["doc.p[1].text['*: % *']", "12.50"],
    ["doc.p[1].text['*%']", "sack"],
    ["doc.p[1].text['Cost: *']", null],
    [raw`doc.p[1].text[/(\d+)\.(\d+)/]`, "1250"],
    [raw`doc.p[0-1].text[/[\d.]+/]`, [null, "12.50"]],
  ])("%s", (query, want) => expect(wql(page, query)).toEqual(want));
});

describe("in XML", () => {
  const order = parseXml(
    '<o:order xmlns:o="urn:o" o:id="7"><line><value>4</value><ship.to>Leat</ship.to></line><line><Text>t</Text></line></o:order>',
  );
  test.each([
    ["doc.o:order[0].o:id", "7"],
    ["doc.po:order[0].po:id", "7"],
    ["doc.LINE[0].text", null],
    ["doc.line[1].Text[0].text", "t"],
    ["doc.line[0].value[0].text", "4"],
    ["doc.line[0].value[0]", "<value>"],
    ["doc.line[0-1]", ["<line>", "<line>"]],
    [raw`doc.ship\.to[0].text`, "Leat"],
  ])("%s", (query, want) => expect(wql(order, query, { po: "urn:o" })).toEqual(want));

  test("doc is the node that is queried", () => {
    const [line] = order.root.elements;
    expect([wql(line, "doc.text"), wql(line, "doc.line[0].value[0].text")]).toEqual(["4Leat", "4"]);
  });
});

describe("the regular expressions of appendix E", () => {
  const paragraphs = (texts) =>
    parseXml(
      `<page>${texts.map((text) => `<p>${escapeHtml(text).replaceAll("\r", "&#13;")}</p>`).join("")}</page>`,
    );

  test.each([
    ["Millrace", ["Millrace", "we use Millrace here"], ["millrace"]],
    ["mill.ace", ["millrace", "millPace"], ["mill\nace", "millace"]],
    ["^mill", ["mill on", "the\nmill"], ["the mill"]],
    ["mill$", ["the mill", "mill\nrace"], ["millrace"]],
    ["lot *71-B", ["lot71-B", "lot   71-B"], ["lot-71-B"]],
    ["lot code +71-B", ["lot code  71-B"], ["lot code71-B"]],
    // The guide's text for this example and the last speaks of other words than its patterns hold.
    ["lot ?71-B", ["lot71-B", "lot 71-B"], ["lot  71-B"]],
    // The guide says that this + repeats the group. By its rule it repeats the item before it.
    ["lot(,0)June+", ["lot,0June", "lot,0Junee"], ["lot,0,0June"]],
    ["^.{4}mill", ["the mill"], ["a mill", "yon old mill"]],
    ["^.{4,}mill", ["the mill", "yon old mill"], ["a mill"]],
    ["^.{,4}mill", ["mill", "the mill"], ["yon old mill"]],
    ["^.{1,4}mill", [" mill", "the mill"], ["mill", "yon old mill"]],
    ["rye|Rye", ["rye", "Rye"], ["RYE"]],
    [raw`\bport\b`, ["the port side"], ["import", "ports"]],
    [raw`\B71-B`, ["AZ71-B"], ["71-B"]],
    // The guide's examples let these two match at every line. Its rule is: only at the ends of the text.
    [raw`\Amill`, ["mill on"], ["the\nmill"]],
    [raw`mill\Z`, ["the mill", "the mill\n"], ["mill\nrace"]],
    [raw`mill\n`, ["mill\n"], ["mill"]],
    [raw`mill\r`, ["mill\r"], ["mill\n"]],
    [raw`\tmill`, ["\tmill"], [" mill"]],
    [raw`lot \d71-B`, ["lot 171-B"], ["lot A71-B", "lot #71-B"]],
    [raw`lot \D71-B`, ["lot A71-B", "lot #71-B"], ["lot 171-B"]],
    // The guide's next two patterns hold a digit that its sample texts lack.
    [raw`lot \w471-B`, ["lot A471-B", "lot 1471-B"], ["lot #471-B", "lot A71-B"]],
    [raw`lot \W471-B`, ["lot #471-B", "lot -471-B"], ["lot 1471-B", "lot #71-B"]],
    // The guide's list for "any white-space character" forgets the space.
    [raw`\smill`, ["\tmill", "\nmill", "\rmill", " mill"], ["windmill"]],
    [raw`\Smill`, ["windmill"], ["\tmill", "mill"]],
    [raw`[^\0]`, ["x"], [""]],
    ["lot [023]71-B", ["lot 071-B", "lot 271-B"], ["lot 471-B"]],
    // The guide describes the next two as if the class stood before the number.
    ["lot 71-[^023]", ["lot 71-B", "lot 71-4"], ["lot 71-0"]],
    ["lot 71-[A-M]", ["lot 71-A", "lot 71-J"], ["lot 71-N"]],
  ])("/%s/", (pattern, matching, others) => {
    expect(wql(paragraphs([...others, ...matching]), `doc.p[/${pattern}/].text`)).toEqual(matching);
  });

  test.each([
    [raw`mill\f`, "mill\f"],
    [raw`\x1Fmill`, "\x1fmill"],
  ])("/%s/, which only a page can hold", (pattern, text) => {
    expect(wql(parseHtml(`<p>mill<p>${text}`), `doc.p[/${pattern}/].text`)).toEqual([text]);
  });

  test("a mask keeps what is in parentheses", () => {
    const texts = paragraphs(["x".repeat(40), "short"]);
    expect(wql(texts, "doc.p[].text[/(.{30}).*/]")).toEqual(["x".repeat(30), null]);
    expect(wql(texts, "doc.p[].text[/(^.{25}).*/]")).toEqual(["x".repeat(25), null]);
  });

  // One example of the guide leaves out the slashes that its rule demands.
  test("a mask needs its slashes", () => {
    expect(() => wql(page, "doc.p[].text[(^.{25}).*]")).toThrow("at position 14");
  });
});

test.each([
  ["p[0].text", 'position 1: expected "doc"'],
  ["doc.p[0.text", 'position 8: expected "]", but found "."'],
  ["doc.p[0].", "position 10: expected the name of an element or a property, but found the end"],
  ["doc.p['a].text", "position 7: the quote is never closed"],
  ["doc.p[/a].text", "position 7: the regular expression is never closed"],
  ["doc.p[/(a/].text", "position 7: /(a/ is not a regular expression"],
  ["doc.p[0+0]", "position 9: expected a step of 1 or more"],
  ["doc.p(id).text", 'position 9: expected "="'],
])("%s is refused", (query, message) => expect(() => wql(page, query)).toThrow(message));
