import { defineService, field } from "@millrace/flow";
import { DataRecord, textOf } from "@millrace/values";
import { optional } from "../support/parameters.ts";

const fieldNames = {
  name: field.string("The field of each pair that holds the name."),
  value: field.string("The field of each pair that holds the value."),
};

type FieldNames = Record<keyof typeof fieldNames, string>;

function joinPairs(
  pairs: readonly (DataRecord | null)[] | undefined,
  { name, value }: FieldNames,
): DataRecord | undefined {
  if (!pairs) return undefined;
  const record = new DataRecord();
  for (const pair of pairs) {
    const key = pair?.get(name) ?? null;
    if (key !== null) record.set(textOf(key), pair?.get(value) ?? null);
  }
  return record;
}

function splitIntoPairs(
  record: DataRecord | undefined,
  { name, value }: FieldNames,
): DataRecord[] | undefined {
  return record && Array.from(record, ([key, item]) => new DataRecord().set(name, key).set(value, item));
}

const JOIN = "Turns a list of name and value pairs into one record.";
const SPLIT = "Turns a record into a list of name and value pairs.";
const pairList = field.recordList("The pairs. Without an input there is no output.", optional);
const whole = field.record("A field for each pair. Of two pairs with one name, the later counts.", optional);

const names = { name: "k", value: "v" };
const examplePairs = [
  { k: "size", v: "L" },
  { k: "colour", v: "red" },
];
const exampleWhole = { size: "L", colour: "red" };

export const pairServices = [
  defineService({
    name: "pub.record:recordListToRecord",
    summary: JOIN,
    input: { recordList: pairList, ...fieldNames },
    output: { record: whole },
    examples: [{ input: { recordList: examplePairs, ...names }, output: { record: exampleWhole } }],
    run: (input) => ({ record: joinPairs(input.recordList, input) }),
  }),
  defineService({
    name: "pub.document:documentListToDocument",
    summary: JOIN,
    input: { documentList: pairList, ...fieldNames },
    output: { document: whole },
    examples: [{ input: { documentList: examplePairs, ...names }, output: { document: exampleWhole } }],
    run: (input) => ({ document: joinPairs(input.documentList, input) }),
  }),
  defineService({
    name: "pub.record:recordToRecordList",
    summary: SPLIT,
    input: { record: field.record("The record.", optional), ...fieldNames },
    output: { recordList: pairList },
    examples: [{ input: { record: exampleWhole, ...names }, output: { recordList: examplePairs } }],
    run: (input) => ({ recordList: splitIntoPairs(input.record, input) }),
  }),
  defineService({
    name: "pub.document:documentToDocumentList",
    summary: SPLIT,
    input: { document: field.record("The record.", optional), ...fieldNames },
    output: { documentList: pairList },
    examples: [{ input: { document: exampleWhole, ...names }, output: { documentList: examplePairs } }],
    run: (input) => ({ documentList: splitIntoPairs(input.document, input) }),
  }),
];
