import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtins } from "@millrace/builtins";
import { clientGenerators, type DescribedService, operationOf } from "@millrace/codegen";
import { describeProblem, problemError } from "@millrace/core";
import { unknownService } from "@millrace/flow";
import { buildClientJar } from "@millrace/hosts/toolchain";
import { type Catalog, isServiceNode, loadCatalog } from "@millrace/packages";
import { setting } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders, UsageError } from "../../command-line.ts";

const LANGUAGES = Object.keys(clientGenerators) as (keyof typeof clientGenerators)[];

const clientSettings = {
  packages: setting.list("Folder with packages, at any depth; without it, the current one", "dir"),
  lang: setting.choice("The client's language", LANGUAGES, undefined),
  javaHome: setting.text("The JDK that builds the jar of a Java client", "dir"),
  out: setting.text("Folder to write to; without it, the current one", "dir"),
};

export function command(): Command {
  const client = new Command("client")
    .summary("Write a program's side of a call")
    .description("Writes a client for one service, with a type for each record in its signature.")
    .argument("<service>", "such as mill.orders:quote");
  const readSettings = addSettings(client, clientSettings);
  addExamples(
    client,
    "millrace generate client mill.orders:quote --packages examples --lang java --out client",
  );
  return client.action(async (name: string) => {
    const { packages, lang, javaHome, out = "." } = readSettings();
    if (!lang) throw new UsageError(`--lang must be one of ${LANGUAGES.join(", ")}`);
    requireFolders(packages);
    const catalog = loadCatalog(packages.length > 0 ? packages : ["."]);
    const operation = operationOf(describe(name, catalog), (record) => catalog.record(record));
    const files: Record<string, string | Uint8Array> = clientGenerators[lang](operation);
    if (lang === "java") files["millrace-client.jar"] = await buildClientJar(javaHome);
    mkdirSync(out, { recursive: true });
    for (const [file, content] of Object.entries(files)) {
      writeFileSync(join(out, file), content);
      console.log(`wrote ${join(out, file)}`);
    }
  });
}

function describe(name: string, catalog: Catalog): DescribedService {
  const node = catalog.node(name);
  if (isServiceNode(node)) return { ...node, signature: catalog.signatureOf(node) };
  if (node?.kind === "broken") {
    throw problemError("INVALID_DEFINITION", node.problems.map(describeProblem).join("\n"));
  }
  const builtin = builtins.find((service) => service.name === name);
  if (!builtin) throw unknownService(name, catalog.nodeNames());
  return { ...builtin, comment: builtin.spec.summary };
}
