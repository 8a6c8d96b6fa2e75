import { didYouMean } from "@millrace/core";
import {
  type Dimension,
  type FieldType,
  formatSegment,
  type Path,
  parseSegment,
  splitPath,
} from "@millrace/flow";
import { openDimensions, type PathType, typeOfPath, withOpenDimensions, withType } from "../normal-form.ts";
import { mistake, type YamlNode } from "./tree.ts";

/* A path in a map: `order/lines[]/sku as string[]`. `[]` marks a list on the way, and `as` gives the end's type. */

const FIELD_TYPES: readonly string[] = ["string", "record", "object"] satisfies FieldType[];

/** Declares no type: the value is taken as it comes. */
const ANY = "any";

const TYPE_NAMES = [ANY, ...FIELD_TYPES.flatMap((type) => [type, `${type}[]`, `${type}[][]`])];

/** Whatever looks like a type is read as one, so that a misspelt type cannot become part of a name. */
const TYPED = /^(.*) as (\w+(?:\[\])*)$/s;

/** `fallback` is the type of a path that gives none. */
export function parseMapPath(text: string, node: YamlNode, fallback: PathType | undefined): Path {
  const [, bare = text, typeName] = TYPED.exec(text) ?? [];
  if (bare === "") throw mistake(node, "the name of a variable is missing");
  const parts = splitPath(bare);
  const segments = parts.map((part, position) => {
    const name = part.replace(/(?:\[\]){1,2}$/, "");
    if (name === part) return parseSegment(part);
    if (position === parts.length - 1) {
      throw mistake(
        node,
        "[] marks a list on the way, not at the end",
        `write "${bare.slice(0, -2)} as string[]" or "as record[]"`,
      );
    }
    return withOpenDimensions(parseSegment(name), (part.length - name.length) / 2);
  });
  return withType({ segments }, typeName === undefined ? fallback : parseType(typeName, node));
}

function parseType(name: string, node: YamlNode): PathType | undefined {
  if (!TYPE_NAMES.includes(name)) {
    const hint = didYouMean(name, TYPE_NAMES) ?? `if " as ${name}" is part of a name, add the type after it`;
    throw mistake(
      node,
      `"${name}" is not a type: use string, record, object or any, with [] for a list`,
      hint,
    );
  }
  const [type, ...brackets] = name.split("[");
  return name === ANY ? undefined : { type: type as FieldType, dimension: brackets.length as Dimension };
}

export function formatType(declared: PathType | undefined): string {
  return declared ? declared.type + "[]".repeat(declared.dimension) : ANY;
}

/** The text that `parseMapPath` reads back when it is given the same `fallback`. */
export function formatMapPath(path: Path, fallback: PathType | undefined): string {
  const bare = path.segments
    .map((segment, position) => {
      const lists = position < path.segments.length - 1 ? openDimensions(segment) : 0;
      return formatSegment(segment) + "[]".repeat(lists);
    })
    .join("/");
  const type = formatType(typeOfPath(path));
  return type === formatType(fallback) && !TYPED.test(bare) ? bare : `${bare} as ${type}`;
}
