import { promisify } from "node:util";
import { deflate, gunzip, gzip, inflate, inflateRaw } from "node:zlib";
import { limitExceeded, type MaybePromise, messageOf } from "@millrace/core";
import { defineService, field, serviceError } from "@millrace/flow";
import { ByteStream, type DataRecord, type PlainRecord } from "@millrace/values";
import { bytesOf, contentKind, streamKind } from "../support/content.ts";
import { optional, setting } from "../support/parameters.ts";

const binaryForms = {
  bytes: field.bytes("As bytes.", optional),
  stream: field.instance("As a stream.", streamKind, optional),
};

const commonInput = {
  compressionScheme: field.choice("The format. `deflate` is zlib, as in HTTP.", ["gzip", "deflate"]),
  loadAs: field.choice("The form of the result.", ["bytes", "stream"], { default: "bytes" }),
};

function contentOf(data: DataRecord, encoding?: string): MaybePromise<Uint8Array> {
  const content = ["string", "bytes", "stream"].map((key) => data.get(key) ?? null).find(contentKind.is);
  if (content === undefined) throw serviceError("data must hold string, bytes or stream");
  return bytesOf(content, encoding);
}

function resultAs(form: "bytes" | "stream", bytes: Uint8Array): PlainRecord {
  return form === "bytes" ? { bytes } : { stream: new ByteStream(bytes) };
}

/** Some servers leave the zlib wrapper off what they call deflate. */
function hasZlibHeader([method = 0, flags = 0]: Uint8Array): boolean {
  return method % 16 === 8 && (method * 256 + flags) % 31 === 0;
}

export const compressServices = [
  defineService({
    name: "pub.compress:compressData",
    summary: "Compresses text, bytes or a stream.",
    input: {
      data: field.record("The first of these that is set.", {
        fields: { string: field.string("As text.", optional), ...binaryForms },
      }),
      encoding: setting("The charset of text. Without it, UTF-8."),
      ...commonInput,
    },
    output: { compressedData: field.record("The result.", { fields: binaryForms }) },
    async run({ data, encoding, compressionScheme, loadAs }) {
      const compress = promisify(compressionScheme === "gzip" ? gzip : deflate);
      return { compressedData: resultAs(loadAs, await compress(await contentOf(data, encoding))) };
    },
  }),
  defineService({
    name: "pub.compress:decompressData",
    summary: "Decompresses bytes or a stream.",
    notes: "The result may be as large as the body size limit.",
    input: { data: field.record("The first of these that is set.", { fields: binaryForms }), ...commonInput },
    output: { decompressedData: field.record("The result.", { fields: binaryForms }) },
    async run({ data, compressionScheme, loadAs }, { execution }) {
      const bytes = await contentOf(data);
      const maxOutputLength = execution.environment.limits.bodyBytes;
      const method = compressionScheme === "gzip" ? gunzip : hasZlibHeader(bytes) ? inflate : inflateRaw;
      try {
        return { decompressedData: resultAs(loadAs, await promisify(method)(bytes, { maxOutputLength })) };
      } catch (error) {
        if (error instanceof RangeError) throw limitExceeded("bodyBytes", maxOutputLength);
        const message = `the data is not in the ${compressionScheme} format: ${messageOf(error)}`;
        throw serviceError(message, "java.util.zip.ZipException");
      }
    },
  }),
];
