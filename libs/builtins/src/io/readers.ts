import { defineService, field } from "@millrace/flow";
import { ByteStream } from "@millrace/values";
import { decode, encode } from "../support/charsets.ts";
import { streamKind } from "../support/content.ts";
import { setting } from "../support/parameters.ts";

/** A reader is a stream of UTF-8, which lets it cross to the worker as any stream does. */
export const readerKind = { ...streamKind, noun: "a reader", javaClass: "java.io.Reader" };

const reader = field.instance("The reader.", readerKind);

/** Up to `length` UTF-16 units, and one more where that would split a character. */
export async function takeText(source: ByteStream, length: number): Promise<string> {
  // No unit takes more than three bytes, and the last may begin a character of four.
  const bytes = await source.take(length * 3 + 1);
  const text = decode(bytes, "UTF-8");
  const taken = text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length + 1 : length);
  source.unread(bytes.subarray(Buffer.byteLength(taken)));
  return taken;
}

export const readerServices = [
  defineService({
    name: "pub.io:stringToReader",
    summary: "Makes a reader of text.",
    input: { string: field.string("The text.") },
    output: { reader },
    run: ({ string }) => ({ reader: new ByteStream(encode(string)) }),
  }),
  defineService({
    name: "pub.io:streamToReader",
    summary: "Makes a reader of the text in a stream.",
    notes: "The whole stream is read into memory.",
    input: {
      inputStream: field.instance("The stream.", streamKind),
      encoding: setting("The charset of the text. Without it, UTF-8."),
    },
    output: { reader },
    run: async ({ inputStream, encoding }) => ({
      reader: new ByteStream(encode(decode(await inputStream.readAll(), encoding))),
    }),
  }),
  defineService({
    name: "pub.io:readerToString",
    summary: "Reads a reader to its end.",
    input: { reader },
    output: { string: field.string("What was left in it.") },
    run: async ({ reader }) => ({ string: decode(await reader.readAll(), "UTF-8") }),
  }),
  defineService({
    name: "pub.io:readAsString",
    summary: "Reads the next characters of a reader.",
    notes: "A surrogate pair is never split, so the text may be one unit longer than was asked for.",
    input: { reader, length: field.integer("How many at most.", { min: 1 }) },
    output: {
      lengthRead: field.integer("How many there were, or -1 at the end."),
      value: field.string("The text, or null at the end."),
    },
    async run({ reader, length }) {
      const text = await takeText(reader, length);
      return { lengthRead: text.length || -1, value: text || null };
    },
  }),
];
