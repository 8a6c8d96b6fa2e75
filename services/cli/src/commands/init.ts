import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { problemError } from "@millrace/core";
import { yamlSchemas } from "@millrace/packages";
import { testSchema } from "@millrace/suites";
import { Command } from "commander";
import { addExamples } from "../command-line.ts";
import { writeNamedFile } from "../output.ts";

const STARTER = join(import.meta.dirname, "../../starter");

/** The vendor's own folders, and one that would pass for the package's `ns`. */
const RESERVED = ["pub", "wm", "ns", ""];

export function command(): Command {
  const init = new Command("init")
    .summary("Make a starter package")
    .description("Makes a package with one flow, its tests, and the schemas that give an editor completion.")
    .argument("[dir]", "the package's folder, which gives it its name", "Starter");
  return addExamples(init, "millrace init Shop").action((folder: string) => {
    const namespace = namespaceFor(basename(resolve(folder)));
    const files = starterFiles(namespace);
    const taken = ["manifest.v3", ...files.keys()].map((path) => join(folder, path)).find(existsSync);
    if (taken)
      throw problemError("CONFLICT", `${taken} exists already, and nothing was written`, {
        hint: "name a new folder",
      });
    for (const [path, text] of files) writeNamedFile(join(folder, path), text);
    const shown = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
    console.log(`Made the package ${basename(resolve(folder))}. Its flow is ${join(folder, "ns", namespace, "greet.yaml")}. Next:

  millrace test ${shown}
  millrace serve --packages ${shown}
  curl 'http://localhost:5555/invoke/${namespace}/greet?name=Ada' -H 'Accept: application/json'`);
  });
}

/** `Order-Desk` gives `orderDesk`. */
function namespaceFor(packageName: string): string {
  const words =
    packageName
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z][A-Za-z\d]*/g) ?? [];
  const name = words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("")
    .replace(/^[A-Z]+/, (start) => start.toLowerCase());
  return RESERVED.includes(name) ? "app" : name;
}

function starterFiles(namespace: string): Map<string, string> {
  const starter = (name: string): string => readFileSync(join(STARTER, `${name}.in`), "utf8");
  const schemas = Object.entries({ ...yamlSchemas(), "test.schema.json": testSchema() });
  return new Map([
    ["package.yaml", starter("package.yaml")],
    ...["greet.yaml", "greet.test.yaml"].map((name) => [`ns/${namespace}/${name}`, starter(name)] as const),
    ...schemas.map(
      ([name, schema]) => [`.schema/${name}`, `${JSON.stringify(schema, undefined, 2)}\n`] as const,
    ),
  ]);
}
