const NAME_START =
  ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const NAME = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`;

const nameHere = new RegExp(NAME, "uy");

/** Where the XML name that starts at an offset ends. That is the offset itself if none starts there. */
export function endOfName(text: string, offset: number): number {
  nameHere.lastIndex = offset;
  return nameHere.test(text) ? nameHere.lastIndex : offset;
}

export function isXmlName(text: string): boolean {
  return text !== "" && endOfName(text, 0) === text.length;
}

/** A character that XML 1.0 cannot hold in any form. */
export const ILLEGAL_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export function describeCharacter(code: number): string {
  const isVisible = code > 0x20 && code < 0x7f;
  return isVisible
    ? `"${String.fromCharCode(code)}"`
    : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

function asciiTable(members: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(members.test(String.fromCharCode(code))));
}

export const ASCII_NAME_PART = asciiTable(/[\w:.-]/);

/** Characters of content that stand for themselves and need no check. */
export const ASCII_PLAIN_TEXT = asciiTable(/[\t\n\x20-\x25\x27-\x3b\x3d-\x5c\x5e-\x7f]/);

const KNOWN_NAME_SLOTS = 4096;
const LONGEST_KNOWN_NAME = 64;
const knownNames: string[] = new Array(KNOWN_NAME_SLOTS).fill("");

/**
 * The name between two offsets, or undefined if that is no name. Names repeat, so each is checked and
 * allocated once, and comparing it with a record's key is then a comparison of pointers.
 */
export function sharedName(text: string, start: number, end: number, hash: number): string | undefined {
  const slot = hash & (KNOWN_NAME_SLOTS - 1);
  const known = knownNames[slot] as string;
  if (known.length === end - start && end > start && standsAt(text, start, known)) return known;
  const name = text.slice(start, end);
  if (!isXmlName(name)) return undefined;
  if (name.length > LONGEST_KNOWN_NAME) return name;
  // A property key is a copy. The slice would keep its whole document alive.
  const holder = Object.create(null) as Record<string, true>;
  holder[name] = true;
  knownNames[slot] = Object.keys(holder)[0] as string;
  return knownNames[slot];
}

/** `startsWith`, but quicker for the few characters of a name. */
export function standsAt(text: string, offset: number, word: string): boolean {
  if (offset + word.length > text.length) return false;
  for (let i = 0; i < word.length; i++) if (text.charCodeAt(offset + i) !== word.charCodeAt(i)) return false;
  return true;
}
