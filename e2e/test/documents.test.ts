import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { millrace } from "../support/command.ts";

const fromWindows = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");

test("a flow, its input and its templates may come in any encoding", async () => {
  using folder = tempFolder({
    "Shop/package.yaml": "\ufeffversion: 1.0.0\r\n",
    "Shop/ns/shop/greet.yaml": fromWindows(`steps:
  - invoke: pub.report:runTemplateOnPipe
    in: { $template: greeting.html, town: Köln }
`),
    "Shop/templates/greeting.html": fromWindows(
      "Grüße %ifvar name%\n%value name%%end%\n%include parts/town.html%",
    ),
    "Shop/templates/parts/town.html": Buffer.from(
      '%comment%<meta charset="latin1">%end% für %include ../town.html%',
      "latin1",
    ),
    "Shop/templates/town.html": "\ufeff%value town%",
    "input.json": fromWindows('{\n"name": "Müller"\n}'),
  });
  const { stdout, stderr } = await millrace(
    ["invoke", "shop:greet", "--packages", ".", "--input", "input.json"],
    { cwd: folder.path },
  );
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).$txt).toBe("Grüße Müller für Köln");
});

test("generate record writes a record that flows can use, and replaces nothing unasked", async () => {
  using folder = tempFolder({
    "order.dtd": '<!ENTITY % parts SYSTEM "https://mill.example/parts.ent">%parts;<!ELEMENT order (part+)>',
    "parts.ent": "<!ELEMENT part (part*)><!ATTLIST part sku CDATA #REQUIRED>",
    "order.xml": '<order><part sku="A"><part sku="B"/></part></order>',
    "Shop/ns/shop/read.yaml":
      "steps:\n  - invoke: pub.xml:xmlNodeToDocument\n    in: { documentTypeName: shop:Order }\n",
  });
  const run = (line) => millrace(line.split(" "), { cwd: folder.path });
  const generate = "generate record order.dtd --name shop:Order";

  expect((await run(`${generate} --package Shop`)).code).toBe(0);
  const [read, again, printed] = await Promise.all([
    run("invoke shop:read --packages . --input order.xml"),
    run(`${generate} --package Shop`),
    run(generate),
  ]);
  expect(JSON.parse(read.stdout).document).toEqual({
    order: { part: [{ "@sku": "A", part: [{ "@sku": "B" }] }] },
  });
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("--force") });
  expect(printed.stdout).toContain(readFileSync(join(folder.path, "Shop/ns/shop/Order.yaml"), "utf8"));
});
