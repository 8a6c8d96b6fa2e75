/** The ASCII words of a name, split at punctuation and at capitals. Accents are dropped. */
function wordsOf(name: string): string[] {
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  const words = plain.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
  return /^[A-Za-z]/.test(words[0] ?? "") ? words : ["field", ...words];
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

export function pascalCase(name: string): string {
  return wordsOf(name).map(capitalised).join("");
}

export function camelCase(name: string): string {
  return pascalCase(name).replace(/^./, (first) => first.toLowerCase());
}

export function snakeCase(name: string): string {
  return wordsOf(name).join("_").toLowerCase();
}

/** Gives out identifiers that differ from each other and from reserved words, in any letter case. */
export class Identifiers {
  readonly #taken: Set<string>;

  constructor(reserved = "") {
    this.#taken = new Set(reserved.toLowerCase().split(/\s+/));
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** A user's text on one line, without anything that ends a comment in a language that we write. */
export function commentText(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replaceAll("\\", "/")
    .replace(/\*(?=\/)|\/(?=\*)/g, "$& ")
    .replace(/[ _]+$/, "")
    .trim();
}

/** A block comment and its line break, or nothing. */
export function docComment(text: string | undefined, indent = ""): string {
  return text?.trim() ? `${indent}/** ${commentText(text)} */\n` : "";
}
