import { defineService, field, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { freeze, thaw } from "../support/frozen.ts";
import { optional } from "../support/parameters.ts";
import { collectionServices } from "./collections.ts";
import { pairServices } from "./pairs.ts";

const length = defineService({
  name: "pub.record:length",
  summary: "Counts the records of a list.",
  input: { recordList: field.list("The list.", optional) },
  output: { length: field.integer("The count. Without a list there is none.", optional) },
  examples: [{ input: { recordList: [{}, {}] }, output: { length: "2" } }],
  run: ({ recordList }) => ({ length: recordList?.items.length }),
});

const documentToBytes = defineService({
  name: "pub.document:documentToBytes",
  summary: "Encodes a record as bytes that `pub.document:bytesToDocument` can read.",
  notes: "The encoding is Millrace's own. Another vendor's server cannot read it.",
  input: { document: field.record("The record.", optional) },
  output: { documentBytes: field.bytes("The bytes; none for an empty record.", optional) },
  run: ({ document }) => ({
    documentBytes: document && (document.size > 0 ? freeze(document) : new Uint8Array()),
  }),
});

const bytesToDocument = defineService({
  name: "pub.document:bytesToDocument",
  summary: "Decodes the bytes that `pub.document:documentToBytes` made.",
  input: { documentBytes: field.bytes("The bytes.", optional) },
  output: { document: field.record("The record.", optional) },
  examples: [{ input: { documentBytes: new Uint8Array() }, output: { document: {} } }],
  run({ documentBytes }) {
    const document = documentBytes && (documentBytes.length > 0 ? thaw(documentBytes) : new DataRecord());
    if (document === undefined || document instanceof DataRecord) return { document };
    throw serviceError("documentBytes does not hold a record");
  },
});

/** pub.document, and pub.record, which is its older name. */
export const documentServices = [
  length,
  ...pairServices,
  ...collectionServices,
  documentToBytes,
  bytesToDocument,
];
