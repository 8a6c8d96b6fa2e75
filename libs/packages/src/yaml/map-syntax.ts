import type { MapEntry, Path } from "@millrace/flow";
import type { Value } from "@millrace/values";
import {
  compact,
  dropsLast,
  tidyComment,
  typeOfPath,
  typeOfValue,
  withoutTypes,
  withType,
} from "../normal-form.ts";
import { constant, hasPlaceholder } from "./constants.ts";
import { byKey, keyed, optional, required } from "./keyed-syntax.ts";
import { parseMapPath } from "./paths.ts";
import {
  type Context,
  dictionary,
  filledText,
  flag,
  mapped,
  named,
  oneOf,
  oneOrMore,
  optionalText,
  SCALAR_TYPES,
  type Syntax,
  text,
} from "./syntax.ts";
import { mistake, type YamlNode } from "./tree.ts";

/** Begins a value that names a variable, as in a spreadsheet. */
export const LINK_MARK = "=";

/** Ends a key that names a transformer. */
export const CALL_MARK = "()";

export const comment = mapped(text, tidyComment);

const entryKeys = {
  disabled: optional(flag, "Keeps the entry in the file, but does not run it."),
  comment: optional(comment, "A note for readers. The # lines above the entry count as one too."),
};

/** The entries of a map, by their targets. Where a target repeats, a list of such mappings. */
export const mapEntries: Syntax<MapEntry[]> = named("map", () => {
  const group = dictionary(
    (definitions) => ({
      anyOf: [{ type: [...SCALAR_TYPES, "null", "array"] }, longEntry.schema(definitions)],
    }),
    (key, value, context) => {
      const entry = readEntry(value, context);
      return compact({ ...entry, comment: entry.comment ?? key.comment });
    },
    "to write one target twice, make the map a list of mappings",
  );
  const withCalls: Syntax<MapEntry[]> = {
    read: group.read,
    schema: (definitions) => ({
      ...group.schema(definitions),
      patternProperties: { "\\(\\)$": transformer.schema(definitions) },
    }),
  };
  return mapped(oneOrMore(withCalls), (groups) => dropsLast(groups.flat()));
});

export const drops: Syntax<MapEntry[]> = oneOrMore(mapped(filledText, (path, node) => drop(path, node)));

/** What an INVOKE and a transformer share. */
export const callKeys = {
  in: optional(mapEntries, "The service's inputs: name: =variable, or name: constant."),
  out: optional(mapEntries, "Where its outputs go: variable: =name."),
  validateInput: optional(flag, "Checks the inputs against the service's signature."),
  validateOutput: optional(flag, "Checks the outputs against the service's signature."),
};

/** Here and below, `context.key` is the entry's target. */
function readEntry(value: YamlNode, context: Context): MapEntry {
  if (context.key.endsWith(CALL_MARK)) return transformer.read(value, context);
  if (value.tag === undefined && value.kind === "mapping") return longEntry.read(value, context);
  if (value.tag === undefined && value.kind === "text" && value.text.startsWith(LINK_MARK)) {
    return { kind: "link", ...ends(value.text.slice(LINK_MARK.length), value, context) };
  }
  return set(constant.read(value, context), undefined, value, context);
}

/** A target has the type of its source, unless it gives its own. */
function ends(source: string, node: YamlNode, { key, linkType }: Context): { from: Path; to: Path } {
  const from = parseMapPath(source, node, linkType);
  return { from, to: parseMapPath(key, node, typeOfPath(from)) };
}

type Substitution = "variables" | "globals" | "both" | "none";

function set(
  value: Value,
  substitute: Substitution | undefined,
  node: YamlNode,
  { key }: Context,
): MapEntry & { kind: "set" } {
  const to = parseMapPath(key, node, undefined);
  const sources = substitute ?? (hasPlaceholder(value) ? "variables" : "none");
  return {
    kind: "set",
    to: to.type ? to : withType(to, typeOfValue(value)),
    value,
    variables: sources === "variables" || sources === "both",
    globals: sources === "globals" || sources === "both",
  };
}

function drop(path: string, node: YamlNode): MapEntry {
  return { kind: "drop", path: withoutTypes(parseMapPath(path, node, undefined)) };
}

const transformer = named("transformer", () =>
  keyed(
    "a transformer",
    { ...callKeys, ...entryKeys },
    ({ in: input = [], out: output = [], ...rest }, node, { key }): MapEntry => {
      const service = key.slice(0, -CALL_MARK.length);
      if (service === "") throw mistake(node, `the name of a service is missing before ${CALL_MARK}`);
      return { kind: "transform", service, input, output, ...rest };
    },
  ),
);

const link = keyed(
  "a link",
  {
    from: required(filledText, "The variable to copy."),
    if: optional(optionalText, "An expression that must hold for the copy to be made."),
    ifDisabled: optional(flag, "Keeps the condition in the file, but always copies."),
    ...entryKeys,
  },
  ({ from, if: condition, ifDisabled: conditionDisabled, ...rest }, node, context): MapEntry => ({
    kind: "link",
    ...ends(from, node, context),
    condition,
    conditionDisabled,
    ...rest,
  }),
);

const setting = keyed(
  "a value",
  {
    value: required(constant, "The constant: text, a list or a record."),
    overwrite: optional(flag, "False leaves a target that already has a value alone."),
    substitute: optional(
      oneOf<Substitution>(["variables", "globals", "both", "none"]),
      "Where each %name% is looked up. Without it, among the pipeline's variables.",
    ),
    ...entryKeys,
  },
  ({ value, overwrite, substitute, ...rest }, node, context): MapEntry => ({
    ...set(value, substitute, node, context),
    keepExisting: overwrite === false,
    ...rest,
  }),
);

const forEach = keyed(
  "an each",
  {
    each: required(filledText, "The list whose elements fill the target list."),
    mode: optional(
      oneOf(["merge", "append", "overwrite"]),
      "What happens to elements that the target has. Without it, merge.",
    ),
    if: optional(optionalText, "An expression that picks the elements."),
    map: optional(mapEntries, "Runs for each element. Both lists stand for one element here."),
    ...entryKeys,
  },
  ({ each, mode = "merge", if: condition, map: entries = [], ...rest }, node, context): MapEntry => ({
    kind: "forEach",
    ...ends(each, node, context),
    mode,
    condition,
    entries,
    ...rest,
  }),
);

const dropping = keyed(
  "a drop",
  { drop: required(flag, "Removes the variable, after all other entries have run."), ...entryKeys },
  ({ drop: wanted, disabled, ...rest }, node, { key }): MapEntry => ({
    ...drop(key, node),
    disabled: disabled || !wanted,
    ...rest,
  }),
);

const longEntry = named("entry", () =>
  byKey(
    "a map entry",
    { from: link, value: setting, each: forEach, drop: dropping },
    "to set a record, put it under value; to set one of its fields, name it as record/field",
  ),
);
