import { type ProblemError, problemError } from "@millrace/core";
import type { Path } from "../model/path.ts";
import { parsePath } from "./path-text.ts";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export type Operand =
  | { readonly kind: "variable"; readonly path: Path; readonly asText?: boolean; readonly orLiteral?: string }
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "null" };

export type Expression =
  | { readonly kind: "or" | "and"; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "not"; readonly inner: Expression }
  | { readonly kind: "exists"; readonly operand: Operand }
  | { readonly kind: "matches"; readonly operand: Operand; readonly pattern: string }
  | {
      readonly kind: "compare";
      readonly operator: Comparison;
      readonly left: Operand;
      readonly right: Operand;
      /** Numbers too are compared as text. */
      readonly lexical: boolean;
    };

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "==": "==",
  "=": "==",
  "!=": "!=",
  "<>": "!=",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  L_EQUALS: "==",
  L_NOT_EQUALS: "!=",
  L_LESS_THAN: "<",
  L_LESS_OR_EQUAL: "<=",
  L_GREATER_THAN: ">",
  L_GREATER_OR_EQUAL: ">=",
};

const MAX_NESTING = 200;

const TOKENS = {
  or: /\|\|?|or(?![\w/])/iy,
  and: /&&?|and(?![\w/])/iy,
  not: /!(?!=)|not(?![\w/])/iy,
  open: /\(/y,
  close: /\)/y,
  comparison: /==?|!=|<>|<=?|>=?|L_[A-Z_]+/y,
  pattern: /\/((?:\\.|[^\\])*?)\/(?=\s*(?:$|[)&|]|and\b|or\b))/isy,
  variable: /%((?:\[%[^%]*%\]|[^%])+)%/y,
  quoted: /"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|"([^"]*)"|'([^']*)'/sy,
  word: /(?:\[%[^%]*%\]|\(\d+\)|[^\s()=!<>&|%"'])+/y,
};

/** Reads a branch label, a link condition or a trigger filter. Throws a ProblemError that names the column. */
export function parseExpression(text: string): Expression {
  return new ExpressionParser(text).whole();
}

class ExpressionParser {
  readonly #text: string;
  #offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): Expression {
    const expression = this.#or(0);
    if (this.#text.slice(this.#offset).trim() !== "") throw this.#expected("an operator");
    return expression;
  }

  #or(depth: number): Expression {
    let left = this.#and(depth);
    while (this.#take(TOKENS.or)) left = { kind: "or", left, right: this.#and(depth) };
    return left;
  }

  #and(depth: number): Expression {
    let left = this.#term(depth);
    while (this.#take(TOKENS.and)) left = { kind: "and", left, right: this.#term(depth) };
    return left;
  }

  #term(depth: number): Expression {
    if (depth > MAX_NESTING) throw this.#expected(`at most ${MAX_NESTING} levels of nesting`);
    if (this.#take(TOKENS.not)) return { kind: "not", inner: this.#term(depth + 1) };
    if (!this.#take(TOKENS.open)) return this.#comparison();
    const inner = this.#or(depth + 1);
    if (!this.#take(TOKENS.close)) throw this.#expected('")"');
    return inner;
  }

  #comparison(): Expression {
    const left = this.#operand();
    const symbol = this.#take(TOKENS.comparison)?.[0];
    if (symbol === undefined) return { kind: "exists", operand: left };
    const operator = COMPARISONS[symbol];
    if (!operator) throw this.#expected(`a comparison in place of ${symbol}`);

    // A path may start with a slash too, so only here is one the start of a pattern.
    const pattern = operator === "==" || operator === "!=" ? this.#take(TOKENS.pattern)?.[1] : undefined;
    if (pattern !== undefined) {
      const matches: Expression = { kind: "matches", operand: left, pattern };
      return operator === "==" ? matches : { kind: "not", inner: matches };
    }
    return { kind: "compare", operator, left, right: this.#operand(), lexical: symbol.startsWith("L_") };
  }

  #operand(): Operand {
    const variable = this.#take(TOKENS.variable)?.[1];
    if (variable !== undefined) {
      const asText = /^(?:'(.+)'|"(.+)")$/s.exec(variable);
      if (!asText) return { kind: "variable", path: parsePath(variable) };
      return { kind: "variable", path: parsePath(asText[1] ?? variable), asText: true };
    }
    const quoted = this.#take(TOKENS.quoted);
    if (quoted) {
      const escaped = quoted[1] ?? quoted[2];
      return { kind: "literal", text: escaped?.replace(/\\(["'\\])/g, "$1") ?? quoted[3] ?? quoted[4] ?? "" };
    }
    const word = this.#take(TOKENS.word)?.[0];
    if (word === undefined) throw this.#expected("a variable or a value");
    if (word === "$null") return { kind: "null" };
    if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word)) return { kind: "literal", text: word };
    const isBoolean = word === "true" || word === "false";
    return { kind: "variable", path: parsePath(word), ...(isBoolean && { orLiteral: word }) };
  }

  #take(token: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.#text.charAt(this.#offset))) this.#offset++;
    token.lastIndex = this.#offset;
    const match = token.exec(this.#text);
    if (match) this.#offset = token.lastIndex;
    return match;
  }

  #expected(what: string): ProblemError {
    const message = `cannot read the expression «${this.#text}»: expected ${what} at column ${this.#offset + 1}`;
    return problemError("INVALID_DEFINITION", message, {
      errorType: "com.wm.lang.flow.MalformedExpressionException",
    });
  }
}
