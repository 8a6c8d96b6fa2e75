import type { Constraints, Dimension, Field, Shape, Signature } from "@millrace/flow";
import { DataRecord, List } from "@millrace/values";
import { compact, tidyComment } from "../normal-form.ts";
import {
  EXTENSION_KEY,
  isOff,
  isOn,
  numberIn,
  recordsIn,
  textIn,
  textsIn,
  unlessEmpty,
} from "./settings-record.ts";

export function readSignature(signature: DataRecord | undefined): Signature {
  return {
    input: readShape(signature?.getRecord("sig_in")),
    output: readShape(signature?.getRecord("sig_out")),
  };
}

export function readShape(field: DataRecord | undefined): Shape {
  const reference = textIn(field, "field_type") === "recref" ? textIn(field, "rec_ref") : undefined;
  // Not `rec_closed`: nearly every real record sets it, and nobody has confirmed which way it points.
  const closed = isOn(field?.getRecord(EXTENSION_KEY), "closed");
  return compact({
    reference,
    fields: reference ? undefined : recordsIn(field, "rec_fields").map(readField),
    closed,
  });
}

function readField(field: DataRecord): Field {
  const declared = textIn(field, "field_type") ?? "string";
  const type = declared === "string" ? "string" : declared.startsWith("rec") ? "record" : "object";
  return compact({
    name: field.getString("field_name") ?? "",
    type,
    dimension: Math.min(2, Math.max(0, Math.trunc(numberIn(field, "field_dim") ?? 0))) as Dimension,
    ...(type === "record" && readShape(field)),
    optional: isOn(field, "field_opt"),
    notNull: isOff(field, "nillable"),
    comment: tidyComment(textIn(field, "node_comment")),
    javaClass: type === "object" ? javaClassOf(field) : undefined,
    choices: unlessEmpty(textsIn(field, "field_options")),
    namespace: textIn(field, "field_xmlns"),
    constraints: type === "string" ? readConstraints(field.getRecord("field_content_type")) : undefined,
  });
}

function javaClassOf(field: DataRecord): string | undefined {
  const name = textIn(field, "wrapper_type")?.replaceAll(" ", "");
  return name === "UNKNOWN" ? undefined : name;
}

export function readConstraints(content: DataRecord | undefined): Constraints | undefined {
  // Facets of a list or a union are about its members, which the model cannot say.
  if (!content || /^(?:list|union)$/.test(textIn(content, "internalType") ?? "")) return undefined;
  const bound = (key: string): string | undefined => textIn(content.getRecord(key), "lexRep");
  const constraints = compact({
    base: baseOf(content),
    enumeration: unlessEmpty([
      ...textsIn(content, "enumeration"),
      ...recordsIn(content, "enumeration").map((item) => item.getString("lexRep") ?? ""),
    ]),
    pattern: patternOf(content),
    minLength: lengthOf(content, "minLength") ?? lengthOf(content, "length"),
    maxLength: lengthOf(content, "maxLength") ?? lengthOf(content, "length"),
    minInclusive: bound("minInclusive"),
    maxInclusive: bound("maxInclusive"),
    minExclusive: bound("minExclusive"),
    maxExclusive: bound("maxExclusive"),
  });
  return Object.keys(constraints).length > 0 ? constraints : undefined;
}

/** Built-in types that others derive from, the narrowest first. */
const ANCESTORS = [
  ...["byte", "short", "int", "long", "positiveInteger", "nonNegativeInteger", "integer", "decimal"],
  ...["float", "double", "boolean", "dateTime", "date", "time"],
];

/** The built-in type that a content type is or restricts. Any text is a `string`, so that one is left out. */
function baseOf(content: DataRecord): string | undefined {
  const builtIns = (key: string): (string | undefined)[] =>
    recordsIn(content, key)
      .filter((name) => /XMLSchema/.test(textIn(name, "xmlns") ?? ""))
      .map((name) => textIn(name, "ncName"));
  const ancestors = builtIns("parent-ancestors");
  const base =
    builtIns("targetNames")[0] ??
    /^(\w+?)(?:_customized)+$/.exec(textIn(content, "name") ?? "")?.[1] ??
    ANCESTORS.find((name) => ancestors.includes(name));
  return base === "string" ? undefined : base;
}

function patternOf(content: DataRecord): string | undefined {
  const facet = content.get("pattern");
  const patterns = facet instanceof DataRecord ? facet.get("pattern") : facet;
  return (
    (patterns instanceof List ? patterns.items.join("|") : typeof patterns === "string" && patterns) ||
    undefined
  );
}

/** The number lies in a record whose key differs from facet to facet. */
function lengthOf(content: DataRecord, key: string): number | undefined {
  const holder = [...(content.getRecord(key) ?? [])].find(([, value]) => value instanceof DataRecord)?.[1];
  return holder instanceof DataRecord ? numberIn(holder, "cDecimalValue") : numberIn(content, key);
}
