import { type Catalog, isServiceNode, type Node } from "@millrace/packages";
import { List, type PlainRecord } from "@millrace/values";
import { type Answers, catalogOf } from "./question.ts";

export const namespaceAnswers: Answers = {
  async node(context, name: string) {
    const catalog = catalogOf(context);
    const node = catalog.node(name);
    if (node)
      return { fullName: name, package: node.package, comment: node.comment, ...factsOf(node, catalog) };
    return name.includes(":") ? builtinNamed(name) : folderNamed(name, catalog);
  },

  nodeNames: (context, owner: string) =>
    new List("string", [...(catalogOf(context).package(owner)?.nodeNames() ?? [])]),

  packageNames: (context) =>
    new List(
      "string",
      catalogOf(context).packages.map(({ name }) => name),
    ),

  package(context, name: string) {
    const settings = catalogOf(context).package(name)?.settings;
    if (!settings) return null;
    const { version, description, startup, shutdown, requires } = settings;
    return { version, description, startup, shutdown, requires };
  },

  packageFolder(context, name: string) {
    const owner = catalogOf(context).package(name);
    return owner && context.host.folders.of(owner);
  },
};

function factsOf(node: Node, catalog: Catalog): PlainRecord {
  if (isServiceNode(node)) return serviceFacts(node.kind, catalog.signatureOf(node));
  if (node.kind === "specification") return serviceFacts("spec", node.signature);
  return node.kind === "record" ? { ...plain(node.shape), type: "record" } : { type: node.type };
}

function serviceFacts(language: string, signature: object): PlainRecord {
  return { type: "service", language, ...plain(signature) };
}

async function builtinNamed(fullName: string): Promise<PlainRecord | undefined> {
  const [{ builtins }, { connectors }] = await Promise.all([
    import("@millrace/builtins"),
    import("@millrace/connectors"),
  ]);
  const service = [...builtins, ...connectors].find(({ name }) => name === fullName);
  return service && { fullName, ...serviceFacts("java", service.signature) };
}

/** The empty name is the root. */
function folderNamed(fullName: string, catalog: Catalog): PlainRecord | undefined {
  const children = new Set<string>();
  let owner: string | undefined;
  for (const name of catalog.nodeNames()) {
    const separator = fullName === "" ? "." : name.startsWith(fullName) && name[fullName.length];
    if (separator !== "." && separator !== ":") continue;
    const rest = name.slice(fullName.length + 1).search(/[.:]/);
    children.add(separator === ":" || rest < 0 ? name : name.slice(0, fullName.length + 1 + rest));
    owner ??= catalog.packageOf(name)?.name;
  }
  if (children.size === 0 && fullName !== "") return undefined;
  return { fullName, package: owner, type: "interface", children: [...children] };
}

/** Shapes and signatures are plain data. */
function plain(definition: object): PlainRecord {
  return definition as PlainRecord;
}
