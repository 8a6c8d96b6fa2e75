/*
 * How many adapter services yield SQL, in a folder of repositories: node e2e/bench/adapters.ts FOLDER
 * Names repeat between repositories, so each is taken alone. No database is asked.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { inspectAdapterService } from "@millrace/connectors/inspector";
import { messageOf } from "@millrace/core";
import { loadCatalog, type Node } from "@millrace/packages";
import { corpusFolder } from "./corpus/folder.ts";

function isAdapterService(node: Node): boolean {
  return node.kind === "adapter" || (node.kind === "broken" && /^adapter/i.test(node.type));
}

/** Why a service yields no SQL. */
function obstacleOf(node: Node): string | undefined {
  if (node.kind !== "adapter") return "it cannot be loaded";
  try {
    const [missing] = inspectAdapterService(node).missing ?? [];
    return missing && `it needs the ${missing}`;
  } catch (error) {
    return messageOf(error);
  }
}

const corpus = corpusFolder();
const notes: string[] = [];
let total = 0;
console.log("| Repository | Adapter services | Yield SQL |\n| --- | --: | --: |");
for (const entry of readdirSync(corpus, { withFileTypes: true }).filter((one) => one.isDirectory())) {
  const services = loadCatalog([join(corpus, entry.name)])
    .candidates.flatMap((source) => source.nodeNames().flatMap((name) => source.node(name) ?? []))
    .filter(isAdapterService);
  const failures = services.flatMap((node) => {
    const obstacle = obstacleOf(node);
    return obstacle ? `- ${node.name}: ${obstacle}` : [];
  });
  if (services.length > 0)
    console.log(`| ${entry.name} | ${services.length} | ${services.length - failures.length} |`);
  total += services.length;
  notes.push(...failures);
}
const yielding = total - notes.length;
console.log(
  `| All | ${total} | ${yielding} (${((100 * yielding) / total).toFixed(1)}%) |\n\n${notes.join("\n")}`,
);
