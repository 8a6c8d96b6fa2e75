import { lazy } from "./lazy.ts";
import { memoize } from "./memoize.ts";
import { malformedPattern } from "./pattern/characters.ts";
import { safeLength } from "./pattern/cost.ts";
import { within } from "./pattern/deadline.ts";
import { backtrackingMatcher, linearMatcher, matchersAgree, type Pattern } from "./pattern/matchers.ts";
import { type PatternOptions, type Translation, translate } from "./pattern/translate.ts";
import { messageOf, problemError } from "./problem.ts";

export type { Pattern, PatternOptions };

const FIRST_TRY_MILLISECONDS = 50;
const LAST_TRY_MILLISECONDS = 500;
const LONGEST_TRY_MILLISECONDS = 4000;
const CHARACTERS_A_MILLISECOND = 2000;

/** Once a pattern has been unlucky, texts up to this length go straight to the linear matcher. */
const SHORT_TEXT = 10_000;

const compilers: ((source: string) => Pattern)[] = [];

/** Compiles the syntax of the guide, of Perl 5 and of Java. Throws a ProblemError for a malformed pattern. */
export function compilePattern(source: string, options: PatternOptions = {}): Pattern {
  const variant = (options.multiline ? 1 : 0) + (options.ignoreCase ? 2 : 0) + (options.whole ? 4 : 0);
  compilers[variant] ??= memoize((text) => new GuardedPattern(text, { ...options }));
  return compilers[variant](source);
}

/**
 * Cannot hang. A text too short to do harm, which is nearly every text, is matched directly. Any other is matched
 * against the clock, then by the linear matcher, and fails with an error if neither ends in time.
 */
class GuardedPattern implements Pattern {
  readonly #source: string;
  readonly #translation: Translation;
  readonly #quick: Pattern;
  readonly #linear = lazy(() => linearMatcher(this.#translation));
  readonly #safeLength: number;
  #wasUnlucky = false;

  constructor(source: string, options: PatternOptions) {
    this.#source = source;
    this.#translation = translate(source, options);
    this.#safeLength = safeLength(this.#translation.cost, source.length + 4);
    try {
      this.#quick = backtrackingMatcher(this.#translation);
    } catch (error) {
      throw malformedPattern(source, messageOf(error).replace(/^.*: /s, ""));
    }
  }

  test(text: string): boolean {
    if (text.length <= this.#safeLength) return this.#quick.test(text);
    return this.#guarded(text, (matcher) => matcher.test(text));
  }

  first(text: string): RegExpExecArray | undefined {
    if (text.length <= this.#safeLength) return this.#quick.first(text);
    return this.#guarded(text, (matcher) => matcher.first(text));
  }

  all(text: string): RegExpExecArray[] {
    if (text.length <= this.#safeLength) return this.#quick.all(text);
    return this.#guarded(text, (matcher) => matcher.all(text));
  }

  #guarded<T>(text: string, run: (matcher: Pattern) => T): T {
    const attempt = (matcher: Pattern, milliseconds: number): { result: T } | undefined => {
      const allowed = milliseconds + text.length / CHARACTERS_A_MILLISECOND;
      return within(Math.min(allowed, LONGEST_TRY_MILLISECONDS), () => run(matcher));
    };
    const skipsFirstTry = this.#wasUnlucky && text.length <= SHORT_TEXT;
    let outcome = skipsFirstTry ? undefined : attempt(this.#quick, FIRST_TRY_MILLISECONDS);
    if (!outcome) {
      this.#wasUnlucky = true;
      const linear = matchersAgree(this.#translation, text) ? this.#linear() : undefined;
      outcome = attempt(linear ?? this.#quick, LAST_TRY_MILLISECONDS);
    }
    if (outcome) return outcome.result;
    throw problemError(
      "SERVICE_FAILED",
      `the regular expression /${this.#source}/ passed its time limit on a text of ${text.length} characters`,
      {
        hint: "avoid a repetition inside a repetition, such as (a+)+, beside look-arounds and back references",
      },
    );
  }
}
