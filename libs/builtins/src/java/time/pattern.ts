import { memoize } from "@millrace/core";
import { illegalArgumentException } from "../exceptions.ts";

/** A run of one pattern letter, such as `yyyy`. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

/** A string stands for itself. */
export type Token = PatternField | string;

/** Splits a date pattern. `special` matches a run of the characters that do not stand for themselves. */
export function tokenizer(
  special: RegExp,
  check: (field: PatternField) => void,
): (pattern: string) => Token[] {
  const token = new RegExp(`''|'((?:[^']|'')*)('?)|(${special.source})|.`, "gs");
  return memoize((pattern) =>
    Array.from(pattern.matchAll(token), ([text, inQuotes, closing, run]) => {
      if (run) {
        const field = { letter: run.charAt(0), count: run.length };
        check(field);
        return field;
      }
      if (inQuotes !== undefined && !closing) throw illegalArgumentException("Unterminated quote");
      return text === "''" ? "'" : (inQuotes?.replaceAll("''", "'") ?? text);
    }),
  );
}

/** The tokens of a java.text.SimpleDateFormat pattern. */
export const simpleTokens = tokenizer(/(?<letter>[A-Za-z])\k<letter>*/, ({ letter, count }) => {
  if (!"GyYMLwWDdFEuaHkKhmsSzZX".includes(letter)) {
    throw illegalArgumentException(
      `Illegal pattern character '${letter}'`,
      `put text in quotes: '${letter}'`,
    );
  }
  if (letter === "X" && count > 3) throw illegalArgumentException(`invalid ISO 8601 format: length=${count}`);
});

export function isTextField({ letter, count }: PatternField): boolean {
  return "GEa".includes(letter) || ("ML".includes(letter) && count >= 3);
}

export function isNumberField(token: Token | undefined): boolean {
  return typeof token === "object" && !isTextField(token) && !"zZXxVO[]".includes(token.letter);
}
