import { lazy } from "../lazy.ts";
import { END_OF_LAST_LINE, type Translation } from "./translate.ts";

/** A regular expression that came from a flow, a query or a template. */
export interface Pattern {
  /** Whether the pattern is found anywhere in the text. */
  test(text: string): boolean;
  first(text: string): RegExpExecArray | undefined;
  all(text: string): RegExpExecArray[];
}

/** The quickest on ordinary input, and exponential on unlucky input. */
export function backtrackingMatcher({ source, groups }: Translation): Pattern {
  const once = new RegExp(source, "v");
  const every = new RegExp(source, "gv");
  const tidy = (match: RegExpExecArray): RegExpExecArray =>
    groups
      ? matchOf(
          groups.map((group) => match[group]),
          match.index,
          match.input,
        )
      : match;
  return {
    test: (text) => once.test(text),
    first(text) {
      const match = once.exec(text);
      return match ? tidy(match) : undefined;
    },
    all: (text) => Array.from(text.matchAll(every), tidy),
  };
}

const re2 = lazy(
  () =>
    process.getBuiltinModule("node:module").createRequire(import.meta.url)("re2js") as typeof import("re2js"),
);

/** Slower, but never worse than linear. Undefined for what needs backtracking, such as a look-ahead. */
export function linearMatcher({ source, hasNestedClasses }: Translation): Pattern | undefined {
  if (hasNestedClasses) return undefined;
  const { RE2JS, RE2JSException } = re2();
  let compiled: ReturnType<typeof RE2JS.compile>;
  try {
    compiled = RE2JS.compile(source.replaceAll(END_OF_LAST_LINE, "$"));
  } catch (error) {
    if (error instanceof RE2JSException) return undefined;
    throw error;
  }
  function* matchesIn(text: string): Generator<RegExpExecArray, undefined> {
    for (const matcher = compiled.matcher(text); matcher.find(); ) {
      const groups = Array.from(
        { length: matcher.groupCount() + 1 },
        (_, n) => matcher.group(n) ?? undefined,
      );
      yield matchOf(groups, matcher.start(), text);
    }
  }
  return {
    test: (text) => compiled.matcher(text).find(),
    first: (text) => matchesIn(text).next().value,
    all: (text) => [...matchesIn(text)],
  };
}

/** The two matchers differ only in where they take a line to end. */
export function matchersAgree({ source }: Translation, text: string): boolean {
  if (source.includes(END_OF_LAST_LINE) && /[\r\n]/.test(text.at(-1) ?? "")) return false;
  return !source.includes("(?m:") || !/[\r\u2028\u2029]/.test(text);
}

function matchOf(groups: (string | undefined)[], index: number, input: string): RegExpExecArray {
  return Object.assign(groups, { index, input }) as RegExpExecArray;
}
