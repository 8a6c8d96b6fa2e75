import { deflateRawSync, gunzipSync, gzipSync, inflateSync } from "node:zlib";
import { defaultLimits } from "@millrace/core";
import { ByteStream } from "@millrace/values";
import { expect, test } from "vitest";
import { invoke } from "./support/invoke.ts";

const decompress = (data, compressionScheme, options) =>
  invoke("pub.compress:decompressData", { data, compressionScheme }, options);

test.each([
  ["gzip", gunzipSync],
  ["deflate", inflateSync],
])("%s is the standard format, both ways", async (compressionScheme, standard) => {
  const input = { data: { string: "Köln" }, encoding: "ISO-8859-1", compressionScheme, loadAs: "stream" };
  const bytes = await (await invoke("pub.compress:compressData", input)).compressedData.stream.readAll();
  expect(standard(bytes).toString("latin1")).toBe("Köln");
  const { decompressedData } = await decompress({ stream: new ByteStream(bytes) }, compressionScheme);
  expect(decompressedData.bytes.toString("latin1")).toBe("Köln");
});

test("deflate without its zlib wrapper is read too", async () => {
  const { decompressedData } = await decompress({ bytes: deflateRawSync("raw") }, "deflate");
  expect(String(decompressedData.bytes)).toBe("raw");
});

test("damaged data and data that expands past the limit are refused", async () => {
  await expect(decompress({ bytes: Buffer.from("text") }, "gzip")).rejects.toThrow("not in the gzip format");
  const environment = { limits: { ...defaultLimits, bodyBytes: 1000 } };
  const bytes = gzipSync(Buffer.alloc(1001));
  await expect(decompress({ bytes }, "gzip", { environment })).rejects.toThrow("body size limit");
});
