import { compileQuery, parseDocument } from "../../src/index.ts";

/** A query's result with its shape, and with each node as `<name>`. */
export function ask(language, document, text, namespaces) {
  const node = typeof document === "string" ? parseDocument(document) : document;
  const shown = (found) => {
    if (Array.isArray(found)) return found.map(shown);
    return found === null || typeof found === "string" ? found : `<${found.name}>`;
  };
  return shown(compileQuery(text, language).run(node, namespaces && new Map(Object.entries(namespaces))));
}
