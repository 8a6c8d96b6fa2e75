import { ProblemError } from "@millrace/core";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  DataRecord,
  decodeBinary,
  encodeBinary,
  formatJson,
  JavaNumber,
  List,
  parseJson,
  Table,
  valuesEqual,
} from "../src/index.ts";

const text = fc.string({ unit: "binary" });
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      text,
      fc.constant("\ud800"),
      fc.constant(null),
      fc.boolean(),
      fc.uint8Array(),
      fc.date({ noInvalidDate: true }),
    ),
    fc.oneof(fc.bigInt().map(JavaNumber.long), fc.double().map(JavaNumber.double)),
    fc.array(fc.tuple(text, tie("value"))).map(DataRecord.from),
    fc
      .tuple(fc.array(tie("value")), fc.constantFrom("string", "strings", "record", "object"))
      .map(([items, of]) => List.from(items, of)),
  ),
}));

/** The input with a few characters or bytes changed. */
const mutated = (samples) =>
  fc
    .tuple(samples, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }))
    .map(([sample, changes]) => {
      const bytes = Buffer.from(sample);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes;
    });

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test("every value survives the binary encoding", async () => {
  await fc.assert(fc.property(anyValue, (value) => valuesEqual(decodeBinary(encodeBinary(value)), value)));
});

test("the binary encoding keeps shared records, tables and plain messages", () => {
  const row = DataRecord.of({ id: "1" });
  const message = decodeBinary(encodeBinary({ table: new Table(["id"], [row]), rows: [row], count: 1.5 }));
  expect(message.table.columns).toEqual(["id"]);
  expect(message.table.items[0]).toBe(message.rows[0]);
  expect(message.count).toBe(1.5);
});

test("damaged binary data gives a value or a problem", async () => {
  await fc.assert(
    fc.property(mutated(anyValue.map(encodeBinary)), (bytes) => {
      const error = errorOf(() => decodeBinary(bytes));
      return error === undefined || error instanceof ProblemError;
    }),
    { numRuns: 500 },
  );
});

test("JSON reads what JSON.parse reads, and writes it back", async () => {
  await fc.assert(
    fc.property(fc.json(), (json) => {
      expect(JSON.parse(formatJson(parseJson(json)))).toEqual(JSON.parse(json));
    }),
  );
});

test("JSON keeps key order, repeated keys and every digit", () => {
  const json =
    '{"2":9007199254740993,"1":123456789012345678901234567890,"1":0.1234567890123456789012,"__proto__":[]}';
  const record = parseJson(json);
  expect([...record].slice(0, 3).map(([, number]) => number.type)).toEqual([
    "Long",
    "BigInteger",
    "BigDecimal",
  ]);
  expect(formatJson(record)).toBe(json);
});

test("damaged JSON is refused with a position exactly when JSON.parse refuses it", async () => {
  await fc.assert(
    fc.property(mutated(fc.json()), (bytes) => {
      const error = errorOf(() => parseJson(bytes.toString()));
      expect(error?.problem.at.line >= 1).toBe(errorOf(() => JSON.parse(bytes.toString())) !== undefined);
    }),
    { numRuns: 1000 },
  );
});

test("JSON may be nested up to the limit", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(formatJson(parseJson(nested(500)))).toBe(nested(500));
  expect(() => parseJson(nested(501))).toThrow("nesting limit of 500");
});
