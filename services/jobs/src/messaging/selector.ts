import { type ProblemError, problemError } from "@millrace/core";
import type { Condition } from "@millrace/flow";
import { type DataRecord, JavaNumber, textOf } from "@millrace/values";

/** Undefined is SQL's NULL, and as a truth value "unknown". */
type Operand = string | number | boolean | undefined;
type Term = (message: DataRecord) => Operand;

const TOKEN = /'(?:[^']|'')*'|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[lfd]?|[\p{L}_$][\p{L}\d_$]*|<>|<=|>=|\S/giu;
const MAX_TOKENS = 2000;

const COMPARISONS: Readonly<Record<string, (a: number | string, b: number | string) => boolean>> = {
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

/** A JMS message selector: a condition in SQL over a JMSMessage's header and properties. */
export function compileSelector(text: string | undefined): Condition {
  if (!text?.trim()) return () => true;
  const term = new SelectorParser(text).whole();
  return (message) => truthOf(term(message)) === true;
}

class SelectorParser {
  readonly #text: string;
  readonly #tokens: string[];

  constructor(text: string) {
    this.#text = text;
    this.#tokens = text.match(TOKEN) ?? [];
    if (this.#tokens.length > MAX_TOKENS) throw this.#mistake(`at most ${MAX_TOKENS} words`);
  }

  whole(): Term {
    const term = this.#or();
    if (this.#tokens.length > 0) throw this.#mistake("AND or OR");
    return term;
  }

  #or(): Term {
    const left = this.#and();
    return this.#take("OR") ? not(and(not(left), not(this.#or()))) : left;
  }

  #and(): Term {
    const left = this.#not();
    return this.#take("AND") ? and(left, this.#and()) : left;
  }

  #not(): Term {
    return this.#take("NOT") ? not(this.#not()) : this.#comparison();
  }

  #comparison(): Term {
    const left = this.#sum();
    const operator = this.#take(...Object.keys(COMPARISONS));
    if (operator) return compare(left, operator, this.#sum());
    const isNullTest = this.#take("IS");
    const isNegated = this.#take("NOT");
    if (isNullTest) this.#expect("NULL");
    const test: Term | undefined = isNullTest
      ? (message) => left(message) === undefined
      : this.#membership(left);
    if (!test && isNegated) throw this.#mistake("BETWEEN, IN or LIKE");
    return test && isNegated ? not(test) : (test ?? left);
  }

  #membership(left: Term): Term | undefined {
    if (this.#take("BETWEEN")) {
      const above = compare(left, ">=", this.#sum());
      this.#expect("AND");
      return and(above, compare(left, "<=", this.#sum()));
    }
    if (this.#take("IN")) {
      this.#expect("(");
      const choices = new Set([this.#string()]);
      while (this.#take(",")) choices.add(this.#string());
      this.#expect(")");
      return onText(left, (text) => choices.has(text));
    }
    if (!this.#take("LIKE")) return undefined;
    const pattern = this.#string();
    return onText(left, likeTest(pattern, this.#take("ESCAPE") && this.#string()));
  }

  #sum(): Term {
    return this.#arithmetic(["+", "-"], () => this.#arithmetic(["*", "/"], () => this.#factor()));
  }

  #arithmetic(operators: readonly string[], operand: () => Term): Term {
    let term = operand();
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators)) {
      term = calculate(term, operator, operand());
    }
    return term;
  }

  #factor(): Term {
    const sign = this.#take("+", "-");
    if (sign) return calculate(() => 0, sign, this.#factor());
    if (this.#take("(")) {
      const inner = this.#or();
      this.#expect(")");
      return inner;
    }
    const token = this.#tokens[0] ?? "";
    if (token.startsWith("'")) return constant(this.#string());
    if (!/^[\p{L}\d_$]|^\.\d/u.test(token)) throw this.#mistake("a name or a value");
    this.#tokens.shift();
    if (/^[\d.]/.test(token)) return constant(Number.parseFloat(token));
    return /^(?:true|false)$/i.test(token) ? constant(truthOf(token)) : (message) => fieldOf(message, token);
  }

  #string(): string {
    if (!/^'.*'$/s.test(this.#tokens[0] ?? "")) throw this.#mistake("text in single quotes");
    return (this.#tokens.shift() as string).slice(1, -1).replaceAll("''", "'");
  }

  #take(...words: readonly string[]): string | undefined {
    return words.includes(this.#tokens[0]?.toUpperCase() ?? "") ? this.#tokens.shift() : undefined;
  }

  #expect(word: string): void {
    if (!this.#take(word)) throw this.#mistake(word);
  }

  #mistake(wanted: string): ProblemError {
    const found = this.#tokens[0] ?? "its end";
    const message = `the message selector "${this.#text.slice(0, 200)}" needs ${wanted} at ${found}`;
    return problemError("SERVICE_FAILED", message, { errorType: "javax.jms.InvalidSelectorException" });
  }
}

function fieldOf(message: DataRecord, name: string): Operand {
  const value = message.getRecord("header")?.get(name) ?? message.getRecord("properties")?.get(name);
  if (value === undefined || value === null) return undefined;
  if (name === "JMSDeliveryMode") return textOf(value) === "1" ? "NON_PERSISTENT" : "PERSISTENT";
  if (value instanceof JavaNumber) return Number(textOf(value));
  return typeof value === "boolean" ? value : textOf(value);
}

/* Flows hold nearly everything as text, so text counts as the number or the truth value that it spells. */

function numberOf(operand: Operand): number | undefined {
  const number = typeof operand === "string" && operand.trim() ? Number(operand) : operand;
  return typeof number === "number" && !Number.isNaN(number) ? number : undefined;
}

function truthOf(operand: Operand): boolean | undefined {
  const word = String(operand).toLowerCase();
  return word === "true" || word === "false" ? word === "true" : undefined;
}

function constant(value: Operand): Term {
  return () => value;
}

function not(term: Term): Term {
  return (message) => {
    const truth = truthOf(term(message));
    return truth === undefined ? undefined : !truth;
  };
}

function and(left: Term, right: Term): Term {
  return (message) => {
    const [a, b] = [truthOf(left(message)), truthOf(right(message))];
    return a === false || b === false ? false : a && b;
  };
}

function compare(left: Term, operator: string, right: Term): Term {
  return (message) => {
    const operands = [left(message), right(message)];
    if (operands.includes(undefined)) return undefined;
    const [a, b] = operands.some((one) => typeof one === "number")
      ? operands.map(numberOf)
      : operands.map(String);
    return a !== undefined && b !== undefined && COMPARISONS[operator]?.(a, b);
  };
}

function calculate(left: Term, operator: string, right: Term): Term {
  return (message) => {
    const [a, b] = [numberOf(left(message)), numberOf(right(message))];
    return a === undefined || b === undefined ? undefined : ARITHMETIC[operator]?.(a, b);
  };
}

function onText(term: Term, test: (text: string) => boolean): Term {
  return (message) => {
    const value = term(message);
    return value === undefined ? undefined : test(String(value));
  };
}

/** Each piece between two `%` is taken where it first fits, so no text can make the match slow. */
function likeTest(pattern: string, escaping: string | undefined): (text: string) => boolean {
  const pieces = [""];
  let isEscaped = false;
  for (const character of pattern) {
    const isSpecial: boolean = !isEscaped;
    isEscaped = isSpecial && character === escaping;
    if (isEscaped) continue;
    if (isSpecial && character === "%") pieces.push("");
    else
      pieces.push(
        pieces.pop() +
          (isSpecial && character === "_" ? "." : `\\u{${character.codePointAt(0)?.toString(16)}}`),
      );
  }
  const last = pieces.length - 1;
  const searches = pieces.map(
    (piece, index) => new RegExp(`${index === 0 ? "^" : ""}${piece}${index === last ? "$" : ""}`, "gsu"),
  );
  return (text) => {
    let from = 0;
    return searches.every((search) => {
      search.lastIndex = from;
      const fits = search.test(text);
      from = search.lastIndex;
      return fits;
    });
  };
}
