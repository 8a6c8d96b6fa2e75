import { type Field, resolveShape, type Shape, type ShapeLookup, type Signature } from "@millrace/flow";

/** A service that is about to be written. */
export interface Outline {
  readonly folder: string;
  readonly shortName: string;
  readonly comment?: string;
  readonly input: readonly Variable[];
  readonly output: readonly Variable[];
}

/** A field with its references followed. A record inside itself has no fields the second time. */
export interface Variable extends Omit<Field, keyof Shape> {
  readonly fields: readonly Variable[];
}

export interface Skeleton {
  /** The path of the file to fill in, from the package's root. */
  readonly source: string;
  /** The text of that file. `present` is what it holds now, where services share one. */
  text(present: string | undefined): string;
  /** Files that all of a package's services of this language share, by their paths. */
  readonly shared?: Readonly<Record<string, string>>;
  /** The keys that the node's YAML needs beside its signature. Without them, the source is the whole node. */
  readonly definition?: Readonly<Record<string, string>>;
}

export function outlineOf(
  name: string,
  comment: string | undefined,
  signature: Signature,
  lookUp: ShapeLookup,
): Outline {
  const variablesOf = (shape: Shape, enclosing: readonly Shape[]): Variable[] => {
    const resolved = resolveShape(shape, lookUp);
    if (!resolved?.fields || enclosing.includes(resolved)) return [];
    const distinct = new Map(resolved.fields.map((field) => [field.name, field]));
    return [...distinct.values()].map((field) => ({
      ...field,
      fields: field.type === "record" ? variablesOf(field, [...enclosing, resolved]) : [],
    }));
  };
  const [folder = "", shortName = ""] = name.split(":");
  const [input, output] = [variablesOf(signature.input, []), variablesOf(signature.output, [])];
  return { folder, shortName, comment, input, output };
}

export function indented(lines: readonly string[], levels = 1): string[] {
  return lines.map((line) => line && "  ".repeat(levels) + line);
}

export function isBytes({ type, dimension, javaClass }: Variable): boolean {
  return type === "object" && dimension === 0 && javaClass === "byte[]";
}
