import { compilePattern } from "@millrace/core";
import { List, textOf, type Value } from "@millrace/values";
import { compileLookup, type Scope } from "./scope.ts";
import { type Argument, hasFlag, operandsOf, type Tag, unquote } from "./tags.ts";

type Test = (value: Value, scope: Scope) => boolean;

/** Whether the block of an %ifvar% is wanted. With several options, all must hold. */
export function compileCondition(tag: Tag): (scope: Scope) => boolean {
  const lookUp = compileLookup(operandsOf(tag)[0]);
  const given = tag.arguments.flatMap((argument) => testOf(argument) ?? []);
  const tests: Test[] = given.length > 0 ? given : [(value) => value !== null];
  const wanted = !hasFlag(tag, "not") || given.length === 0;
  return (scope) => {
    const value = lookUp(scope) ?? null;
    return tests.every((test) => test(value, scope)) === wanted;
  };
}

function testOf({ name, value: operand }: Argument): Test | undefined {
  if (name === "-isnull") return (value) => value === null;
  if (name === "-notempty" || name === "-isnotempty") {
    return (value) => value !== null && value !== "" && !(value instanceof List && value.items.length === 0);
  }
  if (operand === undefined) return undefined;
  const text = unquote(operand);
  if (name === "equals") return (value) => value !== null && textOf(value) === text;
  if (name === "vequals") {
    const lookUp = compileLookup(text);
    return (value, scope) => {
      const other = lookUp(scope) ?? null;
      return value !== null && other !== null && textOf(value) === textOf(other);
    };
  }
  if (name !== "matches") return undefined;
  const pattern = compilePattern(asRegex(text), { whole: true });
  return (value) => value !== null && pattern.test(textOf(value));
}

/** The manual calls the operand a regular expression, but its example and real pages use `*` and `?` as wildcards. */
function asRegex(text: string): string {
  if (/[\\^$[(|+{]|\.\*/.test(text)) return text;
  return text
    .replace(/[.)\]}]/g, "\\$&")
    .replace(/[*?]/g, (wildcard) => `[\\s\\S]${wildcard === "*" ? "*" : ""}`);
}
