import { expect, test } from "vitest";
import { unpack } from "../src/archive.ts";
import { splitPackages } from "../src/split-packages.ts";
import { zipOf } from "./support/zip.ts";

const limits = { maxPackageBytes: 10_000, maxPackageFiles: 5, maxBodyBytes: 8000 };

/** The writer refuses bad names, so they are put in afterwards. */
async function zipWithName(name, more = {}) {
  const bytes = Buffer.from(name);
  const placeholder = "x".repeat(bytes.length);
  const zip = await zipOf({ [placeholder]: "content", ...more });
  return Buffer.from(zip.toString("latin1").replaceAll(placeholder, bytes.toString("latin1")), "latin1");
}

async function altered(files, change) {
  const zip = await zipOf(files);
  change(zip, zip.indexOf("PK\x01\x02"));
  return zip;
}

test.each([
  {
    flaw: "a path that climbs out",
    zip: () => zipWithName("Shop/../../evil"),
    says: "invalid relative path",
  },
  {
    flaw: "the same with backslashes",
    zip: () => zipWithName("Shop\\..\\..\\evil"),
    says: "invalid relative path",
  },
  { flaw: "an absolute path", zip: () => zipWithName("/tmp/evil"), says: "absolute path" },
  { flaw: "a drive letter", zip: () => zipWithName("C:/evil"), says: "absolute path" },
  { flaw: "a NUL in a name", zip: () => zipWithName("Shop/a\0b"), says: "not a path inside a package" },
  { flaw: "one path twice", zip: () => zipWithName("Shop/./a", { "Shop/a": "" }), says: "Shop/a twice" },
  {
    flaw: "a symbolic link",
    zip: () => zipOf({ link: "elsewhere" }, { mode: 0o120777 }),
    says: "symbolic link",
  },
  { flaw: "too many files", zip: () => zipOf({ ...["", "", "", "", "", ""] }), says: "limit of 5 entries" },
  {
    flaw: "too much in all",
    zip: () => zipOf({ a: Buffer.alloc(6000), b: Buffer.alloc(6000) }),
    says: "10000 unpacked bytes",
  },
  { flaw: "too large a file", zip: () => zipOf({ a: Buffer.alloc(9000) }), says: "8000 bytes in a" },
  {
    flaw: "a bomb that lies about its size",
    zip: () => altered({ a: Buffer.alloc(5_000_000) }, (zip, entry) => zip.writeUInt32LE(10, entry + 24)),
    says: "too many bytes",
  },
  {
    flaw: "a wrong checksum",
    zip: () => altered({ a: "text" }, (zip, entry) => zip[entry + 16]++),
    says: "a is damaged",
  },
  {
    flaw: "encryption",
    zip: () => altered({ a: "text" }, (zip, entry) => zip[entry + 8]++),
    says: "a is encrypted",
  },
  {
    flaw: "its end cut off",
    zip: async () => (await zipOf({ a: "text" })).subarray(0, -30),
    says: "cannot be used",
  },
  { flaw: "no bytes", zip: () => Buffer.of(), says: "cannot be used" },
])("refuses a zip with $flaw", async ({ zip, says }) => {
  await expect(unpack(await zip(), limits)).rejects.toMatchObject({
    name: "ProblemError",
    message: expect.stringContaining(says),
  });
});

test("reads Windows paths and unflagged UTF-8, and leaves out a desktop's litter", async () => {
  const zip = await zipWithName("Shop\\ns\\größe.yaml", { "__MACOSX/Shop/ns/._a": "", "Shop/.DS_Store": "" });
  zip[zip.indexOf("PK\x01\x02") + 9] = 0;
  expect([...(await unpack(zip, limits)).keys()]).toEqual(["Shop/ns/größe.yaml"]);
});

const manifest = '<Values version="2.0"><value name="name">Named</value></Values>';

test.each([
  { layout: "the root", paths: ["ns/a.yaml", "pub/ns/b"], want: { Given: ["ns/a.yaml", "pub/ns/b"] } },
  { layout: "the root, with a name", paths: ["manifest.v3"], want: { Named: ["manifest.v3"] } },
  {
    layout: "folders",
    paths: ["README.md", "repo/A/package.yaml", "repo/A/code/ns/X.java", "repo/more/B/ns/b.yaml"],
    want: { A: ["package.yaml", "code/ns/X.java"], B: ["ns/b.yaml"] },
  },
])("finds packages in $layout", ({ paths, want }) => {
  const found = splitPackages(new Map(paths.map((path) => [path, Buffer.from(manifest)])), "Given");
  expect(Object.fromEntries(found.map(({ name, files }) => [name, [...files.keys()]]))).toEqual(want);
});

test.each([
  { paths: ["notes.txt"], says: "holds no package" },
  { paths: ["old/A/ns/a.yaml", "new/A/ns/a.yaml"], says: "two packages named A" },
  { paths: ["ns/a.yaml"], says: "needs a name" },
])("says when a zip $says", ({ paths, says }) => {
  expect(() => splitPackages(new Map(paths.map((path) => [path, Buffer.of()])))).toThrow(says);
});
