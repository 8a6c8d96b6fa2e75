import type { DefinedService, Example, Field, Parameters } from "../../libs/flow/src/index.ts";
import { formatJson, type PlainRecord, recordFromPlain } from "../../libs/values/src/index.ts";

const GENERATED = "<!-- Generated from the definitions of the services by `make reference`. -->";

const folderOf = ({ name }: DefinedService): string => name.slice(0, name.indexOf(":"));
const leafOf = ({ name }: DefinedService): string => name.slice(name.indexOf(":") + 1);
const anchorOf = ({ name }: DefinedService): string => name.toLowerCase().replace(/[^\w-]/g, "");

/** By file name: a page for each folder, and the index. */
export function referencePages(services: readonly DefinedService[]): Map<string, string> {
  const sorted = services.toSorted((a, b) => leafOf(a).localeCompare(leafOf(b), "en"));
  const folders = [...Map.groupBy(sorted, folderOf)].sort(([a], [b]) => a.localeCompare(b, "en"));
  return new Map([
    ["README.md", indexPage(folders)],
    ...folders.map(([folder, members]) => [`${folder}.md`, folderPage(folder, members)] as const),
  ]);
}

function indexPage(folders: readonly (readonly [string, DefinedService[]])[]): string {
  const rows = folders.map(([folder, members]) => [
    `[${folder}](${folder}.md)`,
    members.map((service) => `[${leafOf(service)}](${folder}.md#${anchorOf(service)})`).join(", "),
  ]);
  return page([
    "# Built-in services",
    GENERATED,
    "A service reads its inputs from the pipeline, and adds its outputs to it. As on the vendor's server, numbers and\n" +
      "flags are strings. An option that is marked as not supported fails the call if it has a value, and `millrace check`\n" +
      "reports it. The examples run as tests; they show bytes in base64, and only the outputs that matter.",
    table(["Folder", "Services"], rows),
  ]);
}

function folderPage(folder: string, services: readonly DefinedService[]): string {
  const rows = services.map((service) => [
    `[${leafOf(service)}](#${anchorOf(service)})`,
    service.spec.summary,
  ]);
  return page([
    `# ${folder}`,
    GENERATED,
    "[All built-in services](README.md)",
    services.length > 1 ? table(["Service", "Does"], rows) : undefined,
    ...services.flatMap(({ name, spec }) => [
      `## ${name}`,
      spec.summary,
      spec.notes,
      table(["Input", "Type", "Default", "Meaning"], entriesOf(spec.input).map(inputRow)),
      table(["Output", "Type", "Meaning"], entriesOf(spec.output).map(outputRow)),
      table(["Example input", "Gives"], (spec.examples ?? []).map(exampleRow)),
    ]),
  ]);
}

interface Entry {
  readonly path: string;
  readonly parameter: Parameters[string];
}

/** Each parameter, and after it what is inside it. */
function entriesOf(parameters: Parameters, parent = ""): Entry[] {
  return Object.entries(parameters).flatMap(([name, parameter]) => {
    const path = parent + name;
    const inside = parameter.fields && entriesOf(parameter.fields, `${path}/`);
    return [{ path, parameter }, ...(inside ?? [])];
  });
}

function inputRow({ path, parameter }: Entry): string[] {
  const { declaration: field, defaultText: fallback, unsupported } = parameter;
  if (unsupported) return [code(path), "", "", `**Not supported.** ${field.comment}`];
  const absent = field.optional ? "optional" : "required";
  const shown =
    fallback === undefined ? absent : code(/^\S+$/.test(fallback) ? fallback : JSON.stringify(fallback));
  return [code(path), typeOf(field), shown, field.comment ?? ""];
}

function outputRow({ path, parameter: { declaration: field } }: Entry): string[] {
  return [code(path), typeOf(field) + (field.optional ? ", if any" : ""), field.comment ?? ""];
}

function typeOf({ type, dimension, javaClass, reference, choices }: Omit<Field, "name">): string {
  if (choices?.length) return choices.map(code).join(", ");
  return code((reference ?? javaClass ?? type) + "[]".repeat(dimension));
}

function exampleRow(example: Example): string[] {
  const outcome = "error" in example ? `Fails: ${code(example.error)}` : json(example.output);
  return [json(example.input), example.note ? `${outcome}<br>${example.note}` : outcome];
}

const json = (record: PlainRecord): string => code(formatJson(recordFromPlain(record)));
const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const page = (blocks: readonly (string | undefined)[]): string => `${blocks.filter(Boolean).join("\n\n")}\n`;

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string | undefined {
  if (rows.length === 0) return undefined;
  const cell = (text: string): string => text.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ");
  return [heads, heads.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map(cell).join(" | ")} |`)
    .join("\n");
}
