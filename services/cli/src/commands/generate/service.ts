import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { outlineOf, type Skeleton, skeletonGenerators } from "@millrace/codegen/skeletons";
import { didYouMean, problemError } from "@millrace/core";
import type { Signature } from "@millrace/flow";
import {
  type Catalog,
  directoryFiles,
  formatYamlNode,
  isServiceNode,
  loadCatalog,
  type Node,
  nodeStem,
  openPackage,
  type Package,
  parseYamlNode,
} from "@millrace/packages";
import { decodeJavaSource } from "@millrace/packages/java";
import { type SettingsOf, setting } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders, UsageError } from "../../command-line.ts";
import { writeNamedFile } from "../../output.ts";
import { checkedNodeName } from "./destination.ts";

const LANGUAGES = Object.keys(skeletonGenerators) as (keyof typeof skeletonGenerators)[];

const serviceSettings = {
  lang: setting.choice("The service's language", LANGUAGES, undefined),
  package: setting.text("The package to write into; without it, the one with --from, or this folder", "dir"),
  from: setting.text("A specification or service whose signature it gets", "name"),
  packages: setting.list("Folder with the packages that hold --from and the records that it names", "dir"),
  input: setting.text("Its inputs, as in YAML: 'sku, qty: integer, tags: \"string[]\"'", "fields"),
  output: setting.text("Its outputs, in the same form", "fields"),
};

type ServiceSettings = SettingsOf<typeof serviceSettings>;

export function command(): Command {
  const service = new Command("service")
    .summary("Write the skeleton of a service in C, Java or TypeScript")
    .description(
      "Writes a service that reads every input of a signature and sets every output, for you to fill in.",
    )
    .argument("<name>", "the new service, such as shop.order:tax");
  const readSettings = addSettings(service, serviceSettings);
  addExamples(
    service,
    "millrace generate service shop.order:tax --lang c --package Shop --input state,amount --output tax",
    "millrace generate service shop.order:tax --lang java --packages . --from shop.specs:tax",
  );
  return service.action((name: string) => generate(checkedNodeName(name), readSettings()));
}

function generate(name: string, settings: ServiceSettings): void {
  const { lang, from, packages } = settings;
  if (!lang) throw new UsageError(`--lang must be one of ${LANGUAGES.join(", ")}`);
  requireFolders(packages);
  const searched = [...packages, ...(settings.package === undefined ? [] : [settings.package])];
  const catalog = loadCatalog(searched.length > 0 ? searched.filter(existsSync) : ["."]);
  const folder = settings.package ?? catalog.packageOf(from ?? name)?.files.directory ?? ".";
  if (
    settings.package === undefined &&
    !catalog.packages.some(({ files }) => files.directory === directoryFiles(folder).directory)
  ) {
    throw new UsageError(
      "this folder is not a package",
      "name one with --package; it is made if it is not there",
    );
  }

  const owner = openPackage("", directoryFiles(folder));
  const present = owner.node(name);
  const { signature, comment } = modelFor(name, settings, catalog);
  const skeleton = skeletonGenerators[lang](
    outlineOf(name, comment, signature, (one) => catalog.record(one)),
  );
  if (present && present.kind !== skeleton.definition?.kind) {
    throw problemError("CONFLICT", `${join(folder, present.file)} defines ${name} already`, {
      hint: `give the new service another name, with --from ${name}`,
    });
  }

  const files = { ...sharedFiles(skeleton, owner), [skeleton.source]: sourceText(skeleton, owner, folder) };
  if (skeleton.definition && !present) {
    const specification = formatYamlNode({
      kind: "specification",
      name,
      package: "",
      file: "",
      comment,
      signature,
    });
    const keys = Object.entries(skeleton.definition).map(([key, value]) => `${key}: ${value}`);
    files[`${nodeStem(name)}.yaml`] = specification.replace(/^kind: .*/m, () => keys.join("\n"));
  }
  for (const [path, text] of Object.entries(files)) {
    writeNamedFile(join(folder, path), text);
    console.log(`Wrote ${join(folder, path)}`);
  }
  if (lang === "c") console.log(`Build it with: make -C ${dirname(join(folder, skeleton.source))}`);
}

/** From the flags; else from the node that --from names; else from a definition that only lacks its code. */
function modelFor(
  name: string,
  settings: ServiceSettings,
  catalog: Catalog,
): { signature: Signature; comment?: string } {
  const { from, input, output } = settings;
  const hasFields = input !== undefined || output !== undefined;
  if (from !== undefined && hasFields) throw new UsageError("give either --from, or --input and --output");
  const node = hasFields ? specificationOf(name, input, output) : catalog.node(from ?? name);
  if (node?.kind === "broken") {
    throw new UsageError(node.problems.map(({ message }) => message).join("; "), node.problems[0]?.hint);
  }
  if (isServiceNode(node)) return { signature: catalog.signatureOf(node), comment: node.comment };
  if (node?.kind === "specification") return node;
  if (from === undefined)
    throw new UsageError("the service needs a signature", "give --from, or --input and --output");
  throw new UsageError(`there is no specification or service ${from}`, didYouMean(from, catalog.nodeNames()));
}

function specificationOf(name: string, input = "", output = ""): Node {
  // A name without a type is a string.
  const typed = (fields: string): string =>
    fields.replace(/(?<=(?:^|[,{])\s*)[\w$@.-]+(?=\s*(?:$|[,}]))/g, "$&: string");
  const yaml = `kind: specification\ninput: {${typed(input)}}\noutput: {${typed(output)}}`;
  return parseYamlNode(yaml, { name, package: "", file: "" });
}

/** Whoever has changed one of these keeps the change. */
function sharedFiles({ shared = {} }: Skeleton, { files }: Package): Record<string, string> {
  return Object.fromEntries(Object.entries(shared).filter(([path]) => !files.read(path)));
}

function sourceText(skeleton: Skeleton, owner: Package, folder: string): string {
  const file = join(folder, skeleton.source);
  const isJava = skeleton.definition?.kind === "java";
  if (existsSync(file) && !isJava) throw problemError("CONFLICT", `${file} is already there`);
  if (existsSync(file)) return skeleton.text(decodeJavaSource(readFileSync(file)));
  // A new source would hide the services that exist only as a class or as fragments.
  const className = skeleton.source.replace(/^code\/source\/|\.java$/g, "").replaceAll("/", ".");
  const isVendors = (name: string): boolean =>
    name.startsWith(`${className}:`) &&
    owner.node(name)?.kind === "java" &&
    owner.node(name)?.file.endsWith(".ndf") === true;
  if (isJava && owner.nodeNames().some(isVendors)) {
    throw problemError("CONFLICT", `the folder ${className} has Java services without a source to add to`, {
      hint: "choose another folder",
    });
  }
  return skeleton.text(undefined);
}
