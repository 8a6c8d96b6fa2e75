import { catalogCapability } from "@millrace/contracts";
import { Capabilities, defineService, field } from "@millrace/flow";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { ByteStream } from "@millrace/values";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { invoke } from "./support/invoke.ts";
import { storedNode } from "./support/stored-node.ts";

const ORDERS = `
kind: flatFile
delimiters: {field: "*", subfield: ":", release: "?"}
records:
  - id: PO
    name: order
    required: true
    repeats: true
    fields:
      - {name: number, at: 1, required: true, minLength: 2, maxLength: 4}
      - {name: kind, codes: [NEW, COPY]}
    records:
      - id: TO
        required: true
        fields: [{name: place, at: 1, fields: [{name: city, format: "t:upper"}, {name: zip, required: true}]}]
      - {id: LINE, repeats: true, fields: [{name: sku, at: 1}, {name: qty}, {name: note}]}
  - {id: END}
`;
const csv = (delimiters) => `{kind: flatFile, delimiters: ${delimiters}, fields: [{name: a}, {name: b}]}`;

const usage = (name, more) => ({
  $class: "NodeUsage",
  ReferencedDefinition: name,
  NodeType: 2,
  MaxOccur: 1,
  ...more,
});
const nth = (name, FieldNum, NodeDefinition = {}) =>
  usage(name, { NodeExtractor: { FieldNum }, NodeDefinition });
const fromDictionary = (name, more) => usage(name, { PartHolder: "t:dictionary", NodeType: 0, ...more });
const delimiter = (TypeKey, more) => ({ TypeKey, IsFixed: "true", ...more });
const stored = (settings) =>
  storedNode("Flat File Schema", {
    RecordParser: { $class: "com.wm.ff.parse.DelimiterParser" },
    ...settings,
  });

const files = {
  "ns/t/orders.yaml": ORDERS,
  "ns/t/quoted.yaml": csv(`{field: ",", quotedRelease: '"'}`),
  "ns/t/released.yaml": csv(`{record: "~", field: "\\t", release: "?"}`),
  "ns/t/plain.yaml": csv(`{field: ","}`),
  "ns/t/fixed.yaml": "{kind: flatFile, recordLength: 7, fields: [{name: a, width: 3}, {name: b, width: 2}]}",
  "ns/t/misspelt.yaml": "{kind: flatFile, feilds: []}",
  "ns/t/dictionary/node.ndf": storedNode("Document Part Holder", {
    0: {
      Party: {
        CheckFields: "true",
        NodeUsages: [
          nth("name", 1, { NodeValidator: { $class: "Impl$LengthValidator", MinLength: 1, MaxLength: 3 } }),
          nth("type", 2, { AlternateName: "role", NodeValidator: { ChoiceList: "B, S" } }),
        ],
      },
    },
  }),
  "ns/t/parties/node.ndf": stored({
    Delimiters: { Extractors: [delimiter(1, { Fixed: "\n", Original: "\r\n" }), { TypeKey: 2, Offset: 2 }] },
    RecordIdentifier: { OFFSET: 0 },
    DocumentStructure: {
      $class: "UnorderedNodeContainer",
      AllNodes: [
        { NodeUsage: fromDictionary("Party", { Name: "N" }) },
        { NodeUsage: fromDictionary("Party", { Name: "N1", MaxOccur: -1 }) },
      ],
    },
  }),
  "ns/t/dangling/node.ndf": stored({ DefaultRecord: fromDictionary("Prty") }),
  "ns/t/edi/node.ndf": stored({ RecordParser: { $class: "com.wm.ff.parse.EDIRecordParser" } }),
};
const catalog = createCatalog([openPackage("T", memoryFiles("T", new Map(Object.entries(files))))]);
const upper = defineService({
  name: "t:upper",
  summary: "",
  input: { value: field.string("") },
  output: { formattedValue: field.string(""), meetsFormat: field.boolean("") },
  run: async ({ value }) => ({ formattedValue: value.toUpperCase(), meetsFormat: !/\d/.test(value) }),
});
const options = {
  services: [upper],
  environment: { capabilities: new Capabilities().provide(catalogCapability, catalog) },
};
const read = (schema, ffData, more) =>
  invoke("pub.flatFile:convertToValues", { ffSchema: `t:${schema}`, ffData, ...more }, options);
const rows = async (...input) => (await read(...input)).ffValues.recordWithNoID;
const write = (schema, ffValues, more) =>
  invoke("pub.flatFile:convertToString", { ffSchema: `t:${schema}`, ffValues, ...more }, options);
const codesIn = (errors) =>
  errors.map((one) => [one.reference, one.errorCode, ...codesIn(one.childErrors ?? [])].join(" "));

const TWO_ORDERS = "PO*71*NEW\nTO*BONN:53111\nLINE*A?*1*2\nLINE*B*1\nPO*72\nTO*ULM:89073\nEND\n";

describe("reading", () => {
  test("puts records under the one that they follow", async () => {
    const { ffValues, isValid } = await read("orders", TWO_ORDERS.replace("BONN", "Bonn"), {
      validate: "true",
    });
    expect(isValid).toBe("true");
    expect(ffValues).toMatchObject({
      order: [
        {
          "@record-id": "PO",
          number: "71",
          TO: { place: { city: "BONN", zip: "53111" } },
          LINE: [{ sku: "A*1", qty: "2" }, { sku: "B" }],
        },
        { number: "72" },
      ],
      END: {},
    });
  });

  test.each([
    ["CRLF", "ä,2\r\n3,\r\n"],
    ["CR", "ä,2\r3"],
    ["blank lines and Ctrl-Z", "\n  ä,2\n\n,\n3\n\x1a"],
    ["UTF-16 with a mark", new ByteStream(Buffer.from("\uFEFFä,2\n3", "utf16le"))],
    ["a named charset", Buffer.from("ä,2\n3", "latin1"), { encoding: "ISO-8859-1" }],
    ["the flow's own delimiters", "ä\t2|3", { delimiters: { record: "0x7C", field: "\\t" } }],
  ])("gives the same for %s", async (_, data, more = {}) => {
    expect(await rows("plain", data, more)).toEqual([{ a: "ä", b: "2" }, { a: "3" }]);
  });

  test("takes quotes as CSV has them", async () => {
    expect(await rows("quoted", '"x,""y""\nz",12" pipe\n"",1')).toEqual([
      { a: 'x,"y"\nz', b: '12" pipe' },
      { b: "1" },
    ]);
    await expect(read("quoted", '1,"open\n2,3')).rejects.toThrow("never closed");
  });

  test.each(["ab 12  cde34  ", "ab 12\r\ncde34\r\n", "ab 12\ncde34", "ab 12  \ncde34  \n"])(
    "reads fixed-length records from %j",
    async (data) => {
      expect(await rows("fixed", data)).toEqual([
        { a: "ab ", b: "12" },
        { a: "cde", b: "34" },
      ]);
    },
  );

  test.each([
    ["PO*7*OLD\nTO*a1:1", ["order 16 number 5 kind 7", "TO 16 place 16 city 17"]],
    ["PO*12345\nTO*a", ["order 16 number 4", "TO 16 place 16 zip 1"]],
    ["PO*71\nPO*72\nTO*a:1\nTO*b:2", ["TO 1", "TO 14"]],
    ["PO*71\nLINE*A\nTO*a:1\nWHAT", ["TO 11", "unDefData 11"]],
    ["END", ["order 1"]],
  ])("validation of %j finds %j", async (data, want) => {
    const { isValid, errors } = await read("orders", data, { validate: "true" });
    expect([isValid, codesIn(errors)]).toEqual(["false", want]);
    expect(await read("orders", data)).toMatchObject({ isValid: "true" });
  });

  test("loses nothing that the schema does not expect", async () => {
    const { ffValues } = await read("orders", "junk\nPO*71\nTO*a:1\nTO*b:2");
    expect([ffValues.unDefData, ffValues.order[0].TO.length]).toEqual(["junk", 2]);
  });

  test("stops after maxErrors", async () => {
    const { errors } = await read("orders", "PO*71\nTO*a:1\na\nb\nc\nd", {
      validate: "true",
      maxErrors: "1",
    });
    expect(errors).toHaveLength(2);
  });

  test("iterates over top-level records, and gives null with the last", async () => {
    const batches = [];
    let ffIterator = null;
    do {
      const result = await read("orders", TWO_ORDERS, { iterate: "true", ffIterator });
      batches.push(result.ffValues.order?.map(({ number, LINE }) => [number, LINE?.length]));
      ({ ffIterator } = result);
    } while (ffIterator !== null);
    expect(batches).toEqual([[["71", 2]], [["72", undefined]], undefined]);
  });
});

describe("a stored schema", () => {
  test("follows its dictionary, and finds a delimiter by its position", async () => {
    const { ffValues, errors } = await read("parties", "N1|Ann|B\nN|Bob|S\nN1|Carl|X|more", {
      validate: "true",
    });
    expect(ffValues).toMatchObject({
      N1: [{ name: "Ann", role: "B" }, { name: "Carl" }],
      N: { name: "Bob" },
    });
    expect(codesIn(errors)).toEqual(["N1 16 name 4 role 7  3"]);
  });

  test("writes its own line ending", async () => {
    const { string } = await write("parties", { N: { name: "Bob" } }, { delimiters: { field: "|" } });
    expect(string).toBe("N|Bob\r\n");
  });

  test.each([
    ["dangling", "refers to Prty in the dictionary t:dictionary"],
    ["edi", "EDIRecordParser, which is not supported"],
    ["misspelt", 'has no key "feilds"'],
    ["none", 'no flat file schema named "t:none"'],
  ])("%s is refused", async (schema, message) => {
    await expect(read(schema, "x")).rejects.toThrow(message);
  });
});

describe("writing", () => {
  test("gives back what was read, in the schema's order", async () => {
    const { order, END } = (await read("orders", TWO_ORDERS)).ffValues;
    expect((await write("orders", { END, order })).string).toBe(TWO_ORDERS);
  });

  test.each([
    ["fixed", {}, "x      "],
    ["fixed", { spacePad: "right" }, "  x    "],
    ["plain", {}, "x\n"],
    ["plain", { noEmptyTrailingFields: "false" }, "x,\n"],
  ])("%s with %o", async (schema, more, want) => {
    expect((await write(schema, { recordWithNoID: [{ a: "x" }] }, more)).string).toBe(want);
  });

  test.each([
    ["fixed", "was cut to 3 characters"],
    ["plain", "holds a delimiter"],
  ])("%s reports a value that it cannot hold", async (schema, fault) => {
    const values = { recordWithNoID: [{ a: "1,234" }] };
    expect((await write(schema, values)).errorArray[0]).toContain(fault);
    await expect(write(schema, values, { signalError: "true" })).rejects.toThrow(fault);
  });

  test.each(["quoted", "released"])("any text survives the schema %s", async (schema) => {
    const text = fc.string({ unit: fc.constantFrom(...'a ,"?~\t\n\r'), maxLength: 6 });
    const row = fc.record({ a: text.map((one) => `${one}.`), b: text.filter(Boolean) });
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (recordWithNoID) => {
        const { string } = await write(schema, { recordWithNoID });
        expect(await rows(schema, string, { skipWhiteSpace: "false" })).toEqual(recordWithNoID);
      }),
    );
  });
});
