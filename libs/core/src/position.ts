import type { SourcePosition } from "./problem.ts";

/** The line and column of an offset. LF, CRLF and a lone CR each end a line. */
export function positionAt(text: string, offset: number, file?: string): SourcePosition {
  let line = 1;
  let lineStart = 0;
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineEnd.index + lineEnd[0].length;
  }
  const column = offset - lineStart + 1;
  return file === undefined ? { line, column } : { file, line, column };
}
