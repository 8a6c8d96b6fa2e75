/* Whether the templates and DSP pages of real packages compile: node e2e/bench/templates.ts FOLDER */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describeProblem, problemOf } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import { compileTemplate } from "@millrace/templates";
import { corpusFolder } from "./corpus/folder.ts";

const corpus = corpusFolder();
const paths = readdirSync(corpus, { recursive: true, encoding: "utf8" });

const kinds = {
  "DSP pages": /\.dsp$/i,
  "Other text files in a templates folder": /\/templates\/(?!.*\.(?:dsp|ndf|png|xlsx|gitkeep)$)/i,
};

function compiles(file: string): boolean {
  try {
    const kind = /\.(?:dsp|html?)$/i.test(file) ? "html" : "text";
    compileTemplate(decodeText(readFileSync(join(corpus, file)), { kind, file }), { file });
    return true;
  } catch (error) {
    console.error(describeProblem(problemOf(error)));
    return false;
  }
}

console.log("| Kind | Files | Compile |\n|---|---|---|");
for (const [kind, pattern] of Object.entries(kinds)) {
  const files = paths.filter((path) => pattern.test(path) && statSync(join(corpus, path)).isFile());
  console.log(`| ${kind} | ${files.length} | ${files.filter(compiles).length} |`);
}
