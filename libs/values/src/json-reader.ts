import { defaultLimits, limitExceeded, type ProblemError, positionAt, problemError } from "@millrace/core";
import { JavaNumber } from "./java-number.ts";
import { List } from "./list.ts";
import { DataRecord } from "./record.ts";
import type { Value } from "./value.ts";

export interface JsonReadOptions {
  readonly maxNesting?: number;
  /** Named in errors. */
  readonly file?: string;
  /** Turns the text of a number into a value. The default is `exactNumber`. */
  readonly number?: (text: string) => Value;
  /** Leaves `\n`, `\"` and the like in strings as they are written. */
  readonly keepEscapes?: boolean;
}

/** Unlike JSON.parse, this keeps key order, repeated keys and every digit, and says where an error is. */
export function parseJson(text: string, options: JsonReadOptions = {}): Value {
  return new JsonReader(text, options).document();
}

/** Integers are Long and reals Double, as on the vendor's server, unless that would lose a digit. */
export function exactNumber(text: string): JavaNumber {
  if (!/[.eE]/.test(text)) {
    return text.length < 19 && text !== "-0" ? new JavaNumber("Long", text) : JavaNumber.long(BigInt(text));
  }
  const double = Number(text);
  const fits = Number.isFinite(double) && significantDigits(text) === significantDigits(String(double));
  return fits ? JavaNumber.double(double) : new JavaNumber("BigDecimal", text);
}

function significantDigits(text: string): string {
  const digits = text.replace(/[eE].*|[-.]/g, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

function withEscapesEscaped(literal: string): string {
  return literal.replace(/\\["\\bfnrt]/g, (sequence) => JSON.stringify(sequence).slice(1, -1));
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
/** Converting a number takes more than linear time, so an absurd one is refused. */
const MAX_NUMBER_LENGTH = 10_000;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;

class JsonReader {
  readonly #text: string;
  readonly #options: JsonReadOptions;
  readonly #maxNesting: number;
  #offset: number;

  constructor(text: string, options: JsonReadOptions) {
    this.#text = text;
    this.#options = options;
    this.#maxNesting = options.maxNesting ?? defaultLimits.nesting;
    this.#offset = text.startsWith("\uFEFF") ? 1 : 0;
  }

  document(): Value {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#expected("the end of the text");
    return value;
  }

  #value(depth: number): Value {
    switch (this.#peek()) {
      case '"':
        return this.#string();
      case "{":
        return this.#record(this.#deeper(depth));
      case "[":
        return this.#list(this.#deeper(depth));
      case "t":
        return this.#word("true", true);
      case "f":
        return this.#word("false", false);
      case "n":
        return this.#word("null", null);
      default:
        return this.#number();
    }
  }

  #record(depth: number): DataRecord {
    const record = new DataRecord();
    this.#offset++;
    if (this.#take("}")) return record;
    do {
      if (this.#peek() !== '"') throw this.#expected("a name in double quotes");
      const key = this.#string();
      if (!this.#take(":")) throw this.#expected('":"');
      record.append(key, this.#value(depth));
    } while (this.#take(","));
    if (!this.#take("}")) throw this.#expected('"," or "}"');
    return record;
  }

  #list(depth: number): List {
    const items: Value[] = [];
    this.#offset++;
    if (this.#take("]")) return List.from(items);
    do items.push(this.#value(depth));
    while (this.#take(","));
    if (!this.#take("]")) throw this.#expected('"," or "]"');
    return List.from(items);
  }

  #string(): string {
    const text = this.#text;
    const start = this.#offset++;
    let escaped = false;
    for (let code = text.charCodeAt(this.#offset); code !== QUOTE; code = text.charCodeAt(this.#offset)) {
      if (code === BACKSLASH) {
        if (this.#match(ESCAPE) === undefined) throw this.#expected("an escape such as \\n or \\u00e9");
        escaped = true;
      } else if (code >= SPACE) this.#offset++;
      else throw this.#expected("the closing quote");
    }
    const end = ++this.#offset;
    if (!escaped) return text.slice(start + 1, end - 1);
    const literal = text.slice(start, end);
    return JSON.parse(this.#options.keepEscapes ? withEscapesEscaped(literal) : literal) as string;
  }

  #number(): Value {
    const text = this.#match(NUMBER);
    if (text === undefined) throw this.#expected("a value");
    if (text.length > MAX_NUMBER_LENGTH)
      throw this.#malformed(`a number has over ${MAX_NUMBER_LENGTH} digits`);
    return (this.#options.number ?? exactNumber)(text);
  }

  #word(word: string, value: Value): Value {
    if (!this.#text.startsWith(word, this.#offset)) throw this.#expected("a value");
    this.#offset += word.length;
    return value;
  }

  #deeper(depth: number): number {
    if (depth < this.#maxNesting) return depth + 1;
    throw limitExceeded("nesting", this.#maxNesting, {
      at: positionAt(this.#text, this.#offset, this.#options.file),
    });
  }

  #match(pattern: RegExp): string | undefined {
    const start = this.#offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.#text)) return undefined;
    this.#offset = pattern.lastIndex;
    return this.#text.slice(start, this.#offset);
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#offset++;
    return true;
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    for (;;) {
      const character = this.#text[this.#offset];
      if (character !== " " && character !== "\n" && character !== "\r" && character !== "\t")
        return character;
      this.#offset++;
    }
  }

  #expected(what: string): ProblemError {
    const found = this.#text[this.#offset];
    return this.#malformed(
      `expected ${what}, found ${found === undefined ? "the end" : JSON.stringify(found)}`,
    );
  }

  #malformed(detail: string): ProblemError {
    const at = positionAt(this.#text, this.#offset, this.#options.file);
    return problemError("BAD_INPUT", `malformed JSON: ${detail}`, { at });
  }
}
