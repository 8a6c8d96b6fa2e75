import { defineService, field } from "@millrace/flow";
import { ByteStream, type DataRecord } from "@millrace/values";
import { Entity } from "./entity.ts";
import { flattened, multipartTypeOf } from "./format.ts";
import { mimeData, partInput, partOf, securityOf, securityOutput } from "./parameters.ts";
import { contentTypeOf, decodedHeaders } from "./parse.ts";

function typeOf(record: DataRecord): string {
  const message = flattened(Entity.in(record));
  return message.parts.length > 0 ? multipartTypeOf(message) : contentTypeOf(message).type;
}

export const inspectServices = [
  defineService({
    name: "pub.mime:getNumParts",
    summary: "Counts the parts of a MIME message.",
    input: { mimeData },
    output: { numParts: field.integer("1 for a message that is not a multipart.") },
    run: (input) => ({ numParts: Entity.in(input.mimeData).bodyParts.length }),
  }),
  defineService({
    name: "pub.mime:getBodyPartContent",
    summary: "Gives the payload of one part of a MIME message.",
    input: partInput,
    output: {
      content: field.object(
        "A stream, already decoded; a MIME message for a multipart; null without such a part.",
      ),
      ...securityOutput,
    },
    run(input) {
      const part = partOf(input);
      if (!part) return { content: null };
      return { content: part.content ? new ByteStream(part.content) : part.record, ...securityOf(part) };
    },
  }),
  defineService({
    name: "pub.mime:getBodyPartHeader",
    summary: "Gives the headers of one part of a MIME message.",
    input: {
      ...partInput,
      decodeHeaders: field.boolean("Turns encoded words into text.", { default: false }),
    },
    output: { mimeHeader: field.record("Names and values; null without such a part.") },
    run(input) {
      const headers = partOf(input)?.headers.copy() ?? null;
      return { mimeHeader: headers && input.decodeHeaders ? decodedHeaders(headers) : headers };
    },
  }),
  defineService({
    name: "pub.mime:getMimeHeader",
    summary: "Gives the headers of a MIME message.",
    input: { mimeData },
    output: { mimeHeader: field.record("Names and values.") },
    run: (input) => ({ mimeHeader: Entity.in(input.mimeData).headers.copy() }),
  }),
  defineService({
    name: "pub.mime:getContentType",
    summary: "Gives the type of a MIME message, without its parameters.",
    input: { mimeData },
    output: { contentType: field.string("Such as `multipart/mixed`.") },
    run: (input) => ({ contentType: typeOf(input.mimeData) }),
  }),
  defineService({
    name: "pub.mime:getPrimaryContentType",
    summary: "Gives the first half of a MIME message's type.",
    input: { mimeData },
    output: { primContentType: field.string("Such as `multipart`.") },
    run: (input) => ({ primContentType: typeOf(input.mimeData).replace(/\/.*/, "") }),
  }),
  defineService({
    name: "pub.mime:getSubContentType",
    summary: "Gives the second half of a MIME message's type.",
    input: { mimeData },
    output: { subContentType: field.string("Such as `mixed`.") },
    run: (input) => ({ subContentType: typeOf(input.mimeData).replace(/^[^/]*\/?/, "") }),
  }),
];
