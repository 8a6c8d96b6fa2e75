/** A place in a short text of some language, for a parser that is written by hand. */
export class Cursor {
  readonly text: string;
  offset = 0;

  constructor(text: string) {
    this.text = text;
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

  /** Passes what a sticky expression matches here, if it does. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.offset;
    const match = sticky.exec(this.text) ?? undefined;
    if (match) this.offset = sticky.lastIndex;
    return match;
  }
}
