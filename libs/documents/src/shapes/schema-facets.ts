import type { Constraints } from "@millrace/flow";
import type { XmlElement } from "../tree/nodes.ts";
import { partsOf } from "./schema-set.ts";

/** What the facets of a `restriction` add to those of its base. */
export function facetsOf(restriction: XmlElement): Constraints {
  const values = (facet: string): string[] =>
    partsOf(restriction, facet).map((one) => one.attribute("value") ?? "");
  const count = (facet: string): number | undefined => [...values(facet), ...values("length")].map(Number)[0];
  const [enumeration, patterns] = [values("enumeration"), values("pattern")];
  const facets = {
    enumeration: enumeration.length > 0 ? enumeration : undefined,
    pattern: patterns.length > 0 ? patterns.map(inJavaSyntax).join("|") : undefined,
    minLength: count("minLength"),
    maxLength: count("maxLength"),
    minInclusive: values("minInclusive")[0],
    maxInclusive: values("maxInclusive")[0],
    minExclusive: values("minExclusive")[0],
    maxExclusive: values("maxExclusive")[0],
  };
  return Object.fromEntries(Object.entries(facets).filter(([, value]) => value !== undefined));
}

const nameEscapes: Readonly<Record<string, string>> = {
  "\\i": String.raw`[\p{L}_:]`,
  "\\I": String.raw`[^\p{L}_:]`,
  "\\c": String.raw`[\p{L}\p{N}._:-]`,
  "\\C": String.raw`[^\p{L}\p{N}._:-]`,
  "\\w": String.raw`[^\p{P}\p{Z}\p{C}]`,
  "\\W": String.raw`[\p{P}\p{Z}\p{C}]`,
};

/** XML Schema has no anchors, subtracts classes with `-[`, and has escapes for the characters of names. */
function inJavaSyntax(pattern: string): string {
  let depth = 0;
  return pattern.replace(/\\[pP]\{[^}]*\}|\\.|-?\[\^?|[\]^$&]/g, (token) => {
    if (token.startsWith("\\")) return nameEscapes[token] ?? token;
    if (/^[$^&]$/.test(token)) return `\\${token}`;
    depth += token === "]" ? -1 : 1;
    if (!token.startsWith("-") || depth === 1) return token;
    return token.endsWith("^") ? "&&[" : "&&[^";
  });
}
