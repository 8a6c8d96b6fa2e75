import { serviceError } from "@millrace/flow";
import { piecesOf } from "./delimiters.ts";
import type { Delimiters, FlatFileSchema } from "./schema.ts";

/** The text of each record. Blank ones are passed over. */
export function* recordsOf(
  text: string,
  { recordLength }: FlatFileSchema,
  delimiters: Delimiters,
  skipsWhiteSpace: boolean,
): Generator<string> {
  if (!recordLength && !delimiters.record) throw serviceError("the flat file has no record delimiter");
  const pieces = recordLength
    ? ofFixedLength(text, recordLength)
    : piecesOf(text, delimiters.record, delimiters);
  for (const piece of pieces) {
    // DOS programs end their files with Ctrl-Z.
    if (piece.trim() === "" || piece === "\x1a") continue;
    yield skipsWhiteSpace && !recordLength ? withoutIndent(piece, delimiters) : piece;
  }
}

function withoutIndent(record: string, { field, subfield }: Delimiters): string {
  let start = 0;
  while (/\s/.test(record[start] ?? "") && record[start] !== field && record[start] !== subfield) start++;
  return record.slice(start);
}

/** A schema counts one kind of line ending in its length, or none. A file of lines is read whichever it has. */
function* ofFixedLength(text: string, length: number): Generator<string> {
  const lines = text.split(/\r?\n|\r/);
  const firstLength = lines[0]?.length ?? 0;
  const isLines =
    lines.length > 1 && firstLength >= length - 2 && lines.every((line) => line.length <= length);
  if (isLines) return yield* lines;
  for (let start = 0; start < text.length; start += length) yield text.slice(start, start + length);
}
