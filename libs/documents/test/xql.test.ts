import { expect, test } from "vitest";
import { parseHtml, parseXml } from "../src/index.ts";
import { ask } from "./support/query.ts";

const xql = (document, text, namespaces) => ask("XQL", document, text, namespaces);

const mill = parseXml(`<!--stock--><mill town="Leat" xmlns:w="urn:weir">
  <bin id="a"><sack kilos="25">wheat</sack><sack kilos="9">Rye</sack><note>  dry,
     <em>cool</em> </note></bin>
  <bin id="b"><sack kilos="10">spelt</sack><bin id="c"><sack kilos="5">oats</sack></bin><sack kilos="?">barley</sack></bin>
  <w:wheel w:state="turning" xml:space="preserve"> oak </w:wheel><?oil weekly?>
</mill>`);

test.each([
  ["/mill[0]/bin[1]/sack[0]/text()", ["spelt"]],
  ["mill/bin/@id", ["<id>", "<id>"]],
  ["/mill/*", ["<bin>", "<bin>", "<w:wheel>"]],
  ["/mill/@*!nodeName()", ["town"]],
  ["/bin", []],
  ["/", ["<>"]],
  ["//sack!text() ", ["wheat", "Rye", "spelt", "oats", "barley"]],
  ["//bin//sack/text()", ["wheat", "Rye", "spelt", "oats", "barley"]],
  ["//sack/../@id/text()", ["a", "b", "c"]],
  ["mill/./bin[0]/sack[-1]/text()", ["Rye"]],
  ["//sack[0]/text()", ["wheat", "spelt", "oats"]],
  ["(//sack)[0]/text()", ["wheat"]],
  ["(//sack)[1 $to$ 3]/text()", ["Rye", "spelt", "oats"]],
  ["(//sack)[0, -2 $to$ -1]/text()", ["wheat", "oats", "barley"]],
  ["(//sack)[9]", []],
  ["//sack[end()]/text()", ["Rye", "oats", "barley"]],
  ["(//sack)[end()]/text()", ["barley"]],
  ["//sack[index() $ge$ 1]/text()", ["Rye", "barley"]],
  ["/mill/bin[0]/sack!index()", ["0", "1"]],
  ["//sack!count()", ["5"]],
  ["count(//nothing)", ["0"]],
  ["//bin[sack!count() > 1]/@id/value()", ["a", "b"]],
  ["//sack[count() = 1]/text()", ["oats"]],
  ["//bin[note][sack]/@id/text()", ["a"]],
  ["//bin[note $or$ bin]/@id/text()", ["a", "b"]],
  ["//bin[sack $and$ $not$ note]/@id/text()", ["b", "c"]],
  ["//bin[note $or$ bin $and$ @id = 'x']/@id/text()", ["a"]],
  ["//bin[(note or bin) and not(@id = 'a')]/@id/text()", ["b"]],
  ["//sack[@kilos $gt$ 9]/text()", ["wheat", "spelt"]],
  ["//sack[@kilos > '9']/text()", ["barley"]],
  ["//sack[@kilos $le$ 9.0]/text()", ["Rye", "oats"]],
  ["//sack[@kilos $lt$ 9 || @kilos >= 25]/text()", ["wheat", "oats"]],
  ["//sack[. $eq$ 'rye']", []],
  ['//sack[. $ieq$ "RYE"]/text()', ["Rye"]],
  ["//sack[text() $ilt$ 'P']/text()", ["oats", "barley"]],
  ["//sack[. $ige$ 'RYE' $and$ . $ile$ 'SPELT']/text()", ["Rye", "spelt"]],
  ["//sack[. $igt$ 'S' $and$ . $ine$ 'WHEAT']/text()", ["spelt"]],
  ["//bin[sack != 'wheat']/@id/text()", ["a", "b", "c"]],
  ["//bin[$all$ sack $ne$ 'wheat']/@id/text()", ["b", "c"]],
  ["//bin[$any$ sack = 'oats']/@id/text()", ["c"]],
  ["//bin[sack = /mill/bin[0]/sack[1]]/@id/text()", ["a"]],
  ["//note $union$ //bin[0] | //note", ["<bin>", "<note>", "<bin>"]],
  ["(//sack[0] $intersect$ /mill/bin/sack)/text()", ["wheat", "spelt"]],
  ["//em | //sack $intersect$ //bin", ["<em>"]],
  ["/mill/bin[0]/(note | sack)", ["<sack>", "<sack>", "<note>"]],
  ["//note/text()", ["dry, cool"]],
  ["//note/rawText()", ["  dry,\n     cool "]],
  ["//note/textNode()[0]/text()", ["dry,"]],
  ["//em/source()", ["<em>cool</em>"]],
  ["//w:wheel/text()", [" oak "]],
  ["//mine:*/@mine:state/text()", ["turning"]],
  ["//*:wheel!baseName()", ["wheel"]],
  ["//w:*!prefix()", ["w"]],
  ["//w:*!namespace()", ["urn:weir"]],
  ["/mill!nodeType() | /mill/@town!nodeType() | /comment()[0]!nodeType()", ["1", "2", "8"]],
  ["//pi('oil')/text()", ["weekly"]],
  ["//sack[regex('^[so]')]/text()", ["spelt", "oats"]],
  ["//bin[@id/regex('c')]/sack/ancestor(bin[@id = 'b'])/@id/text()", ["b"]],
])("%s", (query, want) => expect(xql(mill, query, { mine: "urn:weir" })).toEqual(want));

test("the root is the node that is queried", () => {
  const bin = mill.root.elements[0];
  const queries = ["/sack[1]/text()", "/bin[0]/sack[1]/text()", "//sack[1]/text()", "sack[1]/text()"];
  for (const query of queries) expect(xql(bin, query)).toEqual(["Rye"]);
  expect(xql(bin, "/source()")).toEqual([bin.source]);
});

test("the names of a page match in any case", () => {
  expect(xql(parseHtml("<P ID=x>a"), "/HTML/body/p[@Id='x']/text()")).toEqual(["a"]);
});

test.each([
  ["/mill/", "position 7: expected the name of an element, but found the end"],
  ["/mill[bin", 'position 10: expected "]"'],
  ["/mill/txet()", "position 7: there is no method txet()"],
  ["/mill!bin", "position 7: expected a method"],
  ["/mill[@a = 'x]", "position 12: the quote is never closed"],
  ["/mill $nor$ x", "position 7: expected an operator or the end"],
  ["/mill[$all$ bin]", "position 16: expected a comparison"],
  ["/a[regex('(')]", "position 10: /(/ is not a regular expression"],
  ["(".repeat(5000), "nested too deeply"],
])("%.20s is refused", (query, message) => expect(() => xql(mill, query)).toThrow(message));
