import { didYouMean } from "@millrace/core";
import { List, textOf } from "@millrace/values";
import { type Coding, decodings, encodings } from "./encodings.ts";
import { type TemplateSource, templateError } from "./parse.ts";
import type { Render, Rendering } from "./rendering.ts";
import { compileLookup } from "./scope.ts";
import { hasFlag, operandsOf, optionOf, type Tag } from "./tags.ts";

export interface Unit extends TemplateSource {
  readonly lastModified?: Date;
}

type SystemVariable = (rendering: Rendering, unit: Unit) => string;

const SYSTEM_VARIABLES = new Map<string, SystemVariable>([
  ["host", ({ host }) => host.hostName ?? "localhost"],
  ["date", () => textOf(new Date())],
  ["lastmod", (_, { lastModified }) => textOf(lastModified ?? "")],
]);

export function compileValue(tag: Tag, unit: Unit): Render {
  const [name] = operandsOf(tag);
  const lookUp = compileLookup(name);
  const system = name?.startsWith("$") ? SYSTEM_VARIABLES.get(name.slice(1)) : undefined;
  const encode = hasFlag(tag, "-urlencode") ? encodings.url : codingOf("encode", encodings, tag, unit);
  const decode = codingOf("decode", decodings, tag, unit);
  const [ifNull, ifEmpty, index] = ["null", "empty", "index"].map((option) => optionOf(tag, option));
  if (index !== undefined && !/^\d+$/.test(index))
    throw templateError(unit, tag, `index must be a number, but is "${index}"`);

  return (scope, rendering) => {
    const found = system ? system(rendering, unit) : lookUp(scope);
    const value = (index !== undefined && found instanceof List ? found.items[Number(index)] : found) ?? null;
    if (value === null || value === "") {
      rendering.output += (value === null ? ifNull : ifEmpty) ?? "";
    } else {
      const text = textOf(value);
      rendering.output += (encode ?? encodings[rendering.host.escaping])(decode ? decode(text) : text);
    }
  };
}

function codingOf(
  option: string,
  known: Readonly<Record<string, Coding>>,
  tag: Tag,
  unit: Unit,
): Coding | undefined {
  const name = optionOf(tag, option)?.toLowerCase();
  if (name === undefined || Object.hasOwn(known, name)) return known[name ?? ""];
  const names = Object.keys(known);
  throw templateError(
    unit,
    tag,
    `${option} takes ${names.join(", ")}, but not "${name}"`,
    didYouMean(name, names),
  );
}

export function compileSysvar(tag: Tag, unit: Unit): Render {
  // There is no JVM behind a page, so no system property is ever set.
  if (optionOf(tag, "property") !== undefined) return () => {};
  const system = SYSTEM_VARIABLES.get(operandsOf(tag)[0] ?? "");
  if (!system) throw templateError(unit, tag, "%sysvar% takes host, date, lastmod or property(name)");
  return (_, rendering) => {
    rendering.output += encodings[rendering.host.escaping](system(rendering, unit));
  };
}
