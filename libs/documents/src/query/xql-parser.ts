import { didYouMean, type Pattern } from "@millrace/core";
import type { XmlNode } from "../tree/nodes.ts";
import { QueryCursor } from "./syntax.ts";
import { type Method, methods } from "./xql-methods.ts";

export type Relation = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

export type Xql =
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | { readonly kind: "root" | "self" | "parent" | "below" }
  | { readonly kind: "children"; readonly of: XmlNode["kind"] | "any"; readonly name: string }
  | { readonly kind: "method"; readonly method: Method }
  | { readonly kind: "regex"; readonly pattern: Pattern }
  | { readonly kind: "group" | "not" | "count" | "ancestor"; readonly of: Xql }
  | { readonly kind: "path" | "and" | "or" | "union" | "intersect"; readonly parts: readonly Xql[] }
  | { readonly kind: "filter"; readonly of: Xql; readonly tests: readonly (Xql | Subscript)[] }
  | Comparison;

export interface Subscript {
  readonly kind: "subscript";
  /** Both ends count. A negative number counts from the last, which is -1. */
  readonly ranges: readonly (readonly [number, number])[];
}

export interface Comparison {
  readonly kind: "comparison";
  readonly left: Xql;
  readonly right: Xql;
  readonly relation: Relation;
  readonly ignoreCase: boolean;
  /** Every member of the left side must pass, and not just one. */
  readonly all: boolean;
}

const PART = String.raw`(?:[\p{L}_][\p{L}\p{N}\p{M}_.\u00b7-]*|\*)`;
const NAME = new RegExp(`${PART}(?::${PART})?`, "uy");
const SUBSCRIPT = /(?:-?\d+\s*(?:\$to\$\s*-?\d+\s*)?(?:,\s*(?=[-\d])|(?=\])))+(?=\])/y;

const symbols: Readonly<Record<string, Relation>> = {
  "=": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

const collections = new Map<string, XmlNode["kind"] | "any">([
  ["element", "element"],
  ["attribute", "attribute"],
  ["textNode", "text"],
  ["comment", "comment"],
  ["pi", "instruction"],
  ["node", "any"],
]);

export function parseXql(query: string): Xql {
  return new XqlParser("XQL", query).query();
}

/** One method for each level of precedence, loosest first. */
class XqlParser extends QueryCursor {
  query(): Xql {
    const query = this.#or();
    if (this.atEnd) return query;
    throw this.unexpected(
      "an operator or the end",
      /^\s*doc\./.test(this.text) ? "this looks like WQL: set queryType to WQL" : undefined,
    );
  }

  #or(): Xql {
    return this.nested(() => this.#list("or", /\$or\$|or\b|\|\|/y, () => this.#and()));
  }

  #and(): Xql {
    return this.#list("and", /\$and\$|and\b|&&/y, () => this.#not());
  }

  #not(): Xql {
    if (this.match(/\$not\$|not(?=\s*\()/y)) return { kind: "not", of: this.nested(() => this.#not()) };
    return this.#list("union", /\$union\$|\|(?!\|)/y, () =>
      this.#list("intersect", /\$intersect\$/y, () => this.#comparison()),
    );
  }

  #list(kind: "and" | "or" | "union" | "intersect", operator: RegExp, read: () => Xql): Xql {
    const parts = [read()];
    while (this.match(operator)) parts.push(read());
    return parts.length > 1 ? { kind, parts } : (parts[0] as Xql);
  }

  #comparison(): Xql {
    const quantifier = this.match(/\$(any|all)\$/y)?.[1];
    const left = this.#path();
    const [written, caseBlind, word] = this.match(/\$(i?)(eq|ne|lt|le|gt|ge)\$|[!<>]?=|[<>]/y) ?? [];
    if (written === undefined && quantifier) throw this.unexpected("a comparison");
    if (written === undefined) return left;
    const relation = (word ?? symbols[written]) as Relation;
    const right = this.#path();
    return {
      kind: "comparison",
      left,
      right,
      relation,
      ignoreCase: caseBlind === "i",
      all: quantifier === "all",
    };
  }

  #path(): Xql {
    if (this.match(/\/(?=\s*(?:$|[\])|$=<>]))/y)) return { kind: "root" };
    let parts: Xql[] = this.sees("/") ? [{ kind: "root" }] : [this.#filtered()];
    for (let joint = this.#joint(); joint; joint = this.#joint()) {
      if (joint === "//") parts.push({ kind: "below" });
      if (joint === "!" && !/^\w+\s*\(/.test(this.text.slice(this.offset))) throw this.unexpected("a method");
      // Unlike the other methods, this one is about the whole set before it.
      if (this.match(/count\s*\(\s*\)/y)) parts = [{ kind: "count", of: { kind: "path", parts } }];
      else parts.push(this.#filtered());
    }
    return parts.length > 1 ? { kind: "path", parts } : (parts[0] as Xql);
  }

  #joint(): string | undefined {
    return this.match(/\/\/?|!(?!=)/y)?.[0];
  }

  #filtered(): Xql {
    const of = this.#term();
    const tests = [];
    while (this.take("[")) {
      tests.push(this.#subscript() ?? this.#or());
      this.expect("]");
    }
    return tests.length > 0 ? { kind: "filter", of, tests } : of;
  }

  #subscript(): Subscript | undefined {
    const ranges = this.match(SUBSCRIPT)?.[0]
      .split(",")
      .map((range): [number, number] => {
        const [from = 0, to = from] = range.split("$to$").map(Number);
        return [from, to];
      });
    return ranges && { kind: "subscript", ranges };
  }

  #term(): Xql {
    const value = this.#string() ?? this.#number();
    if (value !== undefined) return { kind: "literal", value };
    if (this.take("..")) return { kind: "parent" };
    if (this.take(".")) return { kind: "self" };
    if (this.take("(")) return this.#closed({ kind: "group", of: this.#or() });
    const of = this.take("@") ? "attribute" : "element";
    const start = this.offset;
    const name = this.match(NAME)?.[0];
    if (name === undefined) throw this.unexpected(`the name of an ${of}`);
    return of === "element" && this.take("(")
      ? this.#closed(this.#call(name, start))
      : { kind: "children", of, name };
  }

  #closed(term: Xql): Xql {
    this.expect(")");
    return term;
  }

  #call(name: string, start: number): Xql {
    const collection = collections.get(name);
    if (collection) return { kind: "children", of: collection, name: this.#string() ?? "*" };
    if (name === "true" || name === "false") return { kind: "literal", value: name === "true" };
    if (name === "ancestor" || (name === "count" && !this.sees(")"))) return { kind: name, of: this.#or() };
    if (name === "regex") {
      const { offset } = this;
      const source = this.#string();
      if (source === undefined) throw this.unexpected("a regular expression in quotes");
      return { kind: "regex", pattern: this.regex(source, offset) };
    }
    const method = methods.get(name);
    if (method) return { kind: "method", method };
    throw this.error(
      `there is no method ${name}()`,
      start,
      didYouMean(name, [...methods.keys(), ...collections.keys()]),
    );
  }

  #string(): string | undefined {
    const quoted = this.match(/'[^']*'|"[^"]*"/y)?.[0];
    if (!quoted && (this.sees("'") || this.sees('"'))) throw this.error("the quote is never closed");
    return quoted?.slice(1, -1);
  }

  #number(): number | undefined {
    const written = this.match(/-?(?:\d+(?:\.\d+)?|\.\d+)/y)?.[0];
    return written === undefined ? undefined : Number(written);
  }
}
