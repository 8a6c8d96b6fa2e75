import { Cursor, compilePattern, type Pattern, ProblemError, positionAt, problemError } from "@millrace/core";

export type QueryLanguage = "WQL" | "XQL";

const DEEPEST_NESTING = 100;

/** What the parsers of the two query languages share. White space may stand between any two tokens. */
export class QueryCursor extends Cursor {
  readonly #language: QueryLanguage;
  #depth = 0;

  constructor(language: QueryLanguage, text: string) {
    super(text);
    this.#language = language;
    this.#skipSpace();
  }

  override take(word: string): boolean {
    return super.take(word) && this.#skipSpace();
  }

  override match(sticky: RegExp): RegExpExecArray | undefined {
    const match = super.match(sticky);
    this.#skipSpace();
    return match;
  }

  expect(word: string): void {
    if (!this.take(word)) throw this.unexpected(`"${word}"`);
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > DEEPEST_NESTING) throw this.error("the query is nested too deeply");
    const result = read();
    this.#depth--;
    return result;
  }

  /** Appendix E's syntax, in which `^` and `$` match at every line. */
  regex(source: string, offset: number): Pattern {
    try {
      return compilePattern(source, { multiline: true });
    } catch (error) {
      throw error instanceof ProblemError ? this.error(error.problem.message, offset) : error;
    }
  }

  unexpected(wanted: string, hint?: string): ProblemError {
    const found = this.atEnd ? "the end" : `"${this.text[this.offset]}"`;
    return this.error(`expected ${wanted}, but found ${found}`, this.offset, hint);
  }

  error(reason: string, offset = this.offset, hint?: string): ProblemError {
    const message = `bad ${this.#language} query "${this.text}" at position ${offset + 1}: ${reason}`;
    return problemError("SERVICE_FAILED", message, {
      at: positionAt(this.text, offset),
      errorType: "com.wm.lang.xql.QueryException",
      ...(hint && { hint }),
    });
  }

  #skipSpace(): true {
    super.match(/\s*/y);
    return true;
  }
}
