import { existsSync } from "node:fs";
import { join } from "node:path";
import { problemError } from "@millrace/core";
import { formatYamlNode, nodeStem, type PortableNode } from "@millrace/packages";
import { type SettingsOf, setting } from "@millrace/platform";
import { requireFolders, UsageError } from "../../command-line.ts";
import { writeNamedFile } from "../../output.ts";

export const destinationSettings = {
  package: setting.text("The folder of the package to write into; without it, the YAML is printed", "dir"),
  force: setting.switch("Replace files that are already there"),
};

export function checkedNodeName(name: string): string {
  if (/^[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*:[\p{L}\p{N}_-]+$/u.test(name)) return name;
  throw new UsageError(`"${name}" is not a full name`, "write folder.subfolder:name");
}

/** Prints nodes as YAML, or writes each to its place in a package. If one is in the way, none is written. */
export function emitNodes(
  nodes: readonly PortableNode[],
  settings: SettingsOf<typeof destinationSettings>,
): void {
  const files = nodes.map((node) => ({ stem: nodeStem(node.name), yaml: formatYamlNode(node) }));
  const { package: folder, force } = settings;
  if (folder === undefined) {
    const documents = files.map(({ stem, yaml }) => (files.length > 1 ? `# ${stem}.yaml\n${yaml}` : yaml));
    process.stdout.write(documents.join("---\n"));
    return;
  }
  requireFolders([folder]);
  // A definition in another form would hide the new file, so --force does not help against it.
  const endings = [...(force ? [] : [".yaml"]), ".yml", "/node.ndf"];
  const obstacle = files
    .flatMap(({ stem }) => endings.map((ending) => join(folder, stem + ending)))
    .find(existsSync);
  if (obstacle) {
    const hint = obstacle.endsWith(".yaml") ? "--force replaces it" : "delete it, or choose another name";
    throw problemError("CONFLICT", `${obstacle} is already there`, { hint });
  }
  for (const { stem, yaml } of files) {
    const file = join(folder, `${stem}.yaml`);
    writeNamedFile(file, yaml);
    console.log(`Wrote ${file}`);
  }
}
