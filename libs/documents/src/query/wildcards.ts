import { compilePattern } from "@millrace/core";

const expansions: Readonly<Record<string, string>> = { "*": "(.*?)", "?": "(.)", "%": "(\\S+)" };

/** A WQL match string: `*` is any text, `?` one character, `%` one word, and `\` makes the next one plain. */
export class Wildcards {
  readonly #pattern;
  /** The wildcards, in order. */
  readonly #kinds: string[] = [];

  constructor(written: string) {
    const source = written.replace(/\\?(.)/gsu, (token, character: string, offset: number) => {
      const expansion = expansions[token];
      if (expansion === undefined) return /\w/.test(character) ? character : `\\${character}`;
      this.#kinds.push(token);
      // Next to `*`, a word starts at the start of a word, and not in its middle.
      return token === "%" && written[offset - 1] === "*" ? `(?<!\\S)${expansion}` : expansion;
    });
    this.#pattern = compilePattern(`(?s)${source}`, { whole: true });
  }

  test(text: string): boolean {
    return this.#match(text) !== undefined;
  }

  /** The words that `%` matched. Without any `%`, the text that the other wildcards matched. */
  collect(text: string): string | null {
    const match = this.#match(text);
    if (!match) return null;
    if (this.#kinds.length === 0) return match[0];
    const words = match.slice(1).filter((_, index) => this.#kinds[index] === "%");
    return words.length > 0 ? words.join(" ") : match.slice(1).join("");
  }

  /** The indentation around an element's text is no part of what its author sees. */
  #match(text: string): RegExpExecArray | undefined {
    const trimmed = text.trim();
    return this.#pattern.first(trimmed) ?? (trimmed === text ? undefined : this.#pattern.first(text));
  }
}
