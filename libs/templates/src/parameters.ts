import { DataRecord, List, type Value } from "@millrace/values";
import { type Argument, unquote } from "./tags.ts";

/** The variable that a `param(…)` or `rparam(…)` option of %scope% defines. Undefined if it has no `=`. */
export function parseParameter({
  name: option,
  value = "",
}: Argument): [name: string, value: Value] | undefined {
  const [, name, brackets, text = ""] = /^\s*([^=[]+?)(\[\])?\s*=(.*)$/s.exec(value) ?? [];
  if (name === undefined) return undefined;
  if (option === "param")
    return [name, brackets ? new List("string", divide(text, ",").map(unquote)) : unquote(text)];
  const records = divide(text, "|").map(parseRecord);
  return [name, brackets ? new List("record", records) : (records[0] ?? new DataRecord())];
}

/** `{key='value'; key='value'}` */
function parseRecord(text: string): DataRecord {
  const entries = divide(text.trim().replace(/^\{|\}$/g, ""), ";").filter((entry) => entry.includes("="));
  return DataRecord.from(
    entries.map((entry) => [
      entry.slice(0, entry.indexOf("=")).trim(),
      unquote(entry.slice(entry.indexOf("=") + 1)),
    ]),
  );
}

function divide(text: string, separator: string): string[] {
  return text.match(new RegExp(`(?:'[^']*'|[^${separator}])+`, "g")) ?? [];
}
