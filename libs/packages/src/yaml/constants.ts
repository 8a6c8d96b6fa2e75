import { didYouMean, problemError } from "@millrace/core";
import {
  DataRecord,
  describeType,
  type ElementType,
  type HostObject,
  JavaNumber,
  List,
  NUMBER_TYPES,
  type Value,
} from "@millrace/values";
import type { Draft } from "./draft.ts";
import { type Context, entriesOf, mismatch, readEach, type Syntax, textOf } from "./syntax.ts";
import { mistake, type YamlNode } from "./tree.ts";

/* A constant is text, a list or a record. Anything else needs a tag: `!long 7`, `!null`. */

const numberTag = (type: string): string => type.charAt(0).toLowerCase() + type.slice(1);

const WHOLE = /^[+-]?\d+$/;
const FRACTIONAL = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/;

/** Each gives undefined for text that is not of its type. */
const SCALAR_TAGS = new Map<string, (text: string) => Value | undefined>([
  ["null", (text) => (text === "" ? null : undefined)],
  ["boolean", (text) => (/^(?:true|false)$/.test(text) ? text === "true" : undefined)],
  [
    "date",
    (text) =>
      /^[+-]?\d+-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined,
  ],
  ["bytes", (text) => (/^[A-Za-z\d+/\s]*=*\s*$/.test(text) ? Buffer.from(text, "base64") : undefined)],
  ...NUMBER_TYPES.map((type) => {
    const syntax = /^(?:Float|Double|BigDecimal)$/.test(type) ? FRACTIONAL : WHOLE;
    return [
      numberTag(type),
      (text: string) => (syntax.test(text) ? new JavaNumber(type, text) : undefined),
    ] as const;
  }),
]);

/** For a list whose items do not show what it holds, as when it is empty. */
const LIST_TAGS: Readonly<Record<ElementType, string>> = {
  string: "strings",
  strings: "table",
  record: "records",
  object: "objects",
};

/** A record that repeats a key is a list of mappings with this tag. */
const PAIRS_TAG = "pairs";

const ALL_TAGS = [...SCALAR_TAGS.keys(), ...Object.values(LIST_TAGS), PAIRS_TAG];

export const constant: Syntax<Value> = { read: readConstant, schema: () => ({}) };

function readConstant(node: YamlNode, context: Context): Value {
  if (node.tag !== undefined) return readTagged(node, node.tag, context);
  if (node.kind === "text") return node.text;
  if (node.kind === "mapping") return readRecord([node], context);
  return List.from(
    readEach(node.items, (item) => readConstant(item, context)),
    "string",
  );
}

export function readRecord(mappings: readonly YamlNode[], context: Context): DataRecord {
  const entries = mappings.flatMap((node) => entriesOf(node, context));
  return DataRecord.from(
    readEach(entries, ({ key, value }) => [key.text, readConstant(value, context)] as const),
  );
}

function readTagged(node: YamlNode, tag: string, context: Context): Value {
  const readOwn = context.moreTags?.get(tag);
  if (readOwn) return readOwn(textOf({ ...node, tag: undefined }, context));
  if (!ALL_TAGS.includes(tag)) {
    const hint =
      didYouMean(
        `!${tag}`,
        ALL_TAGS.map((one) => `!${one}`),
      ) ?? "if this is text, put it in quotes";
    throw mistake(node, `!${tag} is not a type of value`, hint);
  }
  const value = node.kind === "text" ? SCALAR_TAGS.get(tag)?.(node.text) : readTaggedList(node, tag, context);
  if (value === undefined) throw mismatch(node, context, `a valid !${tag}`);
  return value;
}

function readTaggedList(node: YamlNode, tag: string, context: Context): Value | undefined {
  if (node.kind !== "list") return undefined;
  if (tag === PAIRS_TAG) return readRecord(node.items, context);
  const of = (Object.keys(LIST_TAGS) as ElementType[]).find((type) => LIST_TAGS[type] === tag);
  const items = readEach(node.items, (item) => readConstant(item, context));
  return of && (of === "object" || List.from(items, of).of === of) ? new List(of, items) : undefined;
}

function refuse(value: HostObject): never {
  throw problemError("UNSUPPORTED", `YAML cannot hold ${describeType(value)}`);
}

export function draftConstant(value: Value, draftObject: (object: HostObject) => Draft = refuse): Draft {
  if (typeof value === "string") return value;
  if (value === null) return { tag: "null", text: "" };
  if (typeof value === "boolean") return { tag: "boolean", text: String(value) };
  if (value instanceof JavaNumber) return { tag: numberTag(value.type), text: value.text };
  if (value instanceof Date) return { tag: "date", text: value.toISOString() };
  if (value instanceof Uint8Array) return { tag: "bytes", text: Buffer.from(value).toString("base64") };
  if (value instanceof List) {
    const isPlain = List.from(value.items, "string").of === value.of;
    return {
      items: value.items.map((item) => draftConstant(item, draftObject)),
      tag: isPlain ? undefined : LIST_TAGS[value.of],
    };
  }
  if (!(value instanceof DataRecord)) return draftObject(value);
  const entries = [...value].map(([key, item]) => ({ key, value: draftConstant(item, draftObject) }));
  if (new Set(value.keys()).size === value.size) return { entries };
  return { tag: PAIRS_TAG, items: entries.map((entry) => ({ entries: [entry] })) };
}

/** Whether any text in a constant looks like it holds a `%variable%`. */
export function hasPlaceholder(value: Value): boolean {
  if (typeof value === "string") return /%[^%]+%/.test(value);
  if (value instanceof List) return value.items.some(hasPlaceholder);
  return value instanceof DataRecord && [...value].some(([, item]) => hasPlaceholder(item));
}
