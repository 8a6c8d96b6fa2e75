// Writes docs/reference from the definitions of the built-ins, or with --check says whether that is needed.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtinServices } from "../services/engine/src/index.ts";
import { referencePages } from "./reference/pages.ts";

const folder = join(import.meta.dirname, "../docs/reference");
const pages = referencePages(builtinServices);

mkdirSync(folder, { recursive: true });
for (const name of new Set([...pages.keys(), ...readdirSync(folder)])) {
  const [file, page] = [join(folder, name), pages.get(name)];
  if (existsSync(file) && readFileSync(file, "utf8") === page) continue;
  if (process.argv.includes("--check")) {
    console.error(`docs/reference/${name} is stale: run make reference`);
    process.exitCode = 1;
  } else if (page === undefined) rmSync(file);
  else writeFileSync(file, page);
}
