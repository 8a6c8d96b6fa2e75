import { diff } from "node:util";
import { XmlNode } from "@millrace/documents";
import { formatSegment } from "@millrace/flow";
import {
  ByteStream,
  DataRecord,
  describeType,
  HostObject,
  JavaNumber,
  List,
  textOf,
  type Value,
  valuesEqual,
} from "@millrace/values";

export interface Comparison {
  /** Expected text also matches a number or a boolean that prints the same: YAML has only text. */
  readonly byText?: boolean;
}

const SHOWN_CHARACTERS = 100;
const CONTEXT_LINES = 2;
/** Finding the shortest diff takes time that grows with the square of the lines. */
const MAX_DIFF_LINES = 2000;

/** Where `actual` departs from `expected`. A record may have more fields, and a list must have the same length. */
export function differences(
  expected: Value,
  actual: Value | undefined,
  how: Comparison = {},
  path = "",
): string[] {
  if (expected instanceof DataRecord && actual instanceof DataRecord) {
    const seen = new Map<string, number>();
    return [...expected].flatMap(([name, value]) => {
      const occurrence = seen.get(name) ?? 0;
      seen.set(name, occurrence + 1);
      const position = actual.indexOf(name, occurrence);
      const segment = formatSegment({ name, occurrence: occurrence || undefined });
      return differences(
        value,
        position < 0 ? undefined : actual.valueAt(position),
        how,
        path ? `${path}/${segment}` : segment,
      );
    });
  }
  if (expected instanceof List && actual instanceof List) {
    const [wanted, found] = [expected.items.length, actual.items.length];
    const inCommon = expected.items
      .slice(0, found)
      .flatMap((item, i) => differences(item, actual.items[i], how, `${path}[${i}]`));
    return wanted === found
      ? inCommon
      : [`${path}: expected a list of ${wanted}, but got ${found}`, ...inCommon];
  }
  if (isSame(expected, actual, how)) return [];
  if (typeof expected === "string" && typeof actual === "string")
    return [`${path}: ${textDifference(expected, actual)}`];
  return [
    `${path}: expected ${shown(expected)}, but ${actual === undefined ? "it is missing" : `got ${shown(actual)}`}`,
  ];
}

function isSame(expected: Value, actual: Value | undefined, { byText }: Comparison): boolean {
  // To a flow, and to Java code, a variable that is missing is null.
  if (expected === null) return actual === null || actual === undefined;
  if (expected instanceof HostObject && actual instanceof HostObject)
    return valuesEqual(contentOf(expected), contentOf(actual));
  const isPrintable = actual instanceof JavaNumber || typeof actual === "boolean";
  return valuesEqual(expected, actual) || (byText === true && isPrintable && expected === textOf(actual));
}

function contentOf(object: HostObject): Value {
  if (object instanceof XmlNode) return object.source;
  return object instanceof ByteStream && object.isBuffered ? object.toPortable().state : String(object);
}

export function shown(value: Value): string {
  if (value === null) return "null";
  if (typeof value === "string") return JSON.stringify(shortened(value));
  return `${describeType(value)} ${shortened(textOf(value))}`;
}

function shortened(text: string, from = 0): string {
  return `${from > 0 ? "…" : ""}${text.slice(from, from + SHOWN_CHARACTERS)}${text.length > from + SHOWN_CHARACTERS ? "…" : ""}`;
}

function textDifference(expected: string, actual: string): string {
  const [wanted = [], found = []] = [expected, actual].map((text) => text.split("\n"));
  const lines = Math.max(wanted.length, found.length);
  if (lines > 2 && lines <= MAX_DIFF_LINES)
    return `the text differs (- expected, + actual)\n${lineDiff(wanted, found)}`;
  let first = 0;
  while (expected[first] === actual[first]) first++;
  const from = first < SHOWN_CHARACTERS ? 0 : first - SHOWN_CHARACTERS / 2;
  return `expected ${JSON.stringify(shortened(expected, from))}, but got ${JSON.stringify(shortened(actual, from))}`;
}

function lineDiff(expected: string[], actual: string[]): string {
  const edits = diff(actual, expected);
  const isShown = (position: number): boolean =>
    edits
      .slice(Math.max(0, position - CONTEXT_LINES), position + CONTEXT_LINES + 1)
      .some(([change]) => change !== 0);
  return edits
    .flatMap(([change, line], position) => {
      if (isShown(position)) return `  ${["-", " ", "+"][change + 1]} ${line.replaceAll("\r", "\\r")}`;
      return position > 0 && isShown(position - 1) ? "    …" : [];
    })
    .join("\n");
}
