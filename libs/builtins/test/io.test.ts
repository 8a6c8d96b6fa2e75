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
