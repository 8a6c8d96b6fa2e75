import { problemError } from "@millrace/core";

/** A variable with one of these names would be taken for an input of the next load or query, or dropped after it. */
const RESERVED = (
  "url method data auth headers timeout connectTimeout followRedirect newSession proxyAlias trustStore " +
  "keyStoreAlias encoding isXML loadAs failOnHTTPError expandGeneralEntities node nsDecls fields"
).split(" ");

/** `unit-price` gives `unitPrice`. */
export function variableNameFor(text: string, taken: readonly string[] = []): string {
  const joined = text.replace(/[^\p{L}\p{N}_]+(.?)/gu, (_, next: string) => next.toUpperCase()) || "value";
  const stem = RESERVED.includes(joined) ? `${joined}Value` : joined;
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem}${count}`;
  return name;
}

export function requireUsableNames(names: readonly string[]): void {
  for (const [position, name] of names.entries()) {
    if (name.trim() === "") throw problemError("BAD_INPUT", "every query needs the name of a variable");
    if (names.indexOf(name) < position) throw problemError("BAD_INPUT", `two queries are named "${name}"`);
    if (RESERVED.includes(name))
      throw problemError("BAD_INPUT", `"${name}" is an input of the steps that load and query`, {
        hint: `name the variable ${variableNameFor(name)}`,
      });
  }
}
