import { ProblemError } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import type { Dialect } from "@millrace/flow";
import { type DataRecord, List, type Value } from "@millrace/values";

export type FormField = readonly [name: string, value: Value];

/** Reads a query or a URL-encoded form whose characters stand for bytes. */
export function parseFields(text: string, charset?: string): FormField[] {
  return text
    .split("&")
    .filter((pair) => pair !== "")
    .map((pair) => {
      const equals = pair.indexOf("=");
      const name = decodeField(equals < 0 ? pair : pair.slice(0, equals), "a field name", charset);
      return [
        name,
        equals < 0 ? "" : decodeField(pair.slice(equals + 1), `the field ${name}`, charset, name),
      ];
    });
}

/** Unlike URLSearchParams, this refuses bytes that are not in the charset, and does not replace them. */
function decodeField(encoded: string, subject: string, charset: string | undefined, name?: string): string {
  if (!/[%+\x80-\xff]/.test(encoded)) return encoded;
  const binary = encoded
    .replaceAll("+", " ")
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decodeFieldBytes(Buffer.from(binary, "latin1"), subject, charset, name);
}

export function decodeFieldBytes(
  bytes: Uint8Array,
  subject: string,
  charset?: string,
  name?: string,
): string {
  try {
    return decodeText(bytes, { charset, kind: name === "$xmldata" ? "xml" : "text" });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    throw new ProblemError({ ...error.problem, message: `in ${subject}: ${error.problem.message}` });
  }
}

/** Each name gets its first value, and `nameList` all of them when the dialect says so. */
export function addFields(pipeline: DataRecord, fields: readonly FormField[], { fieldLists }: Dialect): void {
  const byName = Map.groupBy(fields, ([name]) => name);
  for (const [name, group] of byName) {
    const values = group.map(([, value]) => value);
    pipeline.set(name, values[0] ?? null);
    const wantsList = values.length > 1 || (fieldLists === "always" && name !== "$xmldata");
    if (wantsList && !byName.has(`${name}List`)) pipeline.set(`${name}List`, List.from(values));
  }
}
