import { type Catalog, recordsIn, textIn } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";

export type Table = "elements" | "attributes" | "types";

/** A top-level declaration, with the namespace of the schema that it stands in. */
export interface Declaration {
  readonly definition: DataRecord;
  readonly namespace: string;
}

/** The XML schemas that the vendor's editor has compiled into packages. */
export class StoredSchemas {
  readonly #schemas: readonly DataRecord[];
  readonly #found = new Map<string, Declaration | undefined>();

  /** Names without a namespace are looked up only in `own`; others in every schema, those of `domain` first. */
  constructor(catalog: Catalog, own: DataRecord | undefined, domain = textIn(own, "schemaDomain")) {
    const others = catalog
      .nodesOfType("schema")
      .flatMap((node) => (node.kind === "other" && node.definition.getRecord("schema")) || [])
      .filter((schema) => textIn(schema, "targetNamespace"));
    const inDomain = others.filter((schema) => textIn(schema, "schemaDomain") === domain);
    this.#schemas = [...(own ? [own] : []), ...inDomain, ...others];
  }

  find(table: Table, namespace: string, name: string): Declaration | undefined {
    const key = `${table} ${namespace} ${name}`;
    if (!this.#found.has(key)) {
      const definition = this.#schemas
        .filter((schema) => (textIn(schema, "targetNamespace") ?? "") === namespace)
        .flatMap((schema) => recordsIn(schema.getRecord(table), "table"))
        .find((candidate) => textIn(candidate, "name") === name);
      this.#found.set(key, definition && { definition, namespace });
    }
    return this.#found.get(key);
  }

  /** What a declaration refers to, or the declaration itself if it is no reference. */
  resolve(table: Table, declaration: Declaration): Declaration | undefined {
    const { definition } = declaration;
    if (textIn(definition, "internalType") !== "reference") return declaration;
    const target = targetOf(definition);
    return this.find(table, textIn(target, "xmlns") ?? "", textIn(target, "ncName") ?? "");
  }
}

export function targetOf(reference: DataRecord): DataRecord | undefined {
  return reference.getRecord("targetName") ?? recordsIn(reference, "targetNames")[0];
}
