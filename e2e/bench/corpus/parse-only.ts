/* The yardstick for check: reads every flow.xml and node.ndf into a tree, and prints how many were XML. */
import { readFileSync } from "node:fs";
import { ProblemError } from "@millrace/core";
import { parseXml } from "@millrace/documents";
import { corpusFolder, filesNamed } from "./folder.ts";

let parsed = 0;
for (const file of filesNamed(corpusFolder(), ["flow.xml", "node.ndf"])) {
  try {
    parseXml(readFileSync(file));
    parsed++;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
  }
}
console.log(parsed);
