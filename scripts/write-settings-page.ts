// Writes docs/settings.md from the settings of `millrace serve`, or with --check says whether that is needed.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { flagOf, type Setting } from "../libs/platform/src/settings.ts";
import { serverSettings } from "../services/cli/src/index.ts";

function row([key, { description, placeholder, repeats, default: fallback }]: [
  string,
  Setting<unknown>,
]): string {
  const flag = placeholder ? `${flagOf(key)} <${placeholder}>` : flagOf(key);
  const shown = repeats || fallback === undefined || fallback === false ? "" : `${fallback}`;
  const text = `${description}${repeats ? ". May repeat" : ""}`.replace(/[|*<]/g, "\\$&");
  return `| \`${flag}\` | ${shown} | ${text} |`;
}

const file = join(import.meta.dirname, "../docs/settings.md");
const page = `# Settings of \`millrace serve\`

<!-- Generated from the settings tables by \`make reference\`. -->

Each has a variable too, as [Configuration](configuration.md) explains.

| Flag | Default | Does |
| --- | --- | --- |
${Object.entries(serverSettings).map(row).join("\n")}
`;

if (!process.argv.includes("--check")) writeFileSync(file, page);
else if (readFileSync(file, "utf8") !== page) {
  console.error("docs/settings.md is stale: run make reference");
  process.exitCode = 1;
}
