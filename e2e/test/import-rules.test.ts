import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";

test.each([
  { file: "libs/content/src/a.ts", imports: "@millrace/engine", allowed: false },
  { file: "services/gateway/src/a.ts", imports: "@millrace/engine", allowed: false },
  { file: "services/gateway/src/a.ts", imports: "../../engine/src/engine.ts", allowed: false },
  { file: "libs/flow/src/a.ts", imports: "node:fs", allowed: false },
  { file: "libs/templates/src/a.ts", imports: "@millrace/platform", allowed: false },
  { file: "libs/packages/src/a.ts", imports: "node:fs", allowed: true },
  { file: "services/cli/src/a.ts", imports: "@millrace/engine", allowed: true },
])("$file importing $imports is allowed: $allowed", ({ file, imports, allowed }) => {
  const { vcs: _, ...rules } = JSON.parse(readFileSync(join(projectRoot, "biome.json"), "utf8"));
  using folder = tempFolder({
    "biome.json": JSON.stringify(rules),
    [file]: `import { a } from "${imports}";\n\nexport const b = a;\n`,
  });
  const biome = join(projectRoot, "node_modules/.bin/biome");
  const { stderr } = spawnSync(biome, ["lint", "--colors=off"], { cwd: folder.path, encoding: "utf8" });
  expect(stderr.includes("lint/style/noRestrictedImports")).toBe(!allowed);
});
