import { illegalArgumentException } from "./exceptions.ts";

/** `{index,type,style}` */
interface Placeholder {
  readonly index: number;
  /** What the argument would have to be. */
  readonly needs?: string;
}

const NEEDS = new Map([
  ["number", "Number"],
  ["choice", "Number"],
  ["date", "Date"],
  ["time", "Date"],
]);

/** java.text.MessageFormat.format, for arguments that are all strings. */
export function formatMessage(pattern: string, values: readonly (string | null)[]): string {
  const texts = parseMessage(pattern).map((part) => {
    if (typeof part === "string") return part;
    const value = values[part.index];
    if (value === undefined) return `{${part.index}}`;
    if (value === null || !part.needs) return String(value);
    throw illegalArgumentException(
      `Cannot format given Object as a ${part.needs}`,
      `the arguments are strings: write {${part.index}} and format the value beforehand`,
    );
  });
  return texts.join("");
}

function parseMessage(pattern: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let inQuotes = false;
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    if (character === "'" && pattern[at + 1] === "'") parts.push(pattern.charAt(at++));
    else if (character === "'") inQuotes = !inQuotes;
    else if (character !== "{" || inQuotes) parts.push(character);
    else {
      const end = closingBrace(pattern, at + 1);
      if (end === undefined) break;
      parts.push(placeholderOf(pattern.slice(at + 1, end)));
      at = end;
    }
  }
  return parts;
}

/** Java drops the rest of the pattern without complaint when more than one brace is left open. */
function closingBrace(pattern: string, from: number): number | undefined {
  let depth = 0;
  let inQuotes = false;
  for (let at = from; at < pattern.length; at++) {
    if (pattern[at] === "'") inQuotes = !inQuotes;
    else if (!inQuotes && pattern[at] === "{") depth++;
    else if (!inQuotes && pattern[at] === "}" && depth-- === 0) return at;
  }
  if (depth === 0) throw illegalArgumentException("Unmatched braces in the pattern.");
  return undefined;
}

function placeholderOf(inside: string): Placeholder {
  const [number = "", written = ""] = inside.split(",");
  if (!/^[+-]?\d{1,9}$/.test(number))
    throw illegalArgumentException(`can't parse argument number: ${number}`);
  const index = Number(number);
  if (index < 0) throw illegalArgumentException(`negative argument number: ${index}`);
  const type = written.trim().toLowerCase();
  if (type !== "" && !NEEDS.has(type))
    throw illegalArgumentException(`unknown format type: ${written.trimStart()}`);
  return { index, needs: NEEDS.get(type) };
}
