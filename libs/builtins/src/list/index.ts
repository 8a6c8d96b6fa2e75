import { defineService, field, type Parameter } from "@millrace/flow";
import { DataRecord, List, type Value } from "@millrace/values";
import { arrayIndexException } from "../java/exceptions.ts";
import { ifFitting, optional } from "../support/parameters.ts";
import { vectorServices } from "./vector.ts";

type ListParameter = Parameter<readonly Value[] | undefined, never>;

/** A list of the wanted type is taken as it is, since appending in a loop would check every item on every pass. */
function itemsOf(of: "string" | "record", comment: string): ListParameter {
  const items: ListParameter =
    of === "string" ? field.stringList(comment, optional) : field.recordList(comment, optional);
  const checked = ifFitting(items);
  return {
    ...checked,
    read: (value, name) =>
      value instanceof List && value.of === of ? value.items : checked.read(value, name),
  };
}

function appended(
  of: "string" | "record",
  toList: readonly Value[] = [],
  fromList: readonly Value[] = [],
  fromItem?: Value,
): List {
  return new List(of, toList.concat(fromList, fromItem === undefined ? [] : [fromItem]));
}

const LEFTOVER_NOTES =
  "An input of another type counts as absent, because these names are often left over from an earlier step.";

const appendRecords = ["pub.list:appendToDocumentList", "pub.list:appendToRecordList"].map((name) =>
  defineService({
    name,
    summary: "Makes a record list with more records at its end.",
    notes: `The records are shared, not copied. ${LEFTOVER_NOTES}`,
    input: {
      toList: itemsOf("record", "The list so far."),
      fromList: itemsOf("record", "Records to add."),
      fromItem: ifFitting(field.record("One record to add, after those.", optional)),
    },
    output: { toList: field.recordList("The longer list.") },
    examples: [
      {
        input: { toList: [{ sku: "A" }], fromItem: { sku: "B" } },
        output: { toList: [{ sku: "A" }, { sku: "B" }] },
      },
    ],
    run: ({ toList, fromList, fromItem }) => ({ toList: appended("record", toList, fromList, fromItem) }),
  }),
);

export const listServices = [
  ...appendRecords,
  defineService({
    name: "pub.list:appendToStringList",
    summary: "Makes a string list with more strings at its end.",
    notes: LEFTOVER_NOTES,
    input: {
      toList: itemsOf("string", "The list so far."),
      fromList: itemsOf("string", "Strings to add."),
      fromItem: ifFitting(field.string("One string to add, after those.", optional)),
    },
    output: { toList: field.stringList("The longer list.") },
    examples: [{ input: { fromList: ["a", "b"], fromItem: "c" }, output: { toList: ["a", "b", "c"] } }],
    run: ({ toList, fromList, fromItem }) => ({ toList: appended("string", toList, fromList, fromItem) }),
  }),
  defineService({
    name: "pub.list:sizeOfList",
    summary: "Counts the items of a list.",
    input: { fromList: field.list("A list of any type.", optional) },
    output: { size: field.integer("The count; 0 without a list.") },
    examples: [{ input: { fromList: ["a", null] }, output: { size: "2" } }],
    run: ({ fromList }) => ({ size: fromList?.items.length ?? 0 }),
  }),
  defineService({
    name: "pub.list:getStringListItem",
    summary: "Takes one string from a list.",
    input: { list: field.stringList("The list."), index: field.integer("The position, counted from 0.") },
    output: { item: field.string("The string.") },
    examples: [{ input: { list: ["a", "b"], index: "1" }, output: { item: "b" } }],
    run({ list, index }) {
      const item = list[index];
      if (item === undefined)
        throw arrayIndexException(`Index ${index} out of bounds for length ${list.length}`);
      return { item };
    },
  }),
  ...["pub.list:stringListToDocumentList", "pub.list:stringListToRecordList"].map((name) =>
    defineService({
      name,
      summary: "Wraps each string of a list in a record of its own.",
      input: {
        fromList: field.stringList("The strings.", optional),
        key: field.string("The name of the one field in each record.", { default: "key" }),
      },
      output: { toList: field.recordList("The records; empty without a list.") },
      examples: [
        { input: { fromList: ["a", "b"], key: "sku" }, output: { toList: [{ sku: "a" }, { sku: "b" }] } },
      ],
      run: ({ fromList = [], key }) => ({
        toList: fromList.map((item) => new DataRecord().append(key, item)),
      }),
    }),
  ),
  ...vectorServices,
];
