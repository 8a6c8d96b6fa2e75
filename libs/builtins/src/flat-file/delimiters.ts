import { serviceError } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { quoted } from "../java/exceptions.ts";
import { DELIMITER_NAMES, type Delimiters, type FlatFileSchema } from "./schema.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f" };

/** A delimiter as a flow writes it: `;`, `\t`, `\u001c`, `0x1C`, octal `034` or decimal `28`. */
function characterFor(notation: string): string {
  if (/^0x[\da-f]{1,4}$|^[1-9]\d{1,4}$/i.test(notation)) return String.fromCharCode(Number(notation));
  if (/^0[0-7]{1,5}$/.test(notation)) return String.fromCharCode(Number.parseInt(notation, 8));
  return notation.replace(/\\(?:u([\da-fA-F]{4})|([nrtf]))/g, (_, code?: string, letter = "") =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? ""),
  );
}

/** A flow's own delimiters win over the schema's, which may say where in the `text` to find them. */
export function delimitersFor(schema: FlatFileSchema, given: DataRecord | undefined, text = ""): Delimiters {
  const entries = DELIMITER_NAMES.map((name) => {
    const [own, declared] = [given?.getString(name), schema.delimiters[name]];
    if (own) return [name, characterFor(own)];
    if (typeof declared !== "number") return [name, declared];
    return [name, text[declared]];
  });
  return Object.fromEntries(entries) as Delimiters;
}

export const isLineBreak = (delimiter: string): boolean => /^(?:\r?\n|\r)$/.test(delimiter);

/** Cuts at a separator that is neither released nor in quotes. The pieces keep their release characters. */
export function* piecesOf(
  text: string,
  separator: string | undefined,
  delimiters: Delimiters,
): Generator<string> {
  if (!separator) return yield text;
  const { release, quotedRelease: quote } = delimiters;
  const anyLineEnd = separator === delimiters.record && isLineBreak(separator);
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === quote) isQuoted = !isQuoted && opensQuotes(text, at, delimiters);
    else if (character === release) at++;
    else if (isQuoted) continue;
    else if (anyLineEnd ? character === "\n" || character === "\r" : text.startsWith(separator, at)) {
      yield text.slice(start, at);
      at += anyLineEnd ? Number(text.startsWith("\r\n", at)) : separator.length - 1;
      start = at + 1;
    }
  }
  if (isQuoted) throw serviceError(`the quotes in ${quoted(text.slice(start))} are never closed`);
  yield text.slice(start);
}

/** A quote in the middle of a field is text, as in `12" pipe`. One after a quote is the second of a pair. */
function opensQuotes(
  text: string,
  at: number,
  { record, field, subfield, quotedRelease }: Delimiters,
): boolean {
  let end = at;
  while (text[end - 1] === " ") end--;
  const starts = [record, field, subfield, quotedRelease, "\n", "\r"];
  return end === 0 || starts.some((one) => one && text.endsWith(one, end));
}

/** The value of a piece: without its quotes and release characters. */
export function released(piece: string, delimiters: Delimiters): string {
  const { release, quotedRelease: quote } = delimiters;
  if (!(release && piece.includes(release)) && !(quote && piece.includes(quote))) return piece;
  let value = "";
  let isQuoted = false;
  for (let at = 0; at < piece.length; at++) {
    const character = piece[at];
    if (character === quote && isQuoted && piece[at + 1] === quote) value += piece[++at];
    else if (character === quote && (isQuoted || value.trim() === "")) isQuoted = !isQuoted;
    else value += character === release ? (piece[++at] ?? "") : character;
  }
  return value;
}

/** A value as it stands in a file. Undefined if it holds a delimiter and nothing can release that. */
export function escaped(value: string, delimiters: Delimiters): string | undefined {
  const { record, field, subfield, release, quotedRelease: quote } = delimiters;
  const lineEnds = record && isLineBreak(record) ? ["\r", "\n"] : [record];
  const special = [...lineEnds, field, subfield, release, quote].filter(
    (one): one is string => one !== undefined && one !== "" && value.includes(one),
  );
  if (special.length === 0) return value;
  if (quote) {
    const doubled = Array.from(value, (one) => (one === quote || one === release ? one + one : one));
    return quote + doubled.join("") + quote;
  }
  if (!release) return undefined;
  const starts = new Set(special.map((one) => one[0]));
  return Array.from(value, (one) => (starts.has(one) ? release + one : one)).join("");
}
