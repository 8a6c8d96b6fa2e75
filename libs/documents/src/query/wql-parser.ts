import type { Pattern } from "@millrace/core";
import { QueryCursor } from "./syntax.ts";
import { Wildcards } from "./wildcards.ts";

export type Bound = number | "end";

/** `3`, `3-5`, `3-end`, or `3+2` for every second from the third on. */
export interface IndexRange {
  readonly from: Bound;
  readonly to: Bound;
  readonly stride: number;
}

export type Matcher = Wildcards | Pattern;

/** What stands in brackets after a name. After a property it is a mask. */
export type Selector =
  | { readonly kind: "all" }
  | { readonly kind: "one"; readonly index: Bound }
  | { readonly kind: "ranges"; readonly ranges: readonly IndexRange[] }
  | { readonly kind: "match"; readonly matcher: Matcher }
  | { readonly kind: "property"; readonly name: string; readonly matcher: Matcher };

export interface NamedStep {
  readonly kind: "named";
  /** Alternatives. `*` is any name. */
  readonly names: readonly string[];
  readonly selectors: readonly Selector[];
}

export type WqlStep =
  | NamedStep
  | { readonly kind: "parent" }
  | { readonly kind: "sibling"; readonly distance: number; readonly sameName: boolean };

/** A dot, and whatever else WQL gives a meaning, is part of a name when a backslash precedes it. */
const NAME = /(?:[\p{L}_]|\\.)(?:[\p{L}\p{N}\p{M}_:-]|\\.)*/uy;

export function parseWql(query: string): WqlStep[] {
  return new WqlParser("WQL", query).steps();
}

class WqlParser extends QueryCursor {
  steps(): WqlStep[] {
    if (!this.match(/doc(?![\w-])/iy)) {
      throw this.unexpected(
        '"doc"',
        this.sees("/") ? "this looks like XQL: set queryType to XQL" : undefined,
      );
    }
    const steps = [];
    while (this.take(".")) steps.push(this.#step());
    if (!this.atEnd) throw this.unexpected('"." or the end');
    return steps;
  }

  #step(): WqlStep {
    if (this.take("^")) return { kind: "parent" };
    const [, anyName, distance] = this.match(/(?=[@+-])(@?)([+-]?\d+)/y) ?? [];
    if (distance !== undefined) return { kind: "sibling", distance: Number(distance), sameName: !anyName };
    const names = [];
    do names.push(this.take("?") ? "*" : this.#name("the name of an element or a property"));
    while (this.take("|"));
    const selectors = [];
    while (this.sees("[") || this.sees("(")) selectors.push(this.#selector());
    return { kind: "named", names, selectors };
  }

  #name(wanted: string): string {
    const name = this.match(NAME)?.[0];
    if (name === undefined) throw this.unexpected(wanted);
    return name.replace(/\\(.)/g, "$1");
  }

  #selector(): Selector {
    const closer = this.sees("(") ? ")" : "]";
    this.take(closer === ")" ? "(" : "[");
    const selector = closer === ")" ? this.#propertyTest() : this.#index();
    this.expect(closer);
    return selector;
  }

  #propertyTest(): Selector {
    const name = this.#name("the name of a property");
    this.expect("=");
    const matcher = this.#matcher(")");
    if (!matcher) throw this.unexpected("a text in quotes or a /regular expression/");
    return { kind: "property", name, matcher };
  }

  #index(): Selector {
    if (this.sees("]")) return { kind: "all" };
    const matcher = this.#matcher("]");
    if (matcher) return { kind: "match", matcher };
    const ranges = [];
    let isOne = true;
    do {
      const from = this.#bound();
      const range = this.#rangeFrom(from);
      isOne &&= !range && ranges.length === 0;
      ranges.push(range ?? { from, to: from, stride: 1 });
    } while (this.take(","));
    return isOne ? { kind: "one", index: (ranges[0] as IndexRange).from } : { kind: "ranges", ranges };
  }

  #rangeFrom(from: Bound): IndexRange | undefined {
    if (this.take("-")) return { from, to: this.#bound(), stride: 1 };
    if (!this.take("+")) return undefined;
    const stride = this.match(/0*[1-9]\d*/y)?.[0];
    if (stride === undefined) throw this.unexpected("a step of 1 or more");
    return { from, to: "end", stride: Number(stride) };
  }

  #bound(): Bound {
    const bound = this.match(/\d+|end/iy)?.[0];
    if (bound !== undefined) return /\d/.test(bound) ? Number(bound) : "end";
    throw this.unexpected(
      'a number or "end"',
      "a match stands in 'quotes', and a regular expression in /slashes/",
    );
  }

  #matcher(closer: ")" | "]"): Matcher | undefined {
    const start = this.offset;
    const [, quoted, doubleQuoted] = this.match(/'((?:\\.|[^\\'])*)'|"((?:\\.|[^\\"])*)"/sy) ?? [];
    const text = quoted ?? doubleQuoted;
    if (text !== undefined) return new Wildcards(text);
    if (this.sees("'") || this.sees('"')) throw this.error("the quote is never closed");
    if (!this.sees("/")) return undefined;
    // Only the slash before the closing bracket ends it, so that a date needs no backslashes.
    const regex =
      closer === "]"
        ? /\/((?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\[])*?)\/(?=\s*\])/sy
        : /\/((?:\\.|[^\\])*?)\/(?=\s*\))/sy;
    const source = this.match(regex)?.[1];
    if (source === undefined) throw this.error("the regular expression is never closed");
    return this.regex(source, start);
  }
}
