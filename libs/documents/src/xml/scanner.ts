import { type ProblemError, problemError, type SourcePosition } from "@millrace/core";
import type { Source } from "../tree/source.ts";
import {
  ASCII_NAME_PART,
  describeCharacter,
  endOfName,
  ILLEGAL_CHARACTER,
  isSpace,
  sharedName,
} from "./characters.ts";

/** Thrown by a scanner over a window, when the window ends before the construct does. */
export const INCOMPLETE = Symbol("more input is needed");

/** A place in XML text, and the small constructs that documents and DTDs share. */
export class Scanner {
  readonly source: Source;
  readonly text: string;
  offset = 0;
  /** More text will follow. */
  isPartial = false;
  /** For the text of an entity: errors point at the reference, since that is what the author can see. */
  readonly #referrer: Scanner | undefined;

  constructor(source: Source, referrer?: Scanner) {
    this.source = source;
    this.text = source.text;
    this.#referrer = referrer;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.offset);
  }

  take(word: string): boolean {
    if (!this.sees(word)) return false;
    this.offset += word.length;
    return true;
  }

  expect(word: string): void {
    if (!this.take(word)) throw this.unexpected(`"${word}"`);
  }

  /** Whether there was any. */
  skipSpace(): boolean {
    const { text, offset: start } = this;
    let offset = start;
    while (offset < text.length && isSpace(text.charCodeAt(offset))) offset++;
    this.offset = offset;
    return offset > start;
  }

  expectSpace(): void {
    if (!this.skipSpace()) throw this.unexpected("white space");
  }

  name(wanted = "a name"): string {
    const { text, offset: start } = this;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= 0x80) {
        end = endOfName(text, start);
        break;
      }
      if (ASCII_NAME_PART[code] === 0) break;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    const name = sharedName(text, start, end, hash);
    if (name === undefined) throw this.unexpected(wanted);
    this.offset = end;
    return name;
  }

  /** What stands between quotes, as it is written. */
  literal(): string {
    const quote = this.text[this.offset];
    if (quote !== '"' && quote !== "'") throw this.unexpected("a value in quotes");
    this.offset++;
    return this.until(quote, "a value in quotes");
  }

  /** The text up to a closing word, which is passed too. Line ends become LF. */
  until(closer: string, construct: string): string {
    const start = this.offset;
    const end = this.text.indexOf(closer, start);
    if (end < 0) throw this.unfinished(construct, start);
    const inside = this.text.slice(start, end);
    const illegal = inside.search(ILLEGAL_CHARACTER);
    if (illegal >= 0) throw this.illegalCharacter(start + illegal);
    this.offset = end + closer.length;
    return this.keepsCarriageReturns || !inside.includes("\r") ? inside : inside.replace(/\r\n?/g, "\n");
  }

  /** In an entity's text line ends are already settled, and a CR came from `&#13;`. */
  get keepsCarriageReturns(): boolean {
    return this.#referrer !== undefined;
  }

  /** After `<!--`. */
  comment(): string {
    const comment = this.until("--", "a comment");
    if (!this.take(">")) throw this.error('"--" is not allowed inside a comment', this.offset - 2);
    return comment;
  }

  /** After `<?`. */
  instruction(): { target: string; data: string } {
    const start = this.offset - 2;
    const target = this.name("the name of a processing instruction");
    if (target.toLowerCase() === "xml") throw this.error("the XML declaration must come first", start);
    if (!this.sees("?>")) this.expectSpace();
    return { target, data: this.until("?>", "a processing instruction") };
  }

  /** After `&#`. */
  characterReference(): string {
    const start = this.offset - 2;
    CHARACTER_NUMBER.lastIndex = this.offset;
    const [written, hex, decimal] = CHARACTER_NUMBER.exec(this.text) ?? [];
    if (written === undefined)
      throw this.error("a character reference must look like &#233; or &#xE9;", start);
    const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
    if (code > 0x10ffff || ILLEGAL_CHARACTER.test(String.fromCodePoint(code))) {
      throw this.error(`&#${written.slice(0, 20)} is not a character that XML allows`, start);
    }
    this.offset += written.length;
    return String.fromCodePoint(code);
  }

  /** After `&` or `%`. */
  entityName(): string {
    const start = this.offset;
    const end = endOfName(this.text, start);
    if (end === start || this.text.charCodeAt(end) !== 0x3b) {
      const mark = this.text[start - 1];
      throw this.error(
        `"${mark}" starts no reference`,
        start - 1,
        `write ${mark} as ${mark === "&" ? "&amp;" : "&#37;"}`,
      );
    }
    this.offset = end + 1;
    return this.text.slice(start, end);
  }

  positionOf(offset = this.offset): SourcePosition {
    return this.#referrer?.positionOf() ?? this.source.positionOf(offset);
  }

  error(message: string, offset = this.offset, hint?: string): ProblemError {
    return problemError("BAD_INPUT", `malformed XML: ${message}`, {
      at: this.positionOf(offset),
      errorType: "com.wm.lang.xml.WMDocumentException",
      ...(hint && { hint }),
    });
  }

  unexpected(wanted: string): ProblemError | typeof INCOMPLETE {
    if (this.atEnd && this.isPartial) return INCOMPLETE;
    const found = this.atEnd ? "the end" : describeCharacter(this.text.codePointAt(this.offset) as number);
    return this.error(`expected ${wanted}, but found ${found}`);
  }

  unfinished(construct: string, start: number): ProblemError | typeof INCOMPLETE {
    return this.isPartial ? INCOMPLETE : this.error(`${construct} is never closed`, start);
  }

  illegalCharacter(offset: number): ProblemError {
    return this.error(
      `the character ${describeCharacter(this.text.charCodeAt(offset))} is not allowed`,
      offset,
    );
  }
}

const CHARACTER_NUMBER = /(?:x([0-9a-fA-F]+)|(\d+));/y;
