import { defineService, field, serviceError } from "@millrace/flow";
import { ByteStream } from "@millrace/values";
import { decode, encode } from "../support/charsets.ts";
import { streamKind } from "../support/content.ts";
import { optional, setting } from "../support/parameters.ts";
import { readerKind } from "./readers.ts";

const LARGEST_BUFFER = 2 ** 28;

const encoding = setting("The charset of the text. Without it, UTF-8.");

async function drain(stream: ByteStream): Promise<Uint8Array> {
  try {
    return await stream.readAll();
  } finally {
    await stream.close();
  }
}

export const streamServices = [
  defineService({
    name: "pub.io:bytesToStream",
    summary: "Makes a stream of bytes, or of a part of them.",
    input: {
      bytes: field.bytes("The bytes."),
      offset: field.integer("Where the stream begins, from 0.", { default: 0, min: 0 }),
      length: field.integer("The most bytes that it gives.", { ...optional, min: 0 }),
    },
    output: { stream: field.instance("The stream.", streamKind) },
    run: ({ bytes, offset, length = bytes.length }) => ({
      stream: new ByteStream(bytes.subarray(offset, offset + length)),
    }),
  }),
  defineService({
    name: "pub.io:streamToBytes",
    summary: "Reads a stream to its end, and closes it.",
    input: { stream: field.instance("The stream.", streamKind) },
    output: { bytes: field.bytes("What was left in it.") },
    run: async ({ stream }) => ({ bytes: await drain(stream) }),
  }),
  defineService({
    name: "pub.io:stringToStream",
    summary: "Makes a stream of encoded text.",
    input: { string: field.string("The text."), encoding },
    output: { inputStream: field.instance("The stream.", streamKind) },
    run: ({ string, encoding }) => ({ inputStream: new ByteStream(encode(string, encoding)) }),
  }),
  defineService({
    name: "pub.io:streamToString",
    summary: "Reads a stream to its end as text, and closes it.",
    input: { inputStream: field.instance("The stream.", streamKind), encoding },
    output: { string: field.string("The text.") },
    run: async ({ inputStream, encoding }) => ({ string: decode(await drain(inputStream), encoding) }),
  }),
  defineService({
    name: "pub.io:createByteArray",
    summary: "Makes a buffer for `read`.",
    input: { length: field.integer("Its size.", { min: 0, max: LARGEST_BUFFER }) },
    output: { bytes: field.bytes("That many zeros.") },
    run: ({ length }) => ({ bytes: Buffer.alloc(length) }),
  }),
  defineService({
    name: "pub.io:read",
    summary: "Reads the next bytes of a stream into a buffer.",
    input: {
      stream: field.instance("The stream.", streamKind),
      buffer: field.bytes("Is written to."),
      offset: field.integer("Where in the buffer, from 0.", { default: 0, min: 0 }),
      length: field.integer("How many at most. Without it, as many as fit.", { ...optional, min: 0 }),
    },
    output: { bytesRead: field.integer("How many there were, or -1 at the end.") },
    async run({ stream, buffer, offset, length = Math.max(0, buffer.length - offset) }) {
      if (offset + length > buffer.length) {
        const message = `${length} bytes from ${offset} do not fit a buffer of ${buffer.length}`;
        throw serviceError(message, "java.lang.IndexOutOfBoundsException");
      }
      const bytes = await stream.take(length);
      buffer.set(bytes, offset);
      return { bytesRead: length > 0 && bytes.length === 0 ? -1 : bytes.length };
    },
  }),
  defineService({
    name: "pub.io:close",
    summary: "Closes a stream or a reader. One that is closed already stays so.",
    input: {
      inputStream: field.instance("The stream.", streamKind, optional),
      reader: field.instance("A reader.", readerKind, optional),
    },
    output: {},
    async run({ inputStream, reader }) {
      await inputStream?.close();
      await reader?.close();
    },
  }),
];
