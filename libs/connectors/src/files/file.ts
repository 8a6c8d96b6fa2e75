import { constants, copyFile, stat, unlink } from "node:fs/promises";
import { basename, join } from "node:path";
import { defineService, type Frame, field } from "@millrace/flow";
import { ByteStream } from "@millrace/values";
import { bytesOf, bytesToText, chunksOf, streamUntilCallEnds, textToBytes } from "../content.ts";
import { optionalText, tuning } from "../parameters.ts";
import { fitsWildcard } from "../wildcard.ts";
import { foldersCapability } from "./folders.ts";
import { filesIn, packagedFilesUnder, readPackaged, readWholeFile } from "./read-file.ts";

const fileName = field.string("A path in the file folders. A relative one starts at the first of them.");
const append = field.boolean("Adds to the file in place of replacing it.", { default: false });
const encoding = optionalText("Character set of the file. UTF-8 by default.");
const targetDirectory = field.string("The folder to put it in. A file of that name must not be there.");
const timestampFlag = field.boolean("Appends the time, as yyyyMMddHHmmss, to the name.", { default: false });
const targetFileName = field.string("The full path of the new file.");

const getFile = defineService({
  name: "pub.file:getFile",
  summary: "Reads a file.",
  notes: "`packages/Name/resources/x` reads a file of a loaded package.",
  input: {
    filename: fileName,
    loadAs: field.choice("The form of the content.", ["bytes", "stream", "string", "reader"], {
      default: "bytes",
    }),
    encoding,
    bufferSize: tuning,
    largeFile: tuning,
  },
  output: {
    body: field.record("The content, under the name that loadAs gives.", {
      fields: {
        bytes: field.bytes("The bytes.", { optional: true }),
        stream: field.object("A stream, open until the call ends.", { optional: true }),
        reader: field.object("A reader.", { optional: true }),
        string: field.string("The text.", { optional: true }),
      },
    }),
  },
  examples: [{ input: { filename: "../secrets.txt" }, error: "outside the folders" }],
  async run({ filename, loadAs, encoding }, caller) {
    if (loadAs === "stream") return { body: { stream: await openStream(caller, filename) } };
    const bytes = await readWholeFile(caller, filename);
    if (loadAs === "bytes") return { body: { bytes } };
    const string = bytesToText(bytes, encoding, filename);
    return { body: loadAs === "string" ? { string } : { reader: new ByteStream(textToBytes(string)) } };
  },
});

async function openStream(caller: Frame, name: string): Promise<ByteStream> {
  const packaged = readPackaged(caller, name);
  if (packaged) return new ByteStream(packaged);
  const stream = (await caller.need(foldersCapability).open(name)).createReadStream();
  return streamUntilCallEnds(caller, stream, () => void stream.destroy());
}

const stringToFile = defineService({
  name: "pub.file:stringToFile",
  summary: "Writes text to a file.",
  input: { fileName, data: field.string("The text."), append, encoding },
  output: {},
  run: ({ fileName, data, append, encoding }, caller) =>
    caller.need(foldersCapability).write(fileName, [textToBytes(data, encoding)], { append }),
});

const bytesToFile = defineService({
  name: "pub.file:bytesToFile",
  summary: "Writes bytes to a file.",
  input: { fileName, bytes: field.bytes("The content."), append },
  output: { length: field.integer("How many bytes were written.") },
  async run({ fileName, bytes, append }, caller) {
    await caller.need(foldersCapability).write(fileName, [bytes], { append });
    return { length: bytes.length };
  },
});

const streamToFile = defineService({
  name: "pub.file:streamToFile",
  summary: "Writes the rest of a stream to a file.",
  input: { fileName, stream: field.object("The content."), append },
  output: {},
  run: ({ fileName, stream, append }, caller) =>
    caller.need(foldersCapability).write(fileName, chunksOf(stream, "stream"), { append }),
});

const readerToFile = defineService({
  name: "pub.file:readerToFile",
  summary: "Writes the rest of a reader to a file.",
  input: { fileName, reader: field.object("The text."), append, encoding },
  output: {},
  async run({ fileName, reader, append, encoding }, caller) {
    const text = bytesToText(await bytesOf(reader, "reader"));
    await caller.need(foldersCapability).write(fileName, [textToBytes(text, encoding)], { append });
  },
});

const checkFileExistence = defineService({
  name: "pub.file:checkFileExistence",
  summary: "Tells whether a file or folder exists.",
  input: { fileName },
  output: {
    exists: field.boolean("Whether it exists."),
    isDirectory: field.boolean("Whether it is a folder."),
  },
  examples: [{ input: { fileName: "no/such/file.txt" }, output: { exists: "false", isDirectory: "false" } }],
  async run({ fileName }, caller) {
    if (readPackaged(caller, fileName)) return { exists: true, isDirectory: false };
    if (packagedFilesUnder(caller, fileName).length > 0) return { exists: true, isDirectory: true };
    const found = await caller
      .need(foldersCapability)
      .with(fileName, "read", (path) => stat(path).catch(() => undefined));
    return { exists: found !== undefined, isDirectory: found?.isDirectory() ?? false };
  },
});

const listFiles = defineService({
  name: "pub.file:listFiles",
  summary: "Lists the files of a folder by name, without its subfolders.",
  input: { directory: field.string("The folder."), filter: optionalText("A pattern with `*` and `?`.") },
  output: {
    fileList: field.stringList("The names, sorted."),
    numFiles: field.integer("How many there are."),
  },
  async run({ directory, filter = "*" }, caller) {
    const packaged = packagedFilesUnder(caller, directory);
    const names = packaged.length > 0 ? packaged : await filesIn(caller, directory);
    const fileList = names.filter((name) => !name.includes("/") && fitsWildcard(filter, name));
    return { fileList, numFiles: fileList.length };
  },
});

const deleteFile = defineService({
  name: "pub.file:deleteFile",
  summary: "Deletes a file.",
  input: { fileName },
  output: { status: field.boolean("False if there was no such file, or it could not be deleted.") },
  run: async ({ fileName }, caller) => ({
    status: await caller.need(foldersCapability).withEntry(fileName, (path) =>
      unlink(path).then(
        () => true,
        () => false,
      ),
    ),
  }),
});

const copy = defineService({
  name: "pub.file:copyFile",
  summary: "Copies a file into a folder.",
  input: { fileName, targetDirectory, appendTimestamp: timestampFlag },
  output: { targetFileName },
  run: async ({ fileName, targetDirectory, appendTimestamp }, caller) => ({
    targetFileName: await copyInto(caller, fileName, targetDirectory, appendTimestamp),
  }),
});

const move = defineService({
  name: "pub.file:moveFile",
  summary: "Moves a file into a folder.",
  input: { fileName, targetDirectory, appendTimeStamp: timestampFlag },
  output: { status: field.boolean("True: a move that fails is an error."), targetFileName },
  run: ({ fileName, targetDirectory, appendTimeStamp }, caller) =>
    caller.need(foldersCapability).withEntry(fileName, async (source) => {
      // A rename would overwrite the target, and cannot cross file systems.
      const targetFileName = await copyInto(caller, fileName, targetDirectory, appendTimeStamp);
      await unlink(source);
      return { status: true, targetFileName };
    }),
});

function copyInto(caller: Frame, name: string, folder: string, stamped: boolean): Promise<string> {
  const folders = caller.need(foldersCapability);
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const suffix = stamped ? localTime.replace(/\D/g, "").slice(0, 14) : "";
  return folders.with(name, "read", async (source) => {
    await stat(source);
    return folders.with(join(folder, basename(source) + suffix), "write", async (target) => {
      await copyFile(source, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      return target;
    });
  });
}

export const fileServices = [
  getFile,
  stringToFile,
  bytesToFile,
  streamToFile,
  readerToFile,
  checkFileExistence,
  listFiles,
  deleteFile,
  copy,
  move,
];
