import { didYouMean } from "@millrace/core";
import {
  type Definitions,
  entriesOf,
  type JsonSchema,
  mismatch,
  readEach,
  type Syntax,
  valueUnder,
} from "./syntax.ts";
import { mistake, type YamlText } from "./tree.ts";

/** One key of a mapping that has fixed keys. */
export interface Key<T> {
  readonly syntax: Syntax<T>;
  /** What an editor shows for it. */
  readonly description: string;
  readonly required?: true;
}

export function optional<T>(syntax: Syntax<T>, description: string): Key<T | undefined> {
  return { syntax, description };
}

export function required<T>(syntax: Syntax<T>, description: string): Key<T> {
  return { syntax, description, required: true };
}

export type Keys = Readonly<Record<string, Key<unknown>>>;

export type ValuesOf<Table extends Keys> = {
  readonly [Name in keyof Table]: Table[Name] extends Key<infer T> ? T : never;
};

export interface KeyedSyntax<T> extends Syntax<T> {
  readonly keys: readonly string[];
}

/** A mapping with fixed keys. `noun` names it in messages. An open one passes over keys that it does not know. */
export function keyed<Table extends Keys, T>(
  noun: string,
  table: Table,
  build: (values: ValuesOf<Table>, ...where: Parameters<Syntax<T>["read"]>) => T,
  { open = false } = {},
): KeyedSyntax<T> {
  const keys = Object.keys(table);
  const needed = keys.filter((name) => table[name]?.required);
  return {
    keys,
    read(node, context) {
      const values: Record<string, unknown> = {};
      readEach(entriesOf(node, context), ({ key, value }) => {
        const known = Object.hasOwn(table, key.text) ? table[key.text] : undefined;
        if (known) values[key.text] = known.syntax.read(value, { ...context, key: key.text });
        else if (!open) throw unknownKey(key, noun, keys);
      });
      const absent = needed.find((name) => !(name in values));
      if (absent) throw mistake(node, `${noun} needs "${absent}"`);
      return build(values as ValuesOf<Table>, node, context);
    },
    schema: (definitions) => ({
      type: needed.length > 0 ? "object" : ["object", "null"],
      properties: Object.fromEntries(
        Object.entries(table).map(([name, key]) => [name, described(key, definitions)]),
      ),
      ...(needed.length > 0 && { required: needed }),
      additionalProperties: open,
    }),
  };
}

function described({ syntax, description }: Key<unknown>, definitions: Definitions): JsonSchema {
  const schema = syntax.schema(definitions);
  // Draft 7 ignores whatever stands beside a $ref.
  return { description, ...("$ref" in schema ? { allOf: [schema] } : schema) };
}

function unknownKey(key: YamlText, noun: string, keys: readonly string[]): Error {
  const hint = didYouMean(key.text, keys) ?? `it takes ${keys.join(", ")}`;
  return mistake(key, `${noun} has no key "${key.text}"`, hint);
}

/** A mapping whose form is told by the first of these keys that it has. */
export function byKey<T>(
  noun: string,
  forms: Readonly<Record<string, KeyedSyntax<T>>>,
  advice = "",
): Syntax<T> {
  const names = Object.keys(forms);
  const choices = `one of ${names.join(", ")}`;
  const everyKey = new Set(Object.values(forms).flatMap(({ keys }) => keys));
  return {
    read(node, context) {
      if (node.kind !== "mapping") throw mismatch(node, { key: noun }, `a mapping with ${choices}`);
      const strangers = node.entries.map(({ key }) => key).filter((key) => !everyKey.has(key.text));
      const name = names.find((one) => valueUnder(node, one));
      const misspelt = strangers.find((key) => didYouMean(key.text, names));
      // A weaker form may match what is left when the key that matters is misspelt.
      if (misspelt && (name === undefined || name === names.at(-1))) throw unknownKey(misspelt, noun, names);
      const form = name === undefined ? undefined : forms[name];
      if (!form) throw mistake(strangers[0] ?? node, `${noun} needs ${choices}`, advice);
      return form.read(node, context);
    },
    schema: (definitions) => ({ anyOf: Object.values(forms).map((form) => form.schema(definitions)) }),
  };
}
