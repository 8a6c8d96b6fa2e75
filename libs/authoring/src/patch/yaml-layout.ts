import { diffArrays } from "diff";
import type { ToStringOptions } from "yaml";

const DIFF_TIMEOUT_MS = 500;

/** The printer's options that come closest to how a file was typed. */
export function layoutOf(text: string): ToStringOptions {
  const [, outer = "", inner = "  "] = /^( *)[^\s#-][^\n#]*:\n(\1 +)[^\s#]/m.exec(text) ?? [];
  return {
    indent: Math.max(2, inner.length - outer.length),
    indentSeq: !/^( *)[^\s#-][^\n#]*:\n\1- /m.test(text),
    flowCollectionPadding: /: \{ \S/.test(text),
    lineWidth: 0,
    doubleQuotedAsJSON: true,
  };
}

/**
 * The printer does not keep spacing and line breaks. So wherever its output is the same `before` and
 * `after` an edit, the author's own lines are put back.
 */
export function restoreLines(own: string, before: string, after: string): string {
  const [ownLines, beforeLines, afterLines] = [own, before, after].map((text) => text.split("\n")) as [
    string[],
    string[],
    string[],
  ];
  const reprints = reprintsOf(beforeLines, ownLines);
  const lines: string[] = [];
  let position = 0;
  for (const { value, added, removed } of diffArrays(beforeLines, afterLines, { timeout: DIFF_TIMEOUT_MS }) ??
    []) {
    const end = added ? position : position + value.length;
    if (added) lines.push(...value);
    while (!removed && position < end) {
      const reprint = reprints.get(position);
      const isWhole = reprint !== undefined && position + reprint.length <= end;
      lines.push(...(isWhole ? reprint.own : [beforeLines[position] as string]));
      position += isWhole ? reprint.length : 1;
    }
    position = end;
  }
  return lines.length > 0 ? lines.join("\n") : after;
}

/** The author's lines that some printed lines stand for. */
interface Reprint {
  readonly length: number;
  readonly own: readonly string[];
}

/** By the position of the first printed line. */
function reprintsOf(printed: string[], own: string[]): Map<number, Reprint> {
  // With the same indentation and the same words, it is the same line.
  const essence = (line: string): string => line.replace(/(?<=\S)\s+|^\s+$/g, "");
  const changes = diffArrays(printed.map(essence), own.map(essence), { timeout: DIFF_TIMEOUT_MS }) ?? [];
  const reprints = new Map<number, Reprint>();
  let [position, ownPosition, last] = [0, 0, -1];
  for (const { count, added, removed } of changes) {
    const mine = removed ? [] : own.slice(ownPosition, ownPosition + count);
    if (added) {
      const previous = reprints.get(last);
      if (previous) reprints.set(last, { ...previous, own: [...previous.own, ...mine] });
    } else if (removed) {
      last = position;
      reprints.set(last, { length: count, own: [] });
    } else {
      for (const [offset, line] of mine.entries())
        reprints.set(position + offset, { length: 1, own: [line] });
      last = position + count - 1;
    }
    ownPosition += mine.length;
    if (!added) position += count;
  }
  return reprints;
}
