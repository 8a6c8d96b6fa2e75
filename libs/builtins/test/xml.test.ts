import { parseDocument } from "@millrace/documents";
import { compileFlow, namespaceOf } from "@millrace/flow";
import { ByteStream } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { builtins } from "../src/index.ts";
import { invoke } from "./support/invoke.ts";

const string = (name, more = {}) => ({ name, type: "string", dimension: 0, ...more });
const records = {
  "t:order": {
    fields: [
      {
        name: "order",
        type: "record",
        dimension: 0,
        fields: [string("id"), string("sku", { dimension: 1 }), string("note", { optional: true })],
      },
    ],
  },
};
const mixed = "<x><y>1</y><z>2</z><y>3</y></x>";
const spaced = '<a:x xmlns:a="urn:a" xmlns:b="urn:b" a:id="7"><b:y>1</b:y></a:x>';

describe("pub.web:documentToRecord", () => {
  test.each([
    [mixed, {}, { x: { y: "3", z: "2" } }],
    [mixed, { makeArrays: "true" }, { x: { y: ["1", "3"], z: "2" } }],
    [mixed, { arrays: ["z"], records: ["y"] }, { x: { y: { "*body": "3" }, z: ["2"] } }],
    [mixed, { collections: [{ name: "all", members: ["y", "z"] }] }, { x: { all: ["1", "2", "3"] } }],
    ['<x id="7">t<!--c--></x>', { attrPrefix: "_" }, { x: { _id: "7", "*body": "t" } }],
    [spaced, { nsDecls: [{ prefix: "m", uri: "urn:a" }] }, { "m:x": { "@m:id": "7", "b:y": "1" } }],
    [spaced, { nsDecls: [["n", "urn:b"]], arrays: ["n:y"] }, { "a:x": { "@a:id": "7", "n:y": ["1"] } }],
  ])("%s with %j", async (xml, options, want) => {
    expect(
      (await invoke("pub.web:documentToRecord", { node: parseDocument(xml), ...options })).boundNode,
    ).toEqual(want);
  });
});

describe("pub.xml:xmlNodeToDocument", () => {
  test.each([
    ['<?xml version="1.0"?><x><y/></x>', {}, { "@version": "1.0", x: { y: "" } }],
    ['<x><y>1</y><y a="b"/></x>', {}, { x: { y: [{ "*body": "1" }, { "@a": "b" }] } }],
    ["<x>t<y/></x>", {}, { x: { y: "" } }],
    ["<x>t<y/></x>", { mixedModel: "true" }, { x: { "*body": "t", y: "" } }],
    [
      '<x><y a="1"/><z>2</z></x>',
      { collect: { y: "all", z: "all" } },
      {
        x: {
          all: [
            { "*name": "y", "@a": "1" },
            { "*name": "z", "*body": "2" },
          ],
        },
      },
    ],
    [
      spaced,
      { nsDecls: { m: "urn:a" }, preserveUndeclaredNS: "true" },
      { "m:x": { "@xmlns:b": "urn:b", "@m:id": "7", "b:y": "1" } },
    ],
    [
      "<order><sku>A</sku><id>7</id></order>",
      { documentTypeName: "t:order", makeArrays: "false" },
      { order: { id: "7", sku: ["A"] } },
    ],
  ])("%s with %j", async (xml, options, want) => {
    const { document } = await invoke(
      "pub.xml:xmlNodeToDocument",
      { node: parseDocument(xml), ...options },
      { records },
    );
    expect(JSON.stringify(document)).toBe(JSON.stringify(want));
  });
});

describe("records as XML", () => {
  test.each([
    [
      "pub.web:recordToDocument",
      { boundNode: { x: { _id: '"', y: ["<", null] } }, attrPrefix: "_" },
      '<x id="&quot;"><y>&lt;</y><y/></x>',
    ],
    [
      "pub.web:recordToDocument",
      { boundNode: { "a:x": "1" }, nsDecls: { a: "urn:a" } },
      '<a:x xmlns:a="urn:a">1</a:x>',
    ],
    ["pub.xml:documentToXMLString", { document: { x: "<b/>", y: "" } }, "<x><b/></x><y></y>"],
    [
      "pub.xml:documentToXMLString",
      { document: { x: "&#233; &" }, encode: "true", preserveRefs: "true" },
      "<x>&#233; &amp;</x>",
    ],
    [
      "pub.xml:documentToXMLString",
      { document: { x: { y: "1" } }, prettyPrint: "true" },
      "<x>\n  <y>1</y>\n</x>",
    ],
    [
      "pub.xml:documentToXMLString",
      { document: { x: "" }, dtdHeaderInfo: { systemID: "x.dtd" } },
      '<!DOCTYPE x SYSTEM "x.dtd">\n<x></x>',
    ],
    [
      "pub.xml:documentToXMLString",
      { document: { order: { sku: ["A"] } }, documentTypeName: "t:order", generateRequiredTags: "true" },
      "<order><id/><sku>A</sku></order>",
    ],
  ])("%s of %j", async (service, input, want) => {
    expect((await invoke(service, { ...input, addHeader: "false" }, { records })).xmldata).toBe(want);
  });
});

describe("a moving window", () => {
  /** An order that never ends, and counts what has been taken from it. */
  function endlessOrder() {
    const source = { chunks: 0, isClosed: false };
    async function* chunks() {
      try {
        yield Buffer.from("<order><head/>");
        for (;;) yield Buffer.from(`<item><n>${source.chunks++}</n></item>`.padEnd(1000));
      } finally {
        source.isClosed = true;
      }
    }
    return { source, stream: new ByteStream(chunks()) };
  }
  const calls = (...services) =>
    services.map((service) => ({ kind: "invoke", service, input: [], output: [] }));
  const run = (steps, input) =>
    invoke("t:flow", input, {
      services: [compileFlow({ name: "t:flow", dialect: "classic", steps }, namespaceOf(builtins))],
    });
  const start = calls("pub.xml:xmlStringToXMLNode", "pub.xml:getXMLNodeType", "pub.web:getNodeIterator");

  test("reads only as far as it must, and closes the stream when the call ends", async () => {
    const { source, stream } = endlessOrder();
    const steps = [...start, ...calls(...Array(50).fill("pub.web:getNextNode"))];
    const { next, rootLocalName } = await run(steps, {
      $filestream: stream,
      criteria: ["item"],
      movingWindow: "true",
    });
    expect([rootLocalName, next.name]).toEqual(["order", "item"]);
    expect(source.chunks).toBeGreaterThanOrEqual(50);
    expect(source.chunks).toBeLessThan(60);
    await expect.poll(() => source.isClosed).toBe(true);
  });

  test("leaves no document for other services", async () => {
    const steps = [...start, ...calls("pub.web:documentToRecord")];
    await expect(run(steps, { $filestream: endlessOrder().stream, movingWindow: "true" })).rejects.toThrow(
      "the document is gone",
    );
  });

  test("gives null after the last child of the root", async () => {
    const steps = (count) => [...start, ...calls(...Array(count).fill("pub.xml:getNextXMLNode"))];
    expect((await run(steps(3), { xmldata: mixed })).next.name).toBe("y");
    expect((await run(steps(4), { xmldata: mixed })).next).toBe(null);
  });
});
