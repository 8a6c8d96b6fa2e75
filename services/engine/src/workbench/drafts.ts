import { type Catalog, isServiceNode, type Node, parseYamlNode } from "@millrace/packages";

/** The catalog with unsaved YAML in place of some nodes. It keeps its id, by which the worker knows it. */
export function withDrafts(catalog: Catalog, drafts: Readonly<Record<string, string>>): Catalog {
  const nodes = new Map<string, Node>();
  for (const [name, yaml] of Object.entries(drafts)) {
    const [owner, stored] = [catalog.packageOf(name), catalog.node(name)];
    // A script's signature comes from its source, which is only ever run as it was saved.
    if (!owner || !stored || stored.kind === "typescript") continue;
    const identity = { name, package: owner.name, file: stored.file, dialect: owner.settings.dialect };
    nodes.set(name, parseYamlNode(yaml, identity));
  }

  const node = (name: string): Node | undefined => {
    const found = nodes.get(name) ?? catalog.node(name);
    // A result from the cache would leave no steps to watch.
    return isServiceNode(found) ? { ...found, settings: { ...found.settings, cache: undefined } } : found;
  };
  const overrides: Pick<Catalog, "node" | "record" | "signatureOf"> = {
    node,
    record(name) {
      const found = node(name);
      return found?.kind === "record" ? found.shape : undefined;
    },
    signatureOf(service) {
      const specification = nodes.get(service.specification ?? "");
      return specification && "signature" in specification
        ? specification.signature
        : catalog.signatureOf(service);
    },
  };
  return Object.assign(Object.create(catalog), overrides);
}
