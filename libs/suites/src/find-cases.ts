import { closeSync, openSync, readSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { describeProblem, problemError } from "@millrace/core";
import { type Catalog, definitionProblems, entriesOf, nodeNameAt } from "@millrace/packages";
import { readFile } from "./data-files.ts";
import type { TestCase } from "./model.ts";
import { readVendorSuite, SUITE_ROOT } from "./vendor/suite.ts";
import { readYamlSuite } from "./yaml/suite.ts";

const YAML_SUITE = /\.test\.ya?ml$/i;

/** Enough for a licence in a comment before the root element. */
const HEAD_BYTES = 32 * 1024;

/** The cases of every suite at any depth in a folder, by path. A suite that cannot be read is one failing case. */
export function findCases(folder: string, catalog: Catalog): TestCase[] {
  return filesUnder(folder).flatMap((file) => {
    try {
      if (YAML_SUITE.test(file)) return yamlCases(file, catalog);
      return rootElementOf(file) === SUITE_ROOT ? readVendorSuite(readFile(file), file) : [];
    } catch (error) {
      const plan = (): never => {
        throw problemError(
          "INVALID_DEFINITION",
          definitionProblems(error, file).map(describeProblem).join("\n"),
        );
      };
      return [{ suite: file, name: "the suite can be read", service: "", file, plan }];
    }
  });
}

function filesUnder(folder: string): string[] {
  return entriesOf(folder)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith(".") || name === "node_modules" || name === "flow.xml") return [];
      if (entry.isDirectory()) return filesUnder(join(folder, name));
      return YAML_SUITE.test(name) || /\.xml$/i.test(name) ? join(folder, name) : [];
    });
}

function yamlCases(file: string, { candidates }: Catalog): TestCase[] {
  const content = readFile(file);
  const path = resolve(file);
  const root = candidates
    .map(({ files }) => `${files.directory}${sep}`)
    .findLast((one) => path.startsWith(`${one}ns${sep}`));
  if (root)
    return readYamlSuite(
      content,
      file,
      nodeNameAt(path.slice(root.length).replaceAll(sep, "/").replace(YAML_SUITE, "")),
    );
  // Away from ns/, other tools name their files the same way.
  const text = asciiOf(content);
  return /\btests["']?\s*:/.test(text) && /\bservice["']?\s*:/.test(text) ? readYamlSuite(content, file) : [];
}

function rootElementOf(file: string): string | undefined {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = openSync(file, "r");
  try {
    const text = asciiOf(head.subarray(0, readSync(descriptor, head)));
    return /<([\w:.-]+)/.exec(text.replace(/<!--.*?(?:-->|$)/gs, ""))?.[1];
  } finally {
    closeSync(descriptor);
  }
}

/** The ASCII in a text of any Unicode or legacy encoding. */
function asciiOf(content: Buffer): string {
  return content.toString("latin1").replaceAll("\0", "");
}
