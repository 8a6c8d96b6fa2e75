import { defineService, field, serviceError } from "@millrace/flow";
import { type DataRecord, List } from "@millrace/values";
import { parseInteger } from "../java/numbers.ts";
import { optional, readParameters, withoutNulls } from "../support/parameters.ts";
import { compareKeys, criterionFields, criterionOf, type SortKey } from "./criteria.ts";

type Documents = readonly (DataRecord | null)[];

const sortFields = {
  ...criterionFields,
  order: field.choice("The direction.", ["ascending", "descending"], { default: "ascending" }),
};
const searchFields = {
  ...criterionFields,
  value: field.object("The value to find. Without it, records that lack the field match.", optional),
};

interface Keyed {
  readonly document: DataRecord | null;
  readonly position: number;
  readonly keys: readonly SortKey[];
}

/** A stable sort that reads each record's keys once. */
function sortBy(
  documents: Documents,
  criteria: Documents,
  name: string,
): { sorted: Keyed[]; compare(a: Keyed, b: Keyed): number } {
  const settings = withoutNulls(criteria).map((criterion) => readParameters(sortFields, criterion, name));
  const readers = settings.map(criterionOf);
  const compare = (a: Keyed, b: Keyed): number => {
    for (const [index, { order }] of settings.entries()) {
      const difference = compareKeys(a.keys[index] ?? null, b.keys[index] ?? null);
      if (difference !== 0) return order === "ascending" ? difference : -difference;
    }
    return 0;
  };
  const keyed = documents.map((document, position) => ({
    document,
    position,
    keys: readers.map((reader) => reader.keyOfRecord(document)),
  }));
  return { sorted: keyed.sort(compare), compare };
}

function checkPosition(position: number, last: number, name: string): number {
  if (position >= 0 && position <= last) return position;
  throw serviceError(`${name} must be from 0 to ${last}, but is ${position}`);
}

const documents = field.recordList("The records.", optional);
const [pen, ink, pad] = [
  { sku: "pen", qty: "10" },
  { sku: "ink", qty: "9" },
  { sku: "pad", qty: "10.0" },
] as const;
const stock = [pen, ink, pad];
const byQuantity = { key: "qty", compareStringsAs: "numeric" };

export const collectionServices = [
  defineService({
    name: "pub.document:sortDocuments",
    summary: "Sorts a record list by one or more fields.",
    notes: "Equal records keep their order. Those that lack the field come first, or last when descending.",
    input: {
      documents,
      sortCriteria: field.recordList("What to sort by, most important first.", { fields: sortFields }),
    },
    output: { documents: field.recordList("A new, sorted list. Without an input there is none.", optional) },
    examples: [
      { input: { documents: stock, sortCriteria: [byQuantity] }, output: { documents: [ink, pen, pad] } },
    ],
    run: (input) => ({
      documents:
        input.documents &&
        sortBy(input.documents, input.sortCriteria, "sortCriteria").sorted.map(({ document }) => document),
    }),
  }),
  defineService({
    name: "pub.document:groupDocuments",
    summary: "Groups the records of a list that agree in one or more fields.",
    input: { documents, groupCriteria: field.recordList("What to group by.", { fields: criterionFields }) },
    output: {
      documentGroups: field.recordList("The groups, in the order of their first records.", {
        fields: { documents: field.recordList("The records of one group.") },
      }),
    },
    examples: [
      {
        input: { documents: stock, groupCriteria: [byQuantity] },
        output: { documentGroups: [{ documents: [pen, pad] }, { documents: [ink] }] },
      },
    ],
    run(input) {
      const { sorted, compare } = sortBy(input.documents ?? [], input.groupCriteria, "groupCriteria");
      const groups: { first: Keyed; members: List }[] = [];
      for (const item of sorted) {
        const last = groups.at(-1);
        if (last && compare(last.first, item) === 0) last.members.items.push(item.document);
        else groups.push({ first: item, members: new List("record", [item.document]) });
      }
      groups.sort((a, b) => a.first.position - b.first.position);
      return { documentGroups: groups.map(({ members }) => ({ documents: members })) };
    },
  }),
  defineService({
    name: "pub.document:searchDocuments",
    summary: "Finds the records of a list in which a field has a given value.",
    input: {
      documents,
      searchCriteria: field.record("What to look for.", { fields: searchFields }),
      sorted: field.boolean("A hint that the list is sorted. The result is the same.", { default: false }),
    },
    output: {
      resultDocuments: field.recordList("The records that match; null if none does."),
      documentListIndices: field.stringList("Their positions, counted from 0; null if none matches."),
    },
    examples: [
      {
        input: { documents: stock, searchCriteria: { ...byQuantity, value: "10" } },
        output: { resultDocuments: [pen, pad], documentListIndices: ["0", "2"] },
      },
    ],
    run({ documents: all = [], searchCriteria }) {
      const settings = readParameters(searchFields, searchCriteria, "searchCriteria");
      const criterion = criterionOf(settings);
      const wanted = criterion.keyOfValue(settings.value);
      const found = [...all.entries()].filter(
        ([, document]) => compareKeys(criterion.keyOfRecord(document), wanted) === 0,
      );
      if (found.length === 0) return { resultDocuments: null, documentListIndices: null };
      return {
        resultDocuments: found.map(([, document]) => document),
        documentListIndices: found.map(([index]) => String(index)),
      };
    },
  }),
  defineService({
    name: "pub.document:deleteDocuments",
    summary: "Takes the records at given positions out of a list.",
    input: {
      documents: field.recordList("The records."),
      indices: field.stringList("The positions, counted from 0.", optional),
    },
    output: {
      documents: field.recordList("A new list of the others."),
      deletedDocuments: field.recordList("Those that were taken out."),
    },
    examples: [
      {
        input: { documents: stock, indices: ["2", "0"] },
        output: { documents: [ink], deletedDocuments: [pen, pad] },
      },
    ],
    run({ documents: all, indices }) {
      const positions = new Set(
        withoutNulls(indices).map((text) =>
          checkPosition(parseInteger(text.trim(), "indices"), all.length - 1, "indices"),
        ),
      );
      return {
        documents: all.filter((_, position) => !positions.has(position)),
        deletedDocuments: all.filter((_, position) => positions.has(position)),
      };
    },
  }),
  defineService({
    name: "pub.document:insertDocument",
    summary: "Puts a record into a list at a given position.",
    input: {
      documents,
      insertDocument: field.record("The record to put in."),
      index: field.integer("Its position, counted from 0. Without it, the end.", optional),
    },
    output: { documents: field.recordList("A new list with the record in it.") },
    examples: [
      { input: { documents: [pen, pad], insertDocument: ink, index: "1" }, output: { documents: stock } },
    ],
    run: ({ documents: all = [], insertDocument, index = all.length }) => ({
      documents: all.toSpliced(checkPosition(index, all.length, "index"), 0, insertDocument),
    }),
  }),
];
