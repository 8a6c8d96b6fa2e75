import type { SourcePosition } from "@millrace/core";

/** The text that nodes were parsed from. They keep offsets into it. */
export class Source {
  readonly text: string;
  /** Where the text starts. Past line 1 when it is a window on a stream. */
  readonly origin: SourcePosition;
  readonly isHtml: boolean;
  #lineStarts: number[] | undefined;

  constructor(text: string, origin: SourcePosition, isHtml = false) {
    this.text = text;
    this.origin = origin;
    this.isHtml = isHtml;
  }

  static of(text: string, file?: string, isHtml = false): Source {
    return new Source(text, file === undefined ? START : { file, ...START }, isHtml);
  }

  /** Indexes the lines once, because a loader asks for the position of every step. */
  positionOf(offset: number): SourcePosition {
    this.#lineStarts ??= lineStartsOf(this.text);
    const starts = this.#lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    const column = offset - (starts[low] as number) + (low === 0 ? this.origin.column : 1);
    return { ...this.origin, line: this.origin.line + low, column };
  }
}

const START: SourcePosition = { line: 1, column: 1 };

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

/** Finds a file that another refers to. Undefined when it is not at hand. */
export type FileFinder = (location: string, from: string | undefined) => SourceFile | undefined;

export interface SourceFile {
  readonly content: string | Uint8Array;
  readonly file?: string;
}
