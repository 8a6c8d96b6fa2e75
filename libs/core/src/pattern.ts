import { messageOf, problemError } from "./problem.ts";

export interface PatternOptions {
  /** `^` and `$` also match at line breaks, as in the guide's own syntax. */
  readonly multiline?: boolean;
  readonly ignoreCase?: boolean;
}

/** A regular expression that came from a flow, a query or a template. */
export interface Pattern {
  /** Whether the pattern is found anywhere in the text. */
  test(text: string): boolean;
  first(text: string): RegExpExecArray | undefined;
  all(text: string): RegExpExecArray[];
}

/** Compiles the syntax of the guide, of Perl 5 and of Java. Throws a ProblemError for a malformed pattern. */
export function compilePattern(source: string, options: PatternOptions = {}): Pattern {
  const [, inline = "", body = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(source) ?? [];
  const flags = [...new Set(inline + (options.multiline ? "m" : "") + (options.ignoreCase ? "i" : ""))].join(
    "",
  );
  try {
    const once = new RegExp(body, flags);
    const every = new RegExp(body, `${flags}g`);
    return {
      test: (text) => once.test(text),
      first: (text) => once.exec(text) ?? undefined,
      all: (text) => [...text.matchAll(every)],
    };
  } catch (cause) {
    throw problemError("SERVICE_FAILED", `/${source}/ is not a regular expression: ${messageOf(cause)}`, {
      errorType: "java.util.regex.PatternSyntaxException",
    });
  }
}
