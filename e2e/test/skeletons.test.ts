import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { millrace } from "../support/command.ts";
import { servicesIn } from "../support/without-server.ts";

/** With names that are keywords, that collide, and that need escapes. */
const SPECIFICATION = String.raw`
kind: specification
comment: Ends a comment */ early \u
input: &fields
  class: string
  "größe \"??/": string
  in: string[]
  cursor: string[][]
  data: bytes
  anything: object?
  buyer: { name: string, Name: string }
  lines:
    - { sku: string, tags: "string[]" }
output: *fields
`;

const INPUT = {
  class: "a",
  'größe "??/': "b",
  in: ["c"],
  cursor: [["d"]],
  data: Buffer.from("e"),
  buyer: { name: "f", Name: "g" },
  lines: [{ sku: "h", tags: ["i"] }],
};

const STRICT_C = "CFLAGS=-Wall -Wextra -Wpedantic -Werror -fsanitize=address,undefined";

function shop() {
  const folder = tempFolder({ "ns/shop/spec.yaml": SPECIFICATION });
  const generate = (name, lang, ...flags) =>
    millrace(["generate", "service", name, "--lang", lang, ...flags], { cwd: folder.path });
  return { ...folder, generate };
}

test.each(["c", "java", "typescript"])(
  "a skeleton in %s runs as it is, and sets every output",
  async (lang) => {
    using folder = shop();
    expect(await folder.generate("shop.order:tax", lang, "--from", "shop:spec")).toMatchObject({ code: 0 });
    if (lang === "c") await promisify(execFile)("make", ["-C", join(folder.path, "code/source"), STRICT_C]);
    await using services = await servicesIn(folder.path);
    const { data, ...rest } = await services.invoke("shop.order:tax", INPUT);
    expect(data).toHaveLength(0);
    expect(rest).toEqual({
      class: "",
      'größe "??/': "",
      in: [],
      cursor: [],
      anything: null,
      buyer: { name: "", Name: "" },
      lines: [{ sku: "", tags: [] }],
    });
  },
);

test("Java services of one folder share a class, and none is written over", async () => {
  using folder = shop();
  await folder.generate("shop.order:tax", "java", "--output", "tax");
  await folder.generate("shop.order:total", "java", "--output", "total");
  const source = join(folder.path, "code/source/shop/order.java");
  const before = readFileSync(source, "utf8");
  expect(await folder.generate("shop.order:tax", "java", "--output", "other")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("already"),
  });
  expect(readFileSync(source, "utf8")).toBe(before);
  await using services = await servicesIn(folder.path);
  expect(await services.invoke("shop.order:tax")).toEqual({ tax: "" });
  expect(await services.invoke("shop.order:total")).toEqual({ total: "" });
});

test.each([
  { args: ["shop:new", "java", "--input", "a"], says: '"new" is no Java name' },
  { args: ["shop:tax", "c", "--from", "shop:spek"], says: 'did you mean "shop:spec"' },
  { args: ["shop:spec", "c", "--input", "a"], says: "defines shop:spec already" },
  { args: ["shop:tax", "c"], says: "needs a signature" },
])("generate service says: $says", async ({ args, says }) => {
  using folder = shop();
  const { code, stderr } = await folder.generate(...args);
  expect(stderr).toContain(says);
  expect(code).not.toBe(0);
});
