/** A tag's argument: `name`, `'text'`, `name=value` or `name(value)`. */
export interface Argument {
  readonly name: string;
  /** What follows the name, with its quotes still on. */
  readonly value?: string;
  readonly quoted?: boolean;
}

export interface Tag {
  readonly name: TagName;
  /** As it is written: `endif` where the name is `end`. */
  readonly word: string;
  readonly arguments: readonly Argument[];
  /** Everything after the name. */
  readonly rest: string;
  readonly offset: number;
}

const TAG_NAMES = [
  "case",
  "comment",
  "else",
  "end",
  "ifvar",
  "include",
  "invoke",
  "loop",
  "loopsep",
  "newline",
  "nl",
  "onerror",
  "rename",
  "scope",
  "switch",
  "sysvar",
  "value",
] as const;

export type TagName = (typeof TAG_NAMES)[number];

const OPENING = new RegExp(`%(end\\w*|${TAG_NAMES.join("|")})(?=[ \\t%])`, "g");
const QUOTED = /'[^'\n]*'|"[^"\n]*"/y;
const ARGUMENT =
  /'([^']*)'|"([^"]*)"|([^\s=(]+)(?:=?\s*\(((?:'[^']*'|"[^"]*"|[^)])*)\)|=('[^']*'|"[^"]*"|\S*))?/g;

/** Text and tags in turn. A percent sign that does not begin a known tag, closed on the same line, is text. */
export function* scan(source: string): Generator<string | Tag> {
  const opening = new RegExp(OPENING);
  let textStart = 0;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const close = closingOf(source, opening.lastIndex);
    if (close < 0) continue;
    if (match.index > textStart) yield source.slice(textStart, match.index);
    const word = match[1] as string;
    const rest = source.slice(opening.lastIndex, close).trim();
    yield {
      name: word.startsWith("end") ? "end" : (word as TagName),
      word,
      arguments: argumentsOf(rest),
      rest,
      offset: match.index,
    };
    textStart = opening.lastIndex = close + 1;
  }
  if (textStart < source.length) yield source.slice(textStart);
}

/** A percent sign inside quotes does not close the tag: `equals('100%')`. */
function closingOf(source: string, start: number): number {
  for (let offset = start; offset < source.length && source[offset] !== "\n"; offset++) {
    if (source[offset] === "%") return offset;
    QUOTED.lastIndex = offset;
    if (/[\s=(,]/.test(source[offset - 1] as string) && QUOTED.test(source)) offset = QUOTED.lastIndex - 1;
  }
  return -1;
}

function argumentsOf(text: string): Argument[] {
  return [...text.matchAll(ARGUMENT)].map(([, single, double, name, inParentheses, afterEquals]) =>
    name === undefined
      ? { name: single ?? double ?? "", quoted: true }
      : // Word processors turn the hyphen of an option into a dash.
        { name: name.replace(/^–/, "-"), value: inParentheses ?? afterEquals },
  );
}

export function unquote(text: string): string {
  return /^\s*(['"])(.*)\1\s*$/s.exec(text)?.[2] ?? text.trim();
}

/** The value of an option such as `encode(xml)`, without quotes. */
export function optionOf(tag: Tag, name: string): string | undefined {
  const value = tag.arguments.find(
    (argument) => argument.name === name && argument.value !== undefined,
  )?.value;
  return value === undefined ? undefined : unquote(value);
}

export function hasFlag(tag: Tag, flag: string): boolean {
  return tag.arguments.some(({ name }) => name === flag);
}

/** The arguments that are not options, in order. */
export function operandsOf(tag: Tag): string[] {
  return tag.arguments
    .filter(({ name, value, quoted }) => quoted || (value === undefined && !/^[-+]/.test(name)))
    .map(({ name }) => name);
}
