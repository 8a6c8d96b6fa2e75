import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compilePattern, ProblemError } from "../src/index.ts";
import { backtrackingMatcher, linearMatcher, matchersAgree } from "../src/pattern/matchers.ts";
import { translate } from "../src/pattern/translate.ts";

const raw = String.raw;
const found = (pattern, text, options) => {
  const match = compilePattern(pattern, options).first(text);
  return match && [...match];
};

describe("Java's syntax", () => {
  test.each([
    [raw`\Qa.b*\E+`, "a.b**", ["a.b**"]],
    [raw`\p{Alpha}+\p{Digit}\p{Punct}`, "éab1!", ["ab1!"]],
    [raw`\p{L}+\P{L}`, "1été!", ["été!"]],
    [raw`\p{IsGreek}\p{IsAlphabetic}\pL`, "αβγ", ["αβγ"]],
    [raw`[a-z&&[^aeiou]]+`, "aeXbcd", ["bcd"]],
    [raw`[a-c[x-z]]+`, "dayz", ["ayz"]],
    [raw`[]a]+[\w-.]+[a-]`, "]a_-.-", ["]a_-.-"]],
    [raw`[\S&&[^x]][^\s,]`, " xab", ["ab"]],
    [raw`\s`, "\u00a0", undefined],
    [raw`\h\R\v`, "\u00a0\r\n\n", ["\u00a0\r\n\n"]],
    ["a(?i)b|c", "Ab aB", ["aB"]],
    ["(?i:a)b", "AB Ab", ["Ab"]],
    ["((?i)a)b", "AB Ab", ["Ab", "A"]],
    ["(?s)a.b", "a\nb", ["a\nb"]],
    ["(?m)^b$", "a\nb\nc", ["b"]],
    ["(?x) a + # letters\n b", "aab", ["aab"]],
    ["a*+a", "aaa", undefined],
    [raw`(?>(a+))(b)++(c)\3`, "abbcc", ["abbcc", "a", "b", "c"]],
    [raw`(?<twin>.)\k<twin>`, "abb", ["bb", "b"]],
    [raw`(a)\10`, "aa0", ["aa0", "a"]],
    ["a$", "a\n", ["a"]],
    [raw`a\z`, "a\n", undefined],
    [raw`\x41\x{1F33E}\u00e9\uD83C\uDF3E\0101\cI\e`, "A🌾é🌾A\t\x1b", ["A🌾é🌾A\t\x1b"]],
    ["^.$", "🌾", ["🌾"]],
    [raw`\-\_\ \é{x}]`, "-_ é{x}]", ["-_ é{x}]"]],
    ["(?<=a)b(?!c)", "abc abd", ["b"]],
  ])("%s", (pattern, text, want) => expect(found(pattern, text)).toEqual(want));

  test("a whole match leaves nothing over, not even a line break", () => {
    const matches = (text) => compilePattern("(?i)a|ab", { whole: true }).test(text);
    expect(["AB", "a", "ab\n", "xab"].map(matches)).toEqual([true, true, false, false]);
  });

  test.each([
    ["ab(c", "( is never closed at character 3"],
    ["a)", ") closes nothing at character 2"],
    ["a[b", "[ is never closed at character 2"],
    ["*a", "* has nothing to repeat at character 1"],
    ["[z-a]", "the range is not in order at character 2"],
    ["a{3,1}", "{3,1} is not in order"],
    [raw`a\y`, raw`\y is unknown at character 2`],
    [raw`\p{Flour}`, raw`\p{Flour} is unknown`],
    ["(".repeat(5000), "nested too deeply"],
  ])("%.20s is refused", (pattern, message) => expect(() => compilePattern(pattern)).toThrow(message));
});

describe("unlucky input", () => {
  test.each([
    ["^(a+)+$", `${"a".repeat(60)}!`],
    [raw`(?i)^(\w+\s?)*$`, `${"word ".repeat(40)}!`],
    ["^(a|aa)+$", `${"a".repeat(5000)}!`],
    ["a*a*a*a*a*a*b", "a".repeat(3000)],
    [raw`\s+x`, " ".repeat(100_000)],
  ])("%s still gets its answer", (pattern, text) => expect(compilePattern(pattern).test(text)).toBe(false));

  test("with its groups", () => {
    const matches = compilePattern("(a+)+b|(c)").all(`${"a".repeat(60)}c ab`);
    expect(matches.map((match) => [match.index, ...match])).toEqual([
      [60, "c", undefined, "c"],
      [62, "ab", "a", undefined],
    ]);
  });

  test("a pattern that needs backtracking fails in time, and works afterwards", () => {
    const pattern = compilePattern(raw`^(a+)+\1$`);
    expect(() => pattern.test(`${"a".repeat(60)}!`)).toThrow(
      "passed its time limit on a text of 61 characters",
    );
    expect(pattern.test("a".repeat(60))).toBe(true);
  });
});

const pieces =
  raw`a b a b . \d \s \W [ab] [^a] ( ( ) ) (?: (?i) | * + ? *? {2} {,2} ^ $ \b \Z \1 (?> [ ] \ - && { \Q`.split(
    " ",
  );
const patterns = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));

test("any pattern compiles or is refused, and both matchers find the same", async () => {
  const texts = fc.string({ unit: fc.constantFrom(..."abA1 \n\r🌾") });
  await fc.assert(
    fc.property(patterns, texts, fc.boolean(), (source, text, multiline) => {
      try {
        compilePattern(source, { multiline });
      } catch (error) {
        return error instanceof ProblemError && error.message.includes("at character");
      }
      const translation = translate(source, { multiline });
      const linear = matchersAgree(translation, text) ? linearMatcher(translation) : undefined;
      return !linear || linear.test(text) === backtrackingMatcher(translation).test(text);
    }),
    { numRuns: 3000 },
  );
});
