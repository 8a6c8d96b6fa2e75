/*
 * What loads, is ready and converts, in a folder of repositories: node e2e/bench/migration.ts FOLDER [LEAVE-OUT]
 * Names repeat between repositories, so each is taken alone. LEAVE-OUT starts the names of those to leave out of the second total.
 */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { checkHere } from "@millrace/cli/check";
import {
  convertPackage,
  loadCatalog,
  memoryFiles,
  nodeDifference,
  openPackage,
  type Package,
  stemOfFile,
} from "@millrace/packages";
import { corpusFolder, filesNamed } from "./corpus/folder.ts";

const COLUMNS = [
  "flow.xml files",
  "Flows",
  "Load",
  "Ready",
  "Same after YAML and back",
  "flow.xml bytes",
  "YAML bytes",
] as const;
type Figures = Record<(typeof COLUMNS)[number], number>;

const corpus = corpusFolder();
const leftOut = process.argv[3];
const notes: string[] = [];

function converted(source: Package, format: "yaml" | "xml"): Package {
  const { written, kept } = convertPackage(source, format);
  notes.push(...kept.map(({ name, reason }) => `${name} is not converted to ${format}: ${reason}`));
  return openPackage(source.name, memoryFiles(source.name, written));
}

async function figuresOf(repository: string): Promise<Figures> {
  const catalog = loadCatalog([repository]);
  const { ready, blocked, broken } = (await checkHere(catalog)).summary.flows;
  const files = filesNamed(repository, ["flow.xml"]);
  const unused = new Set(files);
  let [same, xmlBytes, yamlBytes] = [0, 0, 0];
  for (const source of catalog.candidates) {
    const yaml = converted(source, "yaml");
    const back = converted(yaml, "xml");
    for (const node of source.nodeNames().flatMap((name) => source.node(name) ?? [])) {
      const file = join(source.files.location, stemOfFile(node.file), "flow.xml");
      if (node.kind === "flow" || node.kind === "broken") unused.delete(file);
      const again = back.node(node.name);
      if (node.kind !== "flow" || !again) continue;
      if (nodeDifference(node, again) === undefined) same++;
      xmlBytes += statSync(file).size;
      yamlBytes += yaml.files.read(`${stemOfFile(node.file)}.yaml`)?.length ?? 0;
    }
  }
  notes.push(...[...unused].map((file) => `${file} belongs to no flow service`));
  const values = [files.length, ready + blocked + broken, ready + blocked, ready, same, xmlBytes, yamlBytes];
  return Object.fromEntries(COLUMNS.map((column, position) => [column, values[position]])) as Figures;
}

function row(title: string, all: readonly Figures[]): string {
  const sum = (column: keyof Figures): number => all.reduce((total, figures) => total + figures[column], 0);
  const share = (part: keyof Figures, whole: keyof Figures): string =>
    `${((100 * sum(part)) / (sum(whole) || 1)).toFixed(1)}%`;
  const cells = [
    title,
    ...COLUMNS.map(sum),
    share("Load", "Flows"),
    share("Ready", "Flows"),
    share("YAML bytes", "flow.xml bytes"),
  ];
  return `| ${cells.join(" | ")} |`;
}

console.log(
  `| Repository | ${COLUMNS.join(" | ")} | Load | Ready | YAML size |\n|---|${"---:|".repeat(COLUMNS.length + 3)}`,
);
const measured = new Map<string, Figures>();
for (const { name } of readdirSync(corpus, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  const figures = await figuresOf(join(corpus, name));
  measured.set(name, figures);
  console.log(row(name, [figures]));
}
console.log(row("All", [...measured.values()]));
if (leftOut)
  console.log(
    row(
      `All but ${leftOut}`,
      [...measured].flatMap(([name, figures]) => (name.startsWith(leftOut) ? [] : figures)),
    ),
  );
console.log(["", ...notes.map((note) => `- ${note}`)].join("\n"));
