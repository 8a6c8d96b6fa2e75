import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  convertPackage,
  type FlowNode,
  formatXmlNode,
  type Node,
  nodeDifference,
  type Package,
  type PackageFormat,
} from "../src/index.ts";
import { field, step } from "./support/arbitraries.ts";
import { flowNdf, flowXml, packageOf, problemsOf, value, values, xmlNode } from "./support/packages.ts";

function converted(source: Package, format: PackageFormat) {
  const { written, copied, kept } = convertPackage(source, format);
  const files = {
    ...Object.fromEntries(written),
    ...Object.fromEntries(copied.map((path) => [path, source.files.read(path) as Uint8Array])),
  };
  return { result: packageOf(files), written, kept };
}

test("any flow goes from flow.xml to YAML and back unchanged", async () => {
  const lists = fc.tuple(fc.array(step, { maxLength: 2 }), fc.array(field, { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(lists, async ([steps, fields]) => {
      const flow = {
        ...(xmlNode(flowXml("")) as FlowNode),
        steps,
        signature: { input: { fields }, output: { fields: [] } },
      };
      const source = packageOf(
        Object.fromEntries([...formatXmlNode(flow)].map(([name, text]) => [`ns/t/f/${name}`, text])),
      );
      expect(problemsOf(source.node("t:f"))).toEqual([]);
      const yaml = converted(source, "yaml");
      expect(yaml.kept).toEqual([]);
      const back = converted(yaml.result, "xml");
      expect(back.kept).toEqual([]);
      expect(nodeDifference(source.node("t:f") as Node, back.result.node("t:f") as Node)).toBeUndefined();
    }),
    { numRuns: 150 },
  );
});

const vendorPackage = packageOf({
  "manifest.v3": values(
    `${value("version", "1.10")}<record name="startup_services"><null name="t:f"/></record>`,
  ),
  "manifest.bak": "",
  "ns/t/node.idf": "<Values/>",
  "ns/t/f/node.ndf": flowNdf(value("node_comment", "Does little.")),
  "ns/t/f/flow.xml": flowXml(
    '<INVOKE NAME="first" SERVICE="a:b" DISABLED="true"><COMMENT>Not yet.</COMMENT></INVOKE>',
  ),
  "ns/t/f/flow.xml.bak": "",
  "ns/code/node.idf": "<Values/>",
  "ns/code/j/node.ndf": values(value("svc_type", "java")),
  "ns/code/j/java.frag": "<Values/>",
  "ns/code/torn/node.ndf": flowNdf(),
  "ns/code/torn/flow.xml": "<FLOW>",
  "ns/code/a.test/node.ndf": flowNdf(),
  "ns/code/a.test/flow.xml": flowXml(""),
  "pub/index.html": "hi",
});

test("keeps comments, labels, disabled steps, settings and the dialect", () => {
  expect(Object.fromEntries(converted(vendorPackage, "yaml").written)).toEqual({
    "package.yaml": "version: 1.10\ndialect: modern\nstartup: [t:f]\n",
    "ns/t/f.yaml":
      "comment: Does little.\nsteps:\n  # Not yet.\n  - invoke: a:b\n    label: first\n    disabled: true\n",
  });
});

test("copies what it cannot convert, and says why", () => {
  const { result, kept } = converted(vendorPackage, "yaml");
  expect(result.files.paths()).toEqual([
    "ns/code/a.test/flow.xml",
    "ns/code/a.test/node.ndf",
    "ns/code/j/java.frag",
    "ns/code/j/node.ndf",
    "ns/code/node.idf",
    "ns/code/torn/flow.xml",
    "ns/code/torn/node.ndf",
    "ns/t/f.yaml",
    "package.yaml",
    "pub/index.html",
  ]);
  expect(kept).toEqual([
    { name: "code:torn", reason: expect.stringContaining("malformed XML") },
    { name: "code:a.test", reason: "its name cannot be a file in the other format" },
  ]);
});

test("a YAML package stays classic as flow.xml, and keeps what a manifest cannot hold", () => {
  const source = packageOf({
    "package.yaml": "{acl: Partners, globals: {a: 1}, requires: [Base]}",
    "ns/a/b/f.yaml": "{acl: Staff, steps: []}",
  });
  const { result } = converted(source, "xml");
  expect(result.files.paths()).toEqual([
    "manifest.v3",
    "ns/a/b/f/flow.xml",
    "ns/a/b/f/node.ndf",
    "ns/a/b/node.idf",
    "ns/a/node.idf",
    "package.yaml",
  ]);
  expect(result.settings).toEqual({ ...source.settings, dialect: "classic" });
  expect(result.node("a.b:f")).toMatchObject({ dialect: "classic", settings: { acl: "Staff" } });
});

test.each(["yaml", "xml"] as const)("each flow of a mixed package keeps its dialect as %s", (format) => {
  const source = packageOf({
    "ns/t/y.yaml": "steps: []",
    "ns/t/x/node.ndf": flowNdf(),
    "ns/t/x/flow.xml": flowXml(""),
  });
  const { result, kept } = converted(source, format);
  expect([result.node("t:y"), result.node("t:x"), kept]).toMatchObject([
    { dialect: "classic" },
    { dialect: "modern" },
    [],
  ]);
});
