import { Cursor } from "../cursor.ts";
import { type ProblemError, problemError } from "../problem.ts";
import { literal, propertySet, shorthandSets } from "./character-sets.ts";

interface CharacterSet {
  /** The inside of a class. */
  readonly members: string;
  readonly isNegated: boolean;
}

const DEEPEST_NESTING = 100;

const controlCodes: ReadonlyMap<string, number> = new Map(
  Object.entries({ t: 9, n: 10, r: 13, f: 12, a: 7, e: 27 }),
);

export function malformedPattern(source: string, reason: string): ProblemError {
  return problemError("SERVICE_FAILED", `/${source}/ is not a regular expression: ${reason}`, {
    errorType: "java.util.regex.PatternSyntaxException",
  });
}

/** Reads the parts of a pattern that stand for one character, and writes them as JavaScript does. */
export class CharacterReader extends Cursor {
  hasNestedClasses = false;
  #depth = 0;

  error(reason: string, offset = this.offset): ProblemError {
    return malformedPattern(this.text, `${reason} at character ${offset + 1}`);
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > DEEPEST_NESTING) throw this.error("brackets are nested too deeply");
    const result = read();
    this.#depth--;
    return result;
  }

  /** A class, an escape or a plain character. */
  character(): string {
    if (this.take("[")) return this.#class();
    const member = this.#member();
    return typeof member === "number" ? literal(member) : bracketed(member);
  }

  /** The characters between `\Q` and `\E`, if they stand here. */
  quotation(): string[] | undefined {
    const quoted = this.match(/\\Q(.*?)(?:\\E|$)/sy)?.[1];
    return quoted === undefined ? undefined : [...quoted].map((one) => literal(one.codePointAt(0) as number));
  }

  #class(): string {
    const start = this.offset - 1;
    const isNegated = this.take("^");
    const operands = [this.take("]") ? literal(0x5d) : ""];
    while (!this.take("]")) {
      if (this.atEnd) throw this.error("[ is never closed", start);
      if (this.take("&&")) operands.push("");
      else operands[operands.length - 1] += this.quotation()?.join("") ?? this.#classItem();
    }
    const filled = operands.filter(Boolean);
    this.hasNestedClasses ||= filled.length > 1;
    const members = filled.length > 1 ? filled.map((operand) => `[${operand}]`).join("&&") : filled.join("");
    return bracketed({ members, isNegated });
  }

  #classItem(): string {
    const start = this.offset;
    if (this.take("[")) {
      this.hasNestedClasses = true;
      return this.nested(() => this.#class());
    }
    const first = this.#member();
    if (typeof first !== "number") {
      this.hasNestedClasses ||= first.isNegated;
      return first.isNegated ? bracketed(first) : first.members;
    }
    if (!this.match(/-(?=[^\][])/y)) return literal(first);
    const last = this.#member();
    if (typeof last !== "number" || last < first) throw this.error("the range is not in order", start);
    return `${literal(first)}-${literal(last)}`;
  }

  #member(): number | CharacterSet {
    const start = this.offset;
    if (!this.take("\\")) return this.#codePoint();
    if (this.atEnd) throw this.error("nothing follows the backslash", start);
    const code = this.#numberedCharacter();
    if (code !== undefined && code > 0x10ffff) throw this.error("there is no such character", start);
    if (code !== undefined) return code;
    const letter = this.match(/[a-z\d]/iy)?.[0];
    if (letter === undefined) return this.#codePoint();
    const lower = letter.toLowerCase();
    const members = lower === "p" ? this.#property() : shorthandSets.get(lower);
    const member =
      members === undefined ? controlCodes.get(letter) : { members, isNegated: letter !== lower };
    if (member === undefined) throw this.error(`${this.text.slice(start, this.offset)} is unknown`, start);
    return member;
  }

  #property(): string | undefined {
    const [, name, letter] = this.match(/\{([^}]*)\}|(\w)/y) ?? [];
    return propertySet(name ?? letter ?? "");
  }

  #numberedCharacter(): number | undefined {
    const [, high, low] = this.match(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy) ?? [];
    if (high && low) return String.fromCharCode(Number(`0x${high}`), Number(`0x${low}`)).codePointAt(0);
    const hex = this.match(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y);
    if (hex) return Number.parseInt(hex[1] ?? hex[2] ?? hex[3] ?? "", 16);
    const octal = this.match(/0(?:[0-3][0-7]{2}|[0-7]{0,2})/y);
    if (octal) return Number.parseInt(octal[0], 8);
    const control = this.match(/c([@-_a-z])/y)?.[1];
    return control === undefined ? undefined : control.toUpperCase().charCodeAt(0) ^ 64;
  }

  #codePoint(): number {
    const code = this.text.codePointAt(this.offset) as number;
    this.offset += code > 0xffff ? 2 : 1;
    return code;
  }
}

function bracketed({ members, isNegated }: CharacterSet): string {
  return `[${isNegated ? "^" : ""}${members}]`;
}
