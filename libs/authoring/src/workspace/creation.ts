import { problemError } from "@millrace/core";
import {
  formatYamlNode,
  type NodeIdentity,
  nodeStem,
  type Package,
  type PortableNode,
  parseYamlNode,
} from "@millrace/packages";
import type { RequestOf, Starter } from "../api.ts";
import { type Invoke, tableFlows } from "../database/table-flows.ts";
import { definitionOf, nodeWith } from "../definition.ts";
import { queryFlow } from "../samples/query-flow.ts";
import { folderPath, requireUnused, requireWellFormed } from "./names.ts";
import type { Planning } from "./relocation.ts";
import { packageNamed } from "./stored-node.ts";

const EMPTY_NODES = {
  flow: "steps: []\n",
  record: "fields: {}\n",
  specification: "kind: specification\n",
  typescript: `import { defineService, field } from "millrace";

export default defineService({
  summary: "Greets someone.",
  input: { name: field.string("Whom to greet.") },
  output: { greeting: field.string("The greeting.") },
  run: ({ name }) => ({ greeting: \`Hello, \${name}\` }),
});
`,
};

/** Returns the name of the node to open. */
export async function planCreation(
  { place, starter = { from: "nothing", kind: "flow" } }: RequestOf<"create">,
  { workspace, catalog, changes }: Planning,
  invoke: Invoke,
): Promise<string | undefined> {
  requireWellFormed(place);
  const { node, folder } = place;
  if (node === undefined && folder === undefined) {
    changes.writeText(workspace.newPackage(place.package), "package.yaml", "version: 1.0\n");
    return undefined;
  }
  if (starter.from === "table" && folder === undefined)
    throw problemError("BAD_INPUT", "the flows for a table need a folder");
  const owner = packageNamed(catalog, place.package);
  if (node === undefined && starter.from !== "table") {
    const path = folderPath(folder as string);
    if (owner.files.paths(path).length > 0)
      throw problemError("CONFLICT", `${owner.name} already has ${folder}`);
    changes.writeText(owner, `${path}/.gitkeep`, "");
    return undefined;
  }

  const nodes =
    starter.from === "table"
      ? await tableFlows(starter, folder as string, { owner, invoke, warnings: changes.warnings })
      : new Map([[node as string, sourceOf(starter, identityIn(owner, node as string))]]);
  const ending = starter.from === "nothing" && starter.kind === "typescript" ? ".ts" : ".yaml";
  for (const [name, text] of nodes) {
    requireUnused(catalog, owner, name);
    changes.writeText(owner, nodeStem(name) + ending, text);
    changes.remove(owner, spentMarks(owner, name));
  }
  return nodes.keys().next().value;
}

function identityIn(owner: Package, name: string): NodeIdentity {
  return { name, package: owner.name, file: `${nodeStem(name)}.yaml`, dialect: owner.settings.dialect };
}

function sourceOf(starter: Exclude<Starter, { from: "table" }>, identity: NodeIdentity): string {
  if (starter.from === "nothing") return EMPTY_NODES[starter.kind];
  const empty = parseYamlNode(EMPTY_NODES.flow, identity);
  const flow = nodeWith(empty, { ...definitionOf(empty), ...queryFlow(starter) });
  return formatYamlNode(flow as PortableNode, identity.dialect);
}

/** A folder that gets a node no longer needs the file that kept it in being. */
function spentMarks(owner: Package, name: string): string[] {
  const mark = nodeStem(name).replace(/[^/]*$/, ".gitkeep");
  return owner.files.read(mark) ? [mark] : [];
}
