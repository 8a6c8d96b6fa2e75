import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { ByteStream, JavaNumber } from "@millrace/values";
import * as fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { fitsWildcard } from "../src/wildcard.ts";
import { startConnectors, text } from "./support/harness.ts";

const folder = tempFolder({
  "home/in/a.txt": "a",
  "home/in/b.xml": "b",
  "home/in/deeper/c.txt": "c",
  "home-private/secret.txt": "secret",
  "reference/rates.txt": "1.5",
});
const at = (path) => join(folder.path, path);
symlinkSync(at("home-private"), at("home/link"));
symlinkSync(at("home-private/new.txt"), at("home/dangling"));
const worker = startConnectors({
  MILLRACE_FILE_FOLDERS: at("home"),
  MILLRACE_READ_ONLY_FOLDERS: at("reference"),
});
afterAll(() => folder[Symbol.dispose]());
const file = (service, input) => worker.invoke(`pub.file:${service}`, input);
const read = async (filename, encoding) =>
  (await file("getFile", { filename, encoding, loadAs: "string" })).body.string;

test("text is written, appended and read in its encoding", async () => {
  await file("stringToFile", { fileName: "note.txt", data: "Grü", encoding: "ISO-8859-1" });
  await file("stringToFile", {
    fileName: at("home/note.txt"),
    data: "ße",
    encoding: "latin1",
    append: "true",
  });
  expect(readFileSync(at("home/note.txt"))).toEqual(Buffer.from("Grüße", "latin1"));
  expect(await read("note.txt", "ISO-8859-1")).toBe("Grüße");
  await expect(read("note.txt")).rejects.toThrow("not valid UTF-8");
});

test("a byte-order mark tells the encoding", async () => {
  const bytes = Buffer.from("\uFEFFGrüße", "utf16le");
  expect((await file("bytesToFile", { fileName: "wide.txt", bytes })).length).toBe("12");
  expect(await read("wide.txt")).toBe("Grüße");
});

test("streams and readers go from file to file", async () => {
  await worker.call(async (step) => {
    const { body } = await step("pub.file:getFile", { filename: "in\\a.txt", loadAs: "stream" });
    await step("pub.file:streamToFile", { fileName: "both.txt", stream: body.stream });
    const { reader } = (
      await step("pub.file:getFile", { filename: at("reference/rates.txt"), loadAs: "reader" })
    ).body;
    await step("pub.file:readerToFile", { fileName: "both.txt", reader, append: "true" });
  });
  expect(text((await file("getFile", { filename: "both.txt" })).body.bytes)).toBe("a1.5");
});

test("a write that fails half way leaves the old file and no litter", async () => {
  async function* breaking() {
    yield Buffer.from("new");
    throw new Error("the source broke");
  }
  const stream = new ByteStream(breaking());
  await expect(file("streamToFile", { fileName: "in/a.txt", stream })).rejects.toThrow("the source broke");
  expect(await read("in/a.txt")).toBe("a");
  expect(readdirSync(at("home/in")).sort()).toEqual(["a.txt", "b.xml", "deeper"]);
});

test("files are listed, copied, moved and deleted, and never overwritten by a copy", async () => {
  mkdirSync(at("home/out"));
  mkdirSync(at("home/done"));
  expect(await file("listFiles", { directory: "in", filter: "*.t?t" })).toMatchObject({
    fileList: ["a.txt"],
    numFiles: "1",
  });
  await file("copyFile", { fileName: "in/b.xml", targetDirectory: "out" });
  await expect(file("copyFile", { fileName: "in/b.xml", targetDirectory: "out" })).rejects.toThrow(
    "already exists",
  );
  const moved = await file("moveFile", {
    fileName: "out/b.xml",
    targetDirectory: "done",
    appendTimeStamp: "true",
  });
  expect(moved.targetFileName).toMatch(/done\/b\.xml\d{14}$/);
  expect(await file("checkFileExistence", { fileName: "out" })).toMatchObject({
    exists: "true",
    isDirectory: "true",
  });
  expect((await file("deleteFile", { fileName: "out/b.xml" })).status).toBe("false");
  expect((await file("deleteFile", { fileName: moved.targetFileName })).status).toBe("true");
});

test.each([
  ["getFile", { filename: "../home-private/secret.txt" }],
  ["getFile", { filename: at("home-private/secret.txt") }],
  ["getFile", { filename: "link/secret.txt" }],
  ["getFile", { filename: "in/a.txt\0" }],
  ["getFile", { filename: "C:\\orders\\a.txt" }],
  ["checkFileExistence", { fileName: "link/secret.txt" }],
  ["listFiles", { directory: ".." }],
  ["stringToFile", { fileName: "dangling", data: "x", append: "true" }],
  ["stringToFile", { fileName: at("reference/rates.txt"), data: "x" }],
  ["deleteFile", { fileName: "link/secret.txt" }],
  ["copyFile", { fileName: "in/a.txt", targetDirectory: "link" }],
  ["moveFile", { fileName: at("reference/rates.txt"), targetDirectory: "in" }],
])("%s with %j stays inside the folders", async (service, input) => {
  await expect(file(service, input)).rejects.toThrow("outside the folders");
  expect(readdirSync(at("home-private"))).toEqual(["secret.txt"]);
});

test("a pipeline is saved, and restored alone or merged", async () => {
  const order = { total: new JavaNumber("BigDecimal", "10.50"), lines: [{ sku: "A" }] };
  await worker.invoke("pub.flow:savePipelineToFile", { fileName: "run/1.xml", order });
  expect(existsSync(at("home/pipeline/run/1.xml"))).toBe(true);
  const restore = (merge) =>
    worker.invoke("pub.flow:restorePipelineFromFile", { fileName: "run/1.xml", merge });
  expect(await restore("false")).toEqual({ fileName: "run/1.xml", order });
  expect(await restore("true")).toEqual({ fileName: "run/1.xml", merge: "true", order });
});

test("wildcards agree with the regular expression that they stand for", async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^[ab*?]{0,6}$/), fc.stringMatching(/^[ab]{0,6}$/), (pattern, name) => {
      const expression = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`);
      expect(fitsWildcard(pattern, name)).toBe(expression.test(name));
    }),
  );
});
