import { didYouMean } from "@millrace/core";
import type { Dimension, Field, Shape } from "@millrace/flow";
import { compact } from "../normal-form.ts";
import { keyed, optional, required } from "./keyed-syntax.ts";
import { comment } from "./map-syntax.ts";
import {
  type Context,
  dictionary,
  filledText,
  flag,
  listOf,
  mapped,
  mismatch,
  named,
  oneOrMore,
  optionalText,
  type Syntax,
  text,
  valueUnder,
  wholeNumber,
} from "./syntax.ts";
import { mistake, type YamlNode } from "./tree.ts";

/** A field without its name. */
type Declaration = Omit<Field, "name">;

/** The key that tells a field's details from the fields of a record. */
export const TYPE_KEY = "is";

/** Strings that must hold a value of the XML Schema type with this name. */
export const TEXT_TYPES = [
  "boolean",
  "integer",
  "int",
  "long",
  "decimal",
  "float",
  "double",
  "date",
  "dateTime",
  "time",
];

export const BYTES = { word: "bytes", javaClass: "byte[]" };

export const RECORD_NAME = /^[^\s:[\]?]+:[^\s[\]?]+$/;
export const CLASS_NAME = /^[\w$]+(?:\.[\w$]+)+$/;

const WORDS = ["string", "record", "object", BYTES.word, ...TEXT_TYPES];
const ENDING = String.raw`(\[\]){0,2}\??$`;

/** `string`, `shop.docs:Line[]`, `date?` */
const typeWord: Syntax<Declaration> = named("type", () => ({
  read(node, context) {
    const written = filledText.read(node, context);
    const word = written.replace(new RegExp(ENDING), "");
    const base = declarationOf(word);
    if (!base) {
      const hint = didYouMean(word, WORDS) ?? `use ${WORDS.join(", ")}, a Java class or a record's name`;
      throw mistake(node, `"${word}" is not a type`, hint);
    }
    const dimension = Math.floor((written.length - word.length) / 2) as Dimension;
    return compact({ ...base, dimension, optional: written.endsWith("?") });
  },
  schema() {
    const names = [RECORD_NAME, CLASS_NAME].map(({ source }) => source.slice(1, -1));
    return { type: "string", pattern: `^(${[...WORDS, ...names].join("|")})${ENDING}`, examples: WORDS };
  },
}));

function declarationOf(word: string): Omit<Declaration, "dimension"> | undefined {
  if (word === "string" || word === "object") return { type: word };
  if (word === "record") return { type: word, fields: [] };
  if (word === BYTES.word) return { type: "object", javaClass: BYTES.javaClass };
  if (TEXT_TYPES.includes(word)) return { type: "string", constraints: { base: word } };
  if (RECORD_NAME.test(word)) return { type: "record", reference: word };
  return CLASS_NAME.test(word) ? { type: "object", javaClass: word } : undefined;
}

const fieldGroup: Syntax<Field[]> = named("fields", () =>
  dictionary(
    declaration.schema,
    (key, value, context): Field => {
      const declared = declaration.read(value, context);
      return compact({ name: key.text, ...declared, comment: declared.comment ?? key.comment });
    },
    "to declare one name twice, put a list of mappings under fields",
  ),
);

export const shapeKeys = {
  fields: optional(
    mapped(oneOrMore(fieldGroup), (groups) => groups.flat()),
    "The record's fields, each with its type.",
  ),
  reference: optional(filledText, "The record definition that gives its fields."),
  closed: optional(flag, "Validation refuses fields that are not declared."),
};

export function shapeOf({ fields, reference, closed }: Shape, node: YamlNode): Shape {
  if (reference !== undefined && fields?.length)
    throw mistake(node, "a record has fields or a reference, not both");
  return compact({ reference, fields: reference === undefined ? (fields ?? []) : undefined, closed });
}

const detailed = keyed(
  "a field",
  {
    [TYPE_KEY]: required(typeWord, "The type. [] makes it a list, and ? optional."),
    ...shapeKeys,
    notNull: optional(flag, "Validation refuses null."),
    javaClass: optional(optionalText, "The class of an object."),
    choices: optional(listOf(text), "Values that an editor offers. They are not enforced."),
    namespace: optional(optionalText, "The XML namespace of the element or attribute."),
    comment: optional(comment, "What the field is for. The # lines above it count too."),
    base: optional(optionalText, "The built-in XML Schema type that the text must be of."),
    enumeration: optional(listOf(text), "The only values allowed."),
    pattern: optional(optionalText, "A regular expression that must match the whole value."),
    minLength: optional(wholeNumber, "The fewest characters allowed."),
    maxLength: optional(wholeNumber, "The most characters allowed."),
    minInclusive: optional(optionalText, "The least value allowed."),
    maxInclusive: optional(optionalText, "The greatest value allowed."),
    minExclusive: optional(optionalText, "The value must be greater than this."),
    maxExclusive: optional(optionalText, "The value must be less than this."),
  },
  (
    { is, fields, reference, closed, notNull, javaClass, choices, namespace, comment, ...facets },
    node,
  ): Declaration => {
    const only = (type: Field["type"], given: object): void => {
      const [stray] = Object.keys(compact(given));
      if (stray && is.type !== type)
        throw mistake(valueUnder(node, stray) ?? node, `${stray} is only for the type ${type}`);
    };
    only("record", { fields, reference, closed });
    only("object", { javaClass });
    only("string", facets);
    const constraints = compact({ ...is.constraints, ...facets });
    return {
      ...is,
      fields: undefined,
      ...(is.type === "record" && shapeOf({ fields, reference: reference ?? is.reference, closed }, node)),
      notNull,
      comment,
      javaClass: javaClass ?? is.javaClass,
      choices,
      namespace,
      constraints: Object.keys(constraints).length > 0 ? constraints : undefined,
    };
  },
);

/** A type's name; details; the fields of a record; or a list of one mapping, for a list of such records. */
const declaration: Syntax<Declaration> = named("field", () => ({
  read(node: YamlNode, context: Context): Declaration {
    if (node.kind === "text") return typeWord.read(node, context);
    if (valueUnder(node, TYPE_KEY)) return detailed.read(node, context);
    if (node.kind === "mapping")
      return { type: "record", dimension: 0, fields: fieldGroup.read(node, context) };
    const [only, extra] = node.items;
    if (only?.kind !== "mapping" || extra) {
      throw mismatch(
        node,
        context,
        "a type, or a list that holds one mapping of fields",
        "a list of strings is string[]",
      );
    }
    return { type: "record", dimension: 1, fields: fieldGroup.read(only, context) };
  },
  schema(definitions) {
    const group = { type: "object", allOf: [fieldGroup.schema(definitions)] };
    return {
      anyOf: [
        typeWord.schema(definitions),
        detailed.schema(definitions),
        { ...group, not: { required: [TYPE_KEY] } },
        { type: "array", items: group, minItems: 1, maxItems: 1 },
      ],
    };
  },
}));

/** One half of a signature: its fields, or the name of a record definition. */
export const parameters: Syntax<Shape> = {
  read(node, context) {
    if (node.kind === "text" && node.text === "") return { fields: [] };
    const declared = declaration.read(node, context);
    if (declared.type !== "record" || declared.dimension > 0) {
      throw mismatch(node, context, "a mapping of fields, or the name of a record");
    }
    return shapeOf(declared, node);
  },
  schema: (definitions) => ({
    anyOf: [{ type: "null" }, { type: ["object", "string"], allOf: [declaration.schema(definitions)] }],
  }),
};
