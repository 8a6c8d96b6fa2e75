import { type Field, resolveShape, type Shape, type ShapeLookup, serviceError } from "@millrace/flow";

/** Holds the text of an element that became a record. */
export const BODY = "*body";

/** Holds the name of the element that a member of a collection came from. */
export const NAME = "*name";

/** A record definition that fixes the order and the dimensions of a conversion. */
export class Layout {
  /** In their declared order. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly #lookUp: ShapeLookup;
  readonly #inner = new Map<string, Layout>();

  constructor(shape: Shape, lookUp: ShapeLookup) {
    const resolved = resolveShape(shape, lookUp);
    if (!resolved) throw serviceError(`the record definition ${shape.reference} does not exist`);
    this.fields = new Map(resolved.fields?.map((field) => [field.name, field]));
    this.#lookUp = lookUp;
  }

  /** The layout of a field that is a record. */
  inside(name: string): Layout | undefined {
    const field = this.fields.get(name);
    if (field?.type !== "record") return undefined;
    const layout = this.#inner.get(name) ?? new Layout(field, this.#lookUp);
    this.#inner.set(name, layout);
    return layout;
  }

  /** The prefixes that the names of the fields use, at any depth, with their URIs. */
  namespaces(found = new Map<string, string>(), visited = new Set<Field>()): Map<string, string> {
    for (const field of this.fields.values()) {
      if (visited.has(field)) continue;
      visited.add(field);
      const prefix = /^@?([^:]+):/.exec(field.name)?.[1] ?? "";
      if (field.namespace) found.set(prefix, field.namespace);
      this.inside(field.name)?.namespaces(found, visited);
    }
    return found;
  }
}
