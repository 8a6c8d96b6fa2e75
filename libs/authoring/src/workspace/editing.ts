import { problemError } from "@millrace/core";
import type { Catalog } from "@millrace/packages";
import { analysisOf, type Surroundings } from "../analysis.ts";
import type { Analysis, OpenedNode, Refused, RequestOf, Save, Saved } from "../api.ts";
import { nodeWith } from "../definition.ts";
import { patchYamlNode } from "../patch/yaml-node.ts";
import type { Changes } from "./changes.ts";
import { StoredNode } from "./stored-node.ts";
import { readTextFile, revisionOf } from "./text-files.ts";

export async function openNode(name: string, surroundings: Surroundings): Promise<OpenedNode> {
  const stored = StoredNode.afresh(surroundings.catalog, name);
  const { node, owner, editing, revision, sources, yaml } = stored;
  return {
    name,
    package: owner.name,
    kind: node.kind,
    file: node.file,
    editing,
    isDeployed: owner.files.directory === undefined,
    revision,
    // Steps take their positions from the YAML that is shown.
    analysis: await analysisOf(yaml, editing === "fixed" ? node : stored.parse(yaml), owner, surroundings),
    sources,
  };
}

export async function analyze(
  { name, yaml, definition }: RequestOf<"analyze">,
  surroundings: Surroundings,
): Promise<Analysis> {
  const stored = StoredNode.in(surroundings.catalog, name);
  const current = stored.parse(yaml);
  if (!definition) return analysisOf(yaml, current, stored.owner, surroundings);
  if (current.kind !== definition.kind) throw problemError("BAD_INPUT", "the YAML must be put right first");
  const { content, reformatted } = patchYamlNode(yaml, nodeWith(current, definition), stored.identity);
  return { ...(await analysisOf(content, stored.parse(content), stored.owner, surroundings)), reformatted };
}

/** Plans no change if others have stored any of the files since the edit began. */
export function planSave(
  { name, definition, files }: Save,
  changes: Changes,
  catalog: Catalog,
): Saved | Refused {
  const stored = StoredNode.afresh(catalog, name);
  const conflicts = files
    .map((file) => readTextFile(stored.owner, file.path))
    .filter((theirs, position) => theirs.revision !== files[position]?.revision);
  if (definition && definition.revision !== stored.revision)
    conflicts.unshift({ path: "", text: stored.yaml, revision: stored.revision });
  if (conflicts.length > 0) return { conflicts };
  if (definition) stored.writeYaml(definition.yaml, changes);
  for (const { path, text } of files) changes.writeText(stored.owner, path, text);
  return {
    revision: stored.revisionAfter(changes),
    stored: files.map((file) => ({ ...file, revision: revisionOf([changes.read(stored.owner, file.path)]) })),
  };
}
