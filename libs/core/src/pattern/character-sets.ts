const PUNCTUATION = String.raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`;
const SPACE = String.raw`\x20\x09-\x0d`;

/** What a backslash and a lower-case letter stand for. The capital letter is the opposite. */
export const shorthandSets: ReadonlyMap<string, string> = new Map(
  Object.entries({
    d: "0-9",
    w: "0-9A-Za-z_",
    s: SPACE,
    h: "\\x20\\x09\u00a0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000",
    v: "\\x0a-\\x0d\u0085\u2028\u2029",
  }),
);

/** The names in `\p{…}` that Java has and JavaScript lacks, or means differently. */
const javaSets: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Lower: "a-z",
    Upper: "A-Z",
    Alpha: "A-Za-z",
    Digit: "0-9",
    Alnum: "0-9A-Za-z",
    XDigit: "0-9A-Fa-f",
    Punct: PUNCTUATION,
    Graph: String.raw`\x21-\x7e`,
    Print: String.raw`\x20-\x7e`,
    Blank: String.raw`\x20\x09`,
    Cntrl: String.raw`\x00-\x1f\x7f`,
    Space: SPACE,
    ASCII: String.raw`\x00-\x7f`,
    InBasicLatin: String.raw`\x00-\x7f`,
    IsBasicLatin: String.raw`\x00-\x7f`,
    "InLatin-1Supplement": String.raw`\x80-\xff`,
    InCombiningDiacriticalMarks: "\u0300-\u036f",
    InGreek: "\u0370-\u03ff",
    InCyrillic: "\u0400-\u04ff",
    InHebrew: "\u0590-\u05ff",
    InArabic: "\u0600-\u06ff",
    InHiragana: "\u3040-\u309f",
    InKatakana: "\u30a0-\u30ff",
    InCJKUnifiedIdeographs: "\u4e00-\u9fff",
    javaLowerCase: String.raw`\p{Lowercase}`,
    javaUpperCase: String.raw`\p{Uppercase}`,
    javaWhitespace: String.raw`\p{White_Space}`,
    javaDigit: String.raw`\p{Nd}`,
    javaLetter: String.raw`\p{L}`,
    javaLetterOrDigit: String.raw`\p{L}\p{Nd}`,
  }),
);

/** The inside of a class that holds the characters of a named property. */
export function propertySet(name: string): string | undefined {
  const known = javaSets.get(name);
  if (known !== undefined) return known;
  const bare = name.replace(/^(?:Is|script=|sc=|general_category=|gc=)/, "");
  if (!/^\w+$/.test(bare)) return undefined;
  return [`\\p{${bare}}`, `\\p{Script=${bare}}`].find(isProperty);
}

function isProperty(source: string): boolean {
  try {
    return new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}

/** One character, written so that it means itself inside and outside a class, in either engine. */
export function literal(code: number): string {
  if (code >= 0xd800 && code < 0xe000) return `\\u${code.toString(16)}`;
  const character = String.fromCodePoint(code);
  return code > 0x7f || /\w/.test(character) ? character : `\\x${code.toString(16).padStart(2, "0")}`;
}
