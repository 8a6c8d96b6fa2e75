import { didYouMean, type ProblemError, problemError } from "@millrace/core";
import type { XmlDocument, XmlElement } from "../tree/nodes.ts";
import type { FileFinder } from "../tree/source.ts";
import { parseXml } from "../xml/parse.ts";

export const SCHEMA_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

type Kind = "element" | "attribute" | "type" | "group" | "attributeGroup";

/** The children that belong to XML Schema and have one of some names. */
export function partsOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (
    parent?.elements.filter(
      (child) => names.includes(child.localName) && child.namespace === SCHEMA_NAMESPACE,
    ) ?? []
  );
}

export function schemaError(place: XmlElement, message: string, hint?: string): ProblemError {
  return problemError("BAD_INPUT", message, { at: place.position, hint });
}

/** The global declarations of a schema and of those that it includes or imports. */
export class SchemaSet {
  readonly #declarations = new Map<string, XmlElement>();
  readonly #targets = new Map<XmlDocument, string>();
  readonly #seen = new Set<string | undefined>();
  readonly #unread: string[] = [];
  readonly #find: FileFinder;

  constructor(main: XmlDocument, find: FileFinder) {
    this.#find = find;
    this.#add(main, "");
  }

  get elements(): XmlElement[] {
    return [...this.#declarations.values()].filter(({ localName }) => localName === "element");
  }

  targetOf(declaration: XmlElement): string {
    return this.#targets.get(declaration.document) ?? "";
  }

  /** The namespace and local name of a name that is the value of an attribute. */
  resolve(place: XmlElement, written: string): { namespace: string; name: string } {
    const [name = "", prefix = ""] = written.trim().split(":").reverse();
    const namespace = place.namespaceOf(prefix);
    if (namespace === undefined && prefix) throw schemaError(place, `the prefix ${prefix} is not declared`);
    // A schema without a namespace takes on that of the one that includes it.
    const adopted =
      place.document.root.attribute("targetNamespace") === undefined ? this.targetOf(place) : "";
    return { namespace: namespace || adopted, name };
  }

  lookUp(kind: Kind, place: XmlElement, written: string): XmlElement {
    const { namespace, name } = this.resolve(place, written);
    const found = this.#declarations.get(`${kind} ${namespace} ${name}`);
    if (found) return found;
    const known = [...this.#declarations.values()].map((one) => one.attribute("name") ?? "");
    const hint =
      this.#unread.length > 0
        ? `nothing is fetched: put ${this.#unread.join(", ")} beside the schema`
        : didYouMean(
            name,
            known.filter((other) => other !== name),
          );
    throw schemaError(place, `the ${kind} ${written} is not declared`, hint);
  }

  #add(document: XmlDocument, inherited: string): void {
    const { root } = document;
    const { file } = document.position;
    const target = root.attribute("targetNamespace") ?? inherited;
    this.#seen.add(file);
    this.#targets.set(document, target);
    for (const part of partsOf(
      root,
      "element",
      "attribute",
      "complexType",
      "simpleType",
      "group",
      "attributeGroup",
    )) {
      const kind = part.localName.endsWith("Type") ? "type" : part.localName;
      this.#declarations.set(`${kind} ${target} ${part.attribute("name")}`, part);
    }
    for (const link of partsOf(root, "include", "import", "redefine", "override")) {
      if (!/^i/.test(link.localName)) throw schemaError(link, `<${link.name}> is not supported`);
      const location = link.attribute("schemaLocation");
      const source = location === undefined ? undefined : this.#find(location, file);
      if (location !== undefined && !source) this.#unread.push(location);
      if (!source || this.#seen.has(source.file)) continue;
      this.#add(parseXml(source.content, { file: source.file }), link.localName === "include" ? target : "");
    }
  }
}
