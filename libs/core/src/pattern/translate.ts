import { CharacterReader } from "./characters.ts";
import { ANY_LENGTH, type Cost, eitherOf, inSequence, ONE_PATH, repeated } from "./cost.ts";

export interface PatternOptions {
  /** `^` and `$` also match at line breaks, as in the guide's own syntax. */
  readonly multiline?: boolean;
  readonly ignoreCase?: boolean;
  /** The pattern must match all of the text. */
  readonly whole?: boolean;
}

/** A pattern as JavaScript writes it under the `v` flag. */
export interface Translation {
  readonly source: string;
  readonly cost: Cost;
  /** Where the author's groups are, when there are others that stand in for atomic groups. */
  readonly groups?: readonly number[];
  readonly hasNestedClasses: boolean;
}

interface Part {
  readonly source: string;
  readonly cost: Cost;
}

/** Java's `$` and `\Z` also match before a line break that ends the text. */
export const END_OF_LAST_LINE = String.raw`(?=\r?\n?$)`;
const LINE_BREAKS = "\\x0a\\x0d\u0085\u2028\u2029";

const assertions: ReadonlyMap<string, string> = new Map([
  ["\\A", "^"],
  ["\\z", "$"],
  ["\\Z", END_OF_LAST_LINE],
  ["\\b", "\\b"],
  ["\\B", "\\B"],
]);

const simple = (source: string): Part => ({ source, cost: ONE_PATH });

/** Reads the syntax of the guide, of Perl 5 and of Java, which differ little from one another. */
export function translate(pattern: string, options: PatternOptions): Translation {
  return new Translator(pattern, options).translation();
}

class Translator extends CharacterReader {
  readonly #options: PatternOptions;
  /** The letters of the inline flags that hold here. */
  #flags: string;
  #groupCount = 0;
  #atomicCount = 0;

  constructor(pattern: string, options: PatternOptions) {
    super(pattern);
    this.#options = options;
    this.#flags = (options.multiline ? "m" : "") + (options.ignoreCase ? "i" : "");
  }

  translation(): Translation {
    const body = this.#alternatives();
    if (!this.atEnd) throw this.error(") closes nothing");
    const { whole } = this.#options;
    const isAnchored = whole || /^\^[^|]*$/.test(body.source);
    const openings = body.source.match(/\((?!\?)|\(\?<[^=!]/g) ?? [];
    const groups = [0, ...openings.flatMap((opening, index) => (opening.endsWith("$") ? [] : [index + 1]))];
    // A reference to a group that does not exist never matches.
    const source = body.source.replace(/\\k<(\d+)>/g, (_, group: string) =>
      groups[Number(group)] ? `(?:\\${groups[Number(group)]})` : "(?:(?!))",
    );
    return {
      source: whole ? `^(?:${source})$` : source,
      cost: isAnchored ? body.cost : inSequence(ANY_LENGTH, body.cost),
      groups: this.#atomicCount > 0 ? groups : undefined,
      hasNestedClasses: this.hasNestedClasses,
    };
  }

  #alternatives(): Part {
    let { source, cost } = this.#sequence();
    while (this.take("|")) {
      const next = this.#sequence();
      source += `|${next.source}`;
      cost = eitherOf(cost, next.cost);
    }
    return { source, cost };
  }

  #sequence(): Part {
    let source = "";
    let cost = ONE_PATH;
    for (this.#skipLayout(); !this.atEnd && !this.sees("|") && !this.sees(")"); this.#skipLayout()) {
      const flags = this.match(/\(\?([imsxudU]*)(?:-([imsxudU]*))?\)/y);
      if (flags) this.#setFlags(flags);
      const parts = flags ? [] : (this.quotation()?.map((one) => this.#cased(one)) ?? [this.#atom()]);
      const last = parts.pop();
      for (const part of last ? [...parts, this.#quantified(last)] : []) {
        source += part.source;
        cost = inSequence(cost, part.cost);
      }
    }
    return { source, cost };
  }

  #skipLayout(): void {
    if (this.#flags.includes("x")) this.match(/(?:\s|#.*)*/y);
  }

  #setFlags([, on = "", off = ""]: RegExpExecArray): void {
    this.#flags = [...new Set(this.#flags + on)].filter((flag) => !off.includes(flag)).join("");
  }

  #cased(source: string): Part {
    return simple(this.#flags.includes("i") ? `(?i:${source})` : source);
  }

  #atom(): Part {
    const isMultiline = this.#flags.includes("m");
    if (this.take("(")) return this.nested(() => this.#group());
    if (this.take(".")) return simple(this.#flags.includes("s") ? "(?s:.)" : `[^${LINE_BREAKS}]`);
    if (this.take("^")) return simple(isMultiline ? "(?m:^)" : "^");
    if (this.take("$")) return simple(isMultiline ? "(?m:$)" : END_OF_LAST_LINE);
    if (this.take("\\R")) {
      return { source: `(?:\\r\\n|[\\x0b\\x0c${LINE_BREAKS}])`, cost: eitherOf(ONE_PATH, ONE_PATH) };
    }
    for (const [written, source] of assertions) if (this.take(written)) return simple(source);
    const start = this.offset;
    if (this.match(/[*+?]/y)) throw this.error(`${this.text[start]} has nothing to repeat`, start);
    const reference = this.#backReference();
    return reference
      ? { ...this.#cased(`\\k<${reference}>`), cost: ANY_LENGTH }
      : this.#cased(this.character());
  }

  #backReference(): string | undefined {
    const [, name, first, second] = this.match(/\\k<([a-zA-Z]\w*)>|\\([1-9])(?=(\d)?)/y) ?? [];
    const hasTwoDigits =
      second !== undefined && Number(first + second) <= this.#groupCount && this.take(second);
    return name ?? (hasTwoDigits ? first + second : first);
  }

  #group(): Part {
    const start = this.offset - 1;
    const outerFlags = this.#flags;
    const flags = this.match(/\?([imsxudU]*)(?:-([imsxudU]*))?:/y);
    if (flags) this.#setFlags(flags);
    const kind = flags ? "?:" : (this.match(/\?(?:[=!>]|<[=!]|<[a-zA-Z]\w*>)/y)?.[0] ?? "");
    if (kind === "" || /\w>$/.test(kind)) this.#groupCount++;
    const inner = this.#alternatives();
    if (!this.take(")")) throw this.error("( is never closed", start);
    this.#flags = outerFlags;
    if (kind === "?>") return this.#atomic(inner);
    const source = `(${kind}${inner.source})`;
    return { source, cost: inner.cost };
  }

  /** JavaScript has no atomic groups, but it never backtracks into a lookahead. */
  #atomic({ source, cost }: Part): Part {
    const name = `$${++this.#atomicCount}`;
    return { source: `(?:(?=(?<${name}>${source}))\\k<${name}>)`, cost };
  }

  #quantified(part: Part): Part {
    this.#skipLayout();
    const start = this.offset;
    const [written, from, comma, to] = this.match(/[*+?]|\{(?=,?\d)(\d*)(,?)(\d*)\}/y) ?? [];
    if (written === undefined) return part;
    const min = written === "+" ? 1 : Number(from ?? 0);
    const max = written === "?" ? 1 : comma === "" ? min : Number(to || Number.POSITIVE_INFINITY);
    if (max < min) throw this.error(`${written} is not in order`, start);
    const count = written.replace("{,", "{0,") + (this.take("?") ? "?" : "");
    const whole = { source: `(?:${part.source})${count}`, cost: repeated(part.cost, min, max) };
    return this.take("+") ? this.#atomic(whole) : whole;
  }
}
