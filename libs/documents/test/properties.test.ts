import { ByteStream, DataRecord, JavaNumber, List, Table, valuesEqual } from "@millrace/values";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  compileQuery,
  descendantsOf,
  flatten,
  formatIDataXml,
  formatValuesXml,
  generateRecords,
  iterateNodes,
  nodeToRecord,
  parseDocument,
  parseDtd,
  parseHtml,
  parseSavedPipeline,
  parseXml,
  queriesFor,
  recordToXml,
  StreamedDocument,
} from "../src/index.ts";
import { markupPieces, mutationsOf, resultOrLocated, richXml } from "./support/arbitraries.ts";

const xmlText = fc.string({ unit: fc.constantFrom(..."ab <>&\"'\t\n\r]é€🌾", "]]>", "&amp;") });
const xmlName = fc.constantFrom(
  "a",
  "b",
  "line",
  "text",
  "p:c",
  "ship.to",
  "größe",
  "__proto__",
  "constructor",
);
const entries = (key, value, minLength) =>
  fc.uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, minLength, maxLength: 3 });

/** Every record that XML can tell apart from the others: a list has two items or more, and all of one kind. */
const { element } = fc.letrec((tie) => ({
  element: fc.oneof({ maxDepth: 3 }, xmlText, tie("record")),
  record: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(
        entries(
          xmlName.map((name) => `@${name}`),
          xmlText,
          1,
        ),
        xmlText,
      )
      .map(([attributes, body]) => DataRecord.from([...attributes, ["*body", body || undefined]])),
    fc
      .tuple(
        entries(
          xmlName.map((name) => `@${name}`),
          xmlText,
          0,
        ),
        entries(xmlName, tie("child"), 1),
      )
      .map((parts) => DataRecord.from(parts.flat())),
  ),
  child: fc.oneof(
    tie("element"),
    fc
      .oneof(...[xmlText, tie("record")].map((item) => fc.array(item, { minLength: 2, maxLength: 3 })))
      .map((items) => List.from(items)),
  ),
}));
const documents = element.map((root) => DataRecord.of({ "@version": "1.0", root }));

const anyText = fc.oneof(fc.string({ unit: "binary" }), xmlText, fc.constantFrom("\ud800", "\\u0001\x01"));
const { record: anyRecord } = fc.letrec((tie) => ({
  record: fc.array(fc.tuple(anyText, tie("value")), { maxLength: 4 }).map(DataRecord.from),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(anyText, fc.constant(null), fc.boolean(), fc.uint8Array(), fc.date({ noInvalidDate: true })),
    fc.oneof(
      fc.bigInt().map(JavaNumber.long),
      fc.double().map(JavaNumber.double),
      fc.constant(new JavaNumber("BigDecimal", "1.10")),
    ),
    tie("record"),
    fc
      .tuple(
        fc.array(tie("value"), { maxLength: 3 }),
        fc.constantFrom("string", "strings", "record", "object"),
      )
      .map(([items, of]) => List.from(items, of)),
    fc.array(tie("record"), { maxLength: 2 }).map((rows) => new Table(["id"], rows)),
  ),
}));

describe("round trips", () => {
  test("record to XML to record", async () => {
    await fc.assert(
      fc.property(documents, fc.boolean(), (record, indent) =>
        valuesEqual(nodeToRecord(parseXml(recordToXml(record, { indent }))), record),
      ),
      { numRuns: 300 },
    );
  });

  test.each([
    ["Values XML", formatValuesXml],
    ["IDataXMLCoder", formatIDataXml],
  ])("%s", async (_, format) => {
    await fc.assert(
      fc.property(anyRecord, (record) => {
        const copy = parseSavedPipeline(Buffer.from(format(record)));
        return valuesEqual(copy, record) && format(copy) === format(record);
      }),
      { numRuns: 300 },
    );
  });

  test("the queries for a node find its text", async () => {
    const page = parseHtml(
      "<div><p>a<table><tr><td><b>c<td><table><tr><td id=x>d</table><td>e</table><!--f--><o:p a@b=g>h",
    );
    await fc.assert(
      fc.property(
        fc.oneof(
          documents.map((record) => parseXml(recordToXml(record))),
          fc.constant(page),
        ),
        (document) => {
          const elements = descendantsOf(document, () => true);
          for (const node of elements.flatMap((one) => [one, ...one.attributeNodes, ...one.children])) {
            for (const [language, text] of Object.entries(queriesFor(node)).filter(([, query]) => query)) {
              const query = compileQuery(text, language.toUpperCase());
              const found = flatten(query.run(document)).map((item) => item.text ?? item);
              expect(found, text).toEqual([query.textOf(node)]);
            }
          }
        },
      ),
    );
  });
});

describe("mutated input gives a result or a located error", () => {
  const dtd = richXml.slice(richXml.indexOf("[") + 1, richXml.indexOf("]>"));
  const saved = DataRecord.of({
    a: "x",
    n: JavaNumber.long(7n),
    d: new Date(0),
    l: List.from([DataRecord.of({ b: true })]),
  });
  const queried = parseXml(richXml);
  const queryPieces = [..."[]()/.|'\"@!-+,^?*$=\\", "end", "$to$", "()", "//"];

  test.each([
    ["XML", mutationsOf([richXml], markupPieces), (text) => nodeToRecord(parseXml(text))],
    [
      "HTML",
      mutationsOf([`<html><table><tr><td><b>a<select><option>b</table><svg>${richXml}`], markupPieces),
      (text) => parseDocument(text).text,
    ],
    [
      "a DTD",
      mutationsOf([`${dtd}<![IGNORE[ <![ x ]]> ]]><![INCLUDE[<!NOTATION n PUBLIC "x">]]>`], markupPieces),
      parseDtd,
    ],
    [
      "a saved pipeline",
      mutationsOf([formatValuesXml(saved), formatIDataXml(saved)], markupPieces),
      parseSavedPipeline,
    ],
    [
      "a sample",
      mutationsOf(['{"a":[{"b":[[1]]},{"b":null,"c":[true,"x"]}]}'], [...'{}[],:"']),
      (text) => generateRecords({ content: text }, { name: "a:b" }),
    ],
    [
      "WQL",
      mutationsOf(
        ["doc.order[0].item|note[0-end,1+2].^.@-1.line[/a[b]/].text['* %']", "doc.?(id='a*')[0].+1.ref[1-3]"],
        queryPieces,
      ),
      (text) => compileQuery(text, "WQL").run(queried),
    ],
    [
      "XQL",
      mutationsOf(
        [
          "(//item[$not$ @id $ieq$ 'a' $or$ $all$ ../*!count() > 1] | /order)[0, -2 $to$ -1]!text()",
          "//*[regex('a+')]/ancestor(*)/@*",
        ],
        queryPieces,
      ),
      (text) => compileQuery(text, "XQL").run(queried),
    ],
  ])("%s", async (_, inputs, read) => {
    await fc.assert(
      fc.asyncProperty(inputs, async (text) => void (await resultOrLocated(() => read(text)))),
      { numRuns: 1000 },
    );
  });

  test("a moving window sees what the tree does, however the stream is cut", async () => {
    const itemsOf = async (document, movingWindow) => {
      const nodes = await iterateNodes(document, { criteria: ["item", "buyer"], movingWindow });
      const found = [];
      for (let node = await nodes.next(); node; node = await nodes.next())
        found.push([node.source, node.text, node.attributes]);
      return found;
    };
    const inputs = fc.oneof(fc.constant(richXml), mutationsOf([richXml], markupPieces));
    await fc.assert(
      fc.asyncProperty(inputs, fc.integer({ min: 1, max: 60 }), async (text, size) => {
        // Past the first kilobyte, which is read in one piece to find the encoding.
        const bytes = Buffer.from(text.replace("?>", `?>${" ".repeat(1100)}`));
        async function* chunks() {
          for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
        }
        const whole = await resultOrLocated(() => itemsOf(parseXml(bytes), false));
        const streamed = await resultOrLocated(() =>
          itemsOf(new StreamedDocument(new ByteStream(chunks())), true),
        );
        expect([streamed.result, streamed.at]).toEqual([whole.result, whole.at]);
      }),
      { numRuns: 500 },
    );
  });
});
