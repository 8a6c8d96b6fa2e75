import { didYouMean, lazy, type Problem } from "@millrace/core";
import type { Value } from "@millrace/values";
import type { PathType } from "../normal-form.ts";
import { mistake, type YamlMapping, YamlMistakes, type YamlNode, type YamlText } from "./tree.ts";

export type JsonSchema = Readonly<Record<string, unknown>>;

/** Schemas that others refer to, by name. */
export type Definitions = Record<string, JsonSchema>;

/** What the rest of a file says about the part that is being read. */
export interface Context {
  /** The key that the part stands under, for messages. */
  readonly key: string;
  readonly linkType?: PathType;
  /** Tags of constants that only this kind of file has. */
  readonly moreTags?: ReadonlyMap<string, (text: string) => Value>;
}

/** One piece of the YAML format: how it is read, and the JSON Schema that tells an editor the same. */
export interface Syntax<T> {
  /** Throws YamlMistakes. */
  read(node: YamlNode, context: Context): T;
  schema(definitions: Definitions): JsonSchema;
}

/** Reads every item even when one is wrong, and then throws all their mistakes together. */
export function readEach<Item, T>(items: readonly Item[], read: (item: Item) => T): T[] {
  const problems: Problem[] = [];
  const results: T[] = [];
  for (const item of items) {
    try {
      results.push(read(item));
    } catch (error) {
      if (!(error instanceof YamlMistakes)) throw error;
      problems.push(...error.problems);
    }
  }
  const [first, ...rest] = problems;
  if (first) throw new YamlMistakes([first, ...rest]);
  return results;
}

export function mismatch(node: YamlNode, { key }: Context, wanted: string, hint?: string): YamlMistakes {
  const actual = node.kind === "text" ? `"${node.text.slice(0, 60)}"` : `a ${node.kind}`;
  return mistake(node, `${key} must be ${wanted}, but is ${isBlank(node) ? "empty" : actual}`, hint);
}

export function isBlank(node: YamlNode): boolean {
  return node.kind === "text" && node.text === "" && node.tag === undefined;
}

export function textOf(node: YamlNode, context: Context, wanted = "text"): string {
  if (node.kind !== "text") throw mismatch(node, context, wanted);
  // The expression `!%done%` is a tag to YAML, and would silently lose its beginning.
  if (node.tag !== undefined)
    throw mistake(node, `!${node.tag} is read as a YAML tag`, "put the text in quotes");
  return node.text;
}

/** The entries of a mapping, in which no key may repeat. Nothing at all is an empty mapping. */
export function entriesOf(node: YamlNode, context: Context, repeatHint?: string): YamlMapping["entries"] {
  if (isBlank(node)) return [];
  if (node.kind !== "mapping") throw mismatch(node, context, "a mapping");
  const seen = new Map<string, YamlText>();
  for (const { key } of node.entries) {
    const first = seen.get(textOf(key, context));
    if (first) throw mistake(key, `"${key.text}" is already given on line ${first.at.line}`, repeatHint);
    seen.set(key.text, key);
  }
  return node.entries;
}

export function valueUnder(node: YamlNode, name: string): YamlNode | undefined {
  return node.kind === "mapping" ? node.entries.find(({ key }) => key.text === name)?.value : undefined;
}

/** An editor takes 007 for a number and `true` for a boolean, so the schema must allow those for text. */
export const SCALAR_TYPES = ["string", "number", "boolean"];

export const text: Syntax<string> = {
  read: textOf,
  schema: () => ({ type: [...SCALAR_TYPES, "null"] }),
};

/** Text that counts as absent when it is empty. */
export const optionalText = mapped(text, (value) => value || undefined);

export const filledText: Syntax<string> = {
  read(node, context) {
    if (isBlank(node)) throw mistake(node, `${context.key} needs a value`);
    return textOf(node, context);
  },
  schema: () => ({ type: SCALAR_TYPES, minLength: 1 }),
};

export function oneOf<const Word extends string>(words: readonly Word[]): Syntax<Word> {
  return {
    read(node, context) {
      const wanted = `one of ${words.join(", ")}`;
      const written = textOf(node, context, wanted);
      const word = words.find((one) => one.toLowerCase() === written.toLowerCase());
      if (word === undefined) throw mismatch(node, context, wanted, didYouMean(written, words));
      return word;
    },
    schema: () => ({ enum: words }),
  };
}

export const flag: Syntax<boolean> = {
  ...mapped(oneOf(["true", "false", "yes", "no"]), (word) => word === "true" || word === "yes"),
  schema: () => ({ enum: [true, false, "true", "false", "yes", "no"] }),
};

function numeric(pattern: RegExp, type: string, wanted: string): Syntax<number> {
  return {
    read(node, context) {
      const written = textOf(node, context, wanted);
      if (!pattern.test(written)) throw mismatch(node, context, wanted);
      return Number(written);
    },
    schema: () => ({ type: [type, "string"], minimum: 0, pattern: pattern.source }),
  };
}

export const wholeNumber = numeric(/^\d+$/, "integer", "a whole number");
export const amount = numeric(/^\d+(\.\d+)?$/, "number", "a number of at least 0");

export function listOf<T>(item: Syntax<T>): Syntax<T[]> {
  return {
    read(node, context) {
      if (isBlank(node)) return [];
      if (node.kind !== "list") throw mismatch(node, context, "a list", 'begin each item with "- "');
      return readEach(node.items, (one) => item.read(one, context));
    },
    schema: (definitions) => ({ type: ["array", "null"], items: item.schema(definitions) }),
  };
}

/** A list, or what would be its only item. */
export function oneOrMore<T>(item: Syntax<T>): Syntax<T[]> {
  const list = listOf(item);
  return {
    read: (node, context) =>
      node.kind === "list" || isBlank(node) ? list.read(node, context) : [item.read(node, context)],
    schema: (definitions) => ({ anyOf: [item.schema(definitions), list.schema(definitions)] }),
  };
}

/** A mapping whose keys the author chooses. Each entry is read with its key. */
export function dictionary<T>(
  valueSchema: Syntax<unknown>["schema"],
  read: (key: YamlText, value: YamlNode, context: Context) => T,
  repeatHint?: string,
): Syntax<T[]> {
  return {
    read: (node, context) =>
      readEach(entriesOf(node, context, repeatHint), ({ key, value }) =>
        read(key, value, { ...context, key: key.text }),
      ),
    schema: (definitions) => ({ type: ["object", "null"], additionalProperties: valueSchema(definitions) }),
  };
}

export function mapped<T, R>(
  syntax: Syntax<T>,
  change: (value: T, node: YamlNode, context: Context) => R,
): Syntax<R> {
  return {
    read: (node, context) => change(syntax.read(node, context), node, context),
    schema: syntax.schema,
  };
}

/** A piece that may contain itself, or that many others use. The schema holds it once. */
export function named<T>(name: string, make: () => Syntax<T>): Syntax<T> {
  const syntax = lazy(make);
  return {
    read: (node, context) => syntax().read(node, context),
    schema(definitions) {
      if (!(name in definitions)) {
        definitions[name] = {};
        definitions[name] = syntax().schema(definitions);
      }
      return { $ref: `#/definitions/${name}` };
    },
  };
}
