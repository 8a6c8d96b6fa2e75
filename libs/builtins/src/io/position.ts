import { defineService, field, type InputOf, serviceError } from "@millrace/flow";
import type { ByteStream } from "@millrace/values";
import { streamKind } from "../support/content.ts";
import { optional } from "../support/parameters.ts";
import { readerKind, takeText } from "./readers.ts";

const sources = {
  stream: field.instance("A stream.", streamKind, optional),
  reader: field.instance("A reader, in its place or as well.", readerKind, optional),
};

function given({ stream, reader }: InputOf<typeof sources>): ByteStream[] {
  if (!stream && !reader) throw serviceError("Missing Parameter: stream or reader");
  return [stream, reader].filter((source) => source !== undefined);
}

export const positionServices = [
  defineService({
    name: "pub.io:skip",
    summary: "Passes over the next bytes of a stream, or characters of a reader.",
    input: { ...sources, length: field.integer("How many at most.", { min: 0 }) },
    output: {
      bytesSkipped: field.integer("How many the stream had.", optional),
      charactersSkipped: field.integer("How many the reader had.", optional),
    },
    async run({ stream, reader, length }) {
      given({ stream, reader });
      return {
        bytesSkipped: stream && (await stream.take(length)).length,
        charactersSkipped: reader && (await takeText(reader, length)).length,
      };
    },
  }),
  defineService({
    name: "pub.io:mark",
    summary: "Notes the place that `reset` returns to.",
    input: {
      ...sources,
      limit: field.integer("How many bytes may be read before the mark is lost.", { min: 0 }),
    },
    output: {},
    async run(input) {
      for (const source of given(input)) await source.mark(input.limit);
    },
  }),
  defineService({
    name: "pub.io:reset",
    summary: "Returns to the last mark. Without one, it does nothing.",
    input: sources,
    output: {},
    run(input) {
      for (const source of given(input)) source.reset();
    },
  }),
  defineService({
    name: "pub.io:markSupported",
    summary: "Says whether `mark` and `reset` work, which they do for every stream and reader.",
    input: sources,
    output: { supported: field.boolean("Always true.") },
    run: (input) => ({ supported: given(input).length > 0 }),
  }),
];
