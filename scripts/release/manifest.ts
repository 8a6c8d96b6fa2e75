// Copies the members' dependencies into the root manifest, or with --check says whether that is needed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { outsideDependencies, projectRoot, readManifest } from "./workspace.ts";

const [manifest, dependencies] = [readManifest("."), outsideDependencies()];
if (!process.argv.includes("--check")) {
  writeFileSync(
    join(projectRoot, "package.json"),
    `${JSON.stringify({ ...manifest, dependencies }, null, 2)}\n`,
  );
} else if (!isDeepStrictEqual(manifest.dependencies, dependencies)) {
  console.error("the dependencies in package.json are stale: run make dependencies");
  process.exitCode = 1;
}
