import { andThen, type MaybePromise } from "@millrace/core";
import { defineService, field, type InputOf, serviceError } from "@millrace/flow";
import { ByteStream, DataRecord, textOf, type Value } from "@millrace/values";
import { bytesOf, type Content, contentKind, streamKind } from "../support/content.ts";
import { checkHeader } from "../support/headers.ts";
import { ifFitting, optional, setting, withoutNulls } from "../support/parameters.ts";
import { Entity } from "./entity.ts";
import { flattened, formatMessage } from "./format.ts";
import { mimeData, partInput, partOf, securityOf, securityOutput } from "./parameters.ts";
import { decodedHeaders, parseEntity } from "./parse.ts";

const createMimeData = defineService({
  name: "pub.mime:createMimeData",
  summary: "Starts a new MIME message, or takes an existing one apart.",
  input: {
    input: ifFitting(field.instance("The message to read, with its headers.", contentKind, optional)),
    mimeHeader: field.record("Headers for a new message.", optional),
    subType: setting("For a new message with several parts: `related`, `form-data`. Without it, `mixed`."),
    decodeHeaders: field.choice(
      "Which headers of `input` have their encoded words turned into text.",
      ["NONE", "ONLY_MIME_HEADER", "ONLY_BODY_PART_HEADERS", "BOTH"],
      { default: "NONE" },
    ),
  },
  output: {
    mimeData: field.record("The message, for the other pub.mime services."),
    ...securityOutput,
    stream: field.instance("The whole of `input` again, if it is an S/MIME message.", streamKind, optional),
  },
  run({ input, mimeHeader, subType, decodeHeaders }) {
    if (input === undefined) {
      const message = Entity.create();
      message.setHeaders(mimeHeader);
      if (subType) message.record.set("subType", subType);
      return { mimeData: message.record };
    }
    return andThen(bytesOf(input), (bytes) => {
      const message = parseEntity(bytes);
      const ownHeaders = ["ONLY_MIME_HEADER", "BOTH"].includes(decodeHeaders) ? [message] : [];
      const partHeaders = ["ONLY_BODY_PART_HEADERS", "BOTH"].includes(decodeHeaders) ? message.parts : [];
      for (const { headers } of [...ownHeaders, ...partHeaders]) headers.replaceWith(decodedHeaders(headers));
      const security = securityOf(message);
      const isSecured = Object.values(security).includes(true);
      return { mimeData: message.record, ...security, stream: isSecured ? new ByteStream(bytes) : undefined };
    });
  },
});

const addMimeHeader = defineService({
  name: "pub.mime:addMimeHeader",
  summary: "Sets headers of a MIME message.",
  input: { mimeData, mimeHeader: field.record("Names and values. A line break in a value is an error.") },
  output: { mimeData },
  run(input) {
    Entity.in(input.mimeData).setHeaders(input.mimeHeader);
    return { mimeData: input.mimeData };
  },
});

const partFields = {
  mimeData,
  content: field.instance("The payload as text, bytes or a stream; or another MIME message.", {
    noun: "text, bytes, a stream or a MIME message",
    is: (value: Value): value is Content | DataRecord => contentKind.is(value) || value instanceof DataRecord,
  }),
  isEnvStream: field.boolean("The content begins with headers of its own.", { default: false }),
  mimeHeader: field.record("The part's headers.", optional),
  contenttype: setting("Its `Content-Type`. Without one anywhere, `text/plain`."),
  encoding: field.choice(
    "How the payload is encoded when the message is written. Without it, `7bit`.",
    ["7bit", "8bit", "binary", "quoted-printable", "base64"],
    optional,
  ),
  description: setting("Its `Content-Description`."),
  multipart: field.boolean("With `no`, the part takes the place of those that are there.", { default: true }),
  replace: field.boolean("With `no` for both, it is an error if there is a part already.", { default: true }),
};

function entityOf({ content, isEnvStream }: InputOf<typeof partFields>): MaybePromise<Entity> {
  if (content instanceof DataRecord) return flattened(Entity.in(content));
  return andThen(bytesOf(content), (bytes) =>
    isEnvStream ? parseEntity(bytes) : Entity.create(undefined, bytes),
  );
}

const addBodyPart = defineService({
  name: "pub.mime:addBodyPart",
  summary: "Adds a part to a MIME message.",
  input: partFields,
  output: { mimeData },
  run(input) {
    const message = Entity.in(input.mimeData);
    const present = message.content ? [message.copy()] : message.parts;
    if (present.length > 0 && !input.multipart && !input.replace) {
      throw serviceError("the message has a part already, and neither multipart nor replace is yes");
    }
    return andThen(entityOf(input), (part) => {
      part.setHeaders(input.mimeHeader);
      if (input.description) part.setHeader("Content-Description", input.description);
      // These stay in a pipeline from the part before, and do not describe a nested multipart.
      if (input.contenttype && part.content) part.setHeader("Content-Type", input.contenttype);
      if (input.encoding && part.content) part.setHeader("Content-Transfer-Encoding", input.encoding);
      message.parts = input.multipart ? [...present, part] : [part];
      return { mimeData: input.mimeData };
    });
  },
});

const getEnvelopeStream = defineService({
  name: "pub.mime:getEnvelopeStream",
  summary: "Writes a MIME message, or one of its parts, with its headers.",
  input: {
    ...partInput,
    contentID: setting("The part's `Content-ID`. Here `index` wins over it."),
    suppressHeaders: field.stringList("Headers to leave out.", optional),
    createMultipart: field.boolean("Writes a multipart even for one part.", { default: false }),
  },
  output: { envStream: field.instance("The message; null if there is no such part.", streamKind) },
  run(input) {
    const isWhole = input.index === undefined && input.contentID === undefined;
    const entity = isWhole
      ? Entity.in(input.mimeData)
      : partOf(input.index === undefined ? input : { ...input, contentID: undefined });
    const options = {
      forcesMultipart: input.createMultipart,
      suppressed: withoutNulls(input.suppressHeaders),
    };
    return { envStream: entity ? new ByteStream(formatMessage(entity, options)) : null };
  },
});

const mergeHeaderAndBody = defineService({
  name: "pub.mime:mergeHeaderAndBody",
  summary: "Joins the headers and the body of an HTTP reply into one MIME message.",
  input: {
    headerLines: field.record("`header/lines` from `pub.client:http`."),
    body: field.record("With `bytes` or `stream`."),
  },
  output: { stream: field.instance("The message.", streamKind) },
  run({ headerLines, body }) {
    const content = [body.get("bytes") ?? null, body.get("stream") ?? null].find(contentKind.is);
    if (content === undefined) throw serviceError("body must hold bytes or stream");
    let head = "";
    for (const [name, value] of headerLines) {
      checkHeader(name, textOf(value));
      head += `${name}: ${textOf(value)}\r\n`;
    }
    return andThen(bytesOf(content), (bytes) => ({
      stream: new ByteStream(Buffer.concat([Buffer.from(`${head}\r\n`), bytes])),
    }));
  },
});

export const buildServices = [
  createMimeData,
  addMimeHeader,
  addBodyPart,
  getEnvelopeStream,
  mergeHeaderAndBody,
];
