import { ByteStream } from "@millrace/values";
import { expect, test } from "vitest";
import { invoke } from "./support/invoke.ts";

test.each([
  [{}, "abcde"],
  [{ offset: "1", length: "2" }, "bc"],
  [{ offset: "3", length: "9" }, "de"],
  [{ offset: "9" }, ""],
])("bytes go through a stream with %j", async (part, want) => {
  const { stream } = await invoke("pub.io:bytesToStream", { bytes: Buffer.from("abcde"), ...part });
  expect(String((await invoke("pub.io:streamToBytes", { stream })).bytes)).toBe(want);
});

test("text goes through a stream in its charset", async () => {
  const encoding = "ISO-8859-1";
  const { inputStream } = await invoke("pub.io:stringToStream", { string: "Köln", encoding });
  expect(await invoke("pub.io:streamToString", { inputStream, encoding })).toMatchObject({ string: "Köln" });
});

test("close releases what a stream reads from", async () => {
  const source = (async function* () {
    yield* [Buffer.from("a"), Buffer.from("b")];
  })();
  await invoke("pub.io:close", { inputStream: new ByteStream(source) });
  expect((await source.next()).done).toBe(true);
});

/** A stream that arrives two bytes at a time. */
function trickle(text) {
  const bytes = Buffer.from(text);
  return new ByteStream(
    (async function* () {
      for (let at = 0; at < bytes.length; at += 2) yield bytes.subarray(at, at + 2);
    })(),
  );
}

test("read fills a buffer across chunks, and says when the stream has ended", async () => {
  const stream = trickle("abcde");
  const { bytes: buffer } = await invoke("pub.io:createByteArray", { length: "3" });
  const read = async (more) => [
    (await invoke("pub.io:read", { stream, buffer, ...more })).bytesRead,
    `${buffer}`,
  ];
  expect(await read({})).toEqual(["3", "abc"]);
  expect(await read({ offset: "2" })).toEqual(["1", "abd"]);
  expect(await read({})).toEqual(["1", "ebd"]);
  expect(await read({})).toEqual(["-1", "ebd"]);
  await expect(read({ length: "4" })).rejects.toThrow("do not fit a buffer of 3");
});

test.each([
  { does: "returns to the mark", skipped: "3", rest: "bcdefgh" },
  { does: "does nothing once the limit is passed", skipped: "6", rest: "h" },
])("reset $does", async ({ skipped, rest }) => {
  const stream = trickle("abcdefgh");
  await invoke("pub.io:skip", { stream, length: "1" });
  await invoke("pub.io:mark", { stream, limit: "3" });
  expect((await invoke("pub.io:skip", { stream, length: skipped })).bytesSkipped).toBe(skipped);
  await invoke("pub.io:reset", { stream });
  expect((await invoke("pub.io:streamToString", { inputStream: stream })).string).toBe(rest);
});

test("a reader counts characters, and splits none", async () => {
  const { reader } = await invoke("pub.io:streamToReader", { inputStream: trickle("€ö🌾ßx") });
  const next = async (length) => (await invoke("pub.io:readAsString", { reader, length })).value;
  expect((await invoke("pub.io:skip", { reader, length: "1" })).charactersSkipped).toBe("1");
  expect([await next("2"), await next("1")]).toEqual(["ö🌾", "ß"]);
  expect((await invoke("pub.io:readerToString", { reader })).string).toBe("x");
  expect(await next("1")).toBeNull();
});
