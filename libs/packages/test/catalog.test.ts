import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { createCatalog, findPackages } from "../src/index.ts";
import { packageOf, value, values } from "./support/packages.ts";

const withSettings = (name: string, settings: string) => packageOf({ "package.yaml": settings }, name);

test("finds packages at any depth, with or without ns/ or a manifest", () => {
  using folder = tempFolder({
    "ns/root/a.yaml": "steps: []",
    "deep/er/Bare/ns/bare/a.yaml": "steps: []",
    "Empty/manifest.v3": values(""),
    "Empty/code/source/ns/Main.java": "",
    "node_modules/Lib/package.yaml": "",
    ".git/Old/package.yaml": "",
  });
  symlinkSync(folder.path, join(folder.path, "deep/circle"));
  const found = findPackages([folder.path]).map(({ files }) => files.location.slice(folder.path.length));
  expect(found).toEqual(["", "/Empty", "/deep/er/Bare"]);
});

test("reads nothing outside a package", () => {
  using folder = tempFolder({
    "Shop/package.yaml": "",
    "Shop/ns/t/a.yaml": "steps: []",
    "other.yaml": "steps: []",
  });
  symlinkSync(join(folder.path, "other.yaml"), join(folder.path, "Shop/ns/t/out.yaml"));
  const [shop] = findPackages([folder.path]);
  expect(shop?.nodeNames()).toEqual(["t:a"]);
  expect(shop?.files.read("../other.yaml")).toBeUndefined();
});

test("of two nodes with one name, the first wins, with a warning", () => {
  const packages = ["A", "B"].map((name) => packageOf({ "ns/t/f.yaml": "steps: []" }, name));
  const catalog = createCatalog(packages);
  expect(catalog.node("t:f")?.package).toBe("A");
  expect(catalog.warnings).toMatchObject([
    { code: "CONFLICT", message: expect.stringContaining("t:f is defined twice") },
  ]);
});

test("orders packages after what they require, which may be the vendor's, a circle or another name", () => {
  const catalog = createCatalog([
    withSettings("Shop", "requires: {Base: 2.*, WmPublic: '*'}"),
    withSettings("base-clone", "{name: Base, version: 1.9, requires: [Shop]}"),
  ]);
  expect(catalog.packages.map(({ name }) => name)).toEqual(["base-clone", "Shop"]);
  expect(catalog.warnings).toMatchObject([
    { message: "the package Shop requires Base 2.*, and gets version 1.9" },
  ]);
});

test("leaves out what is disabled or unreadable, and all that requires it or something missing", () => {
  const catalog = createCatalog([
    withSettings("Top", "requires: [Off]"),
    packageOf({ "manifest.v3": values(value("enabled", "no")) }, "Off"),
    withSettings("Typo", "dialekt: modern"),
    withSettings("Needy", "requires: [Fien]"),
    withSettings("Fine", ""),
  ]);
  expect(catalog.packages.map(({ name }) => name)).toEqual(["Fine"]);
  const reasons = Object.fromEntries(
    [...catalog.leftOut].map(([{ name }, { needs, problem }]) => [name, [needs, problem.hint]]),
  );
  expect(reasons).toEqual({
    Top: ["Off", undefined],
    Off: ["Off", undefined],
    Typo: ["Typo", 'did you mean "dialect"?'],
    Needy: ["Fien", 'did you mean "Fine"?'],
  });
});

test("finds nodes by type in both formats", () => {
  const catalog = createCatalog([
    packageOf({
      "ns/t/a/node.ndf": values(value("node_type", "restResource")),
      "ns/t/b.yaml": "kind: restResource",
      "ns/t/c.yaml": "steps: [{map: {kind: restResource}}]",
    }),
  ]);
  expect(catalog.nodesOfType("restResource").map(({ name }) => name)).toEqual(["t:a", "t:b"]);
});
