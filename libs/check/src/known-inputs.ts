import type { MapEntry, Path, SetEntry } from "@millrace/flow";
import { DataRecord, List, type Value } from "@millrace/values";

/** What the text of a flow says about a variable. */
export type Origin =
  | { readonly kind: "constant"; readonly value: Value }
  /** Text with `%variables%` from the pipeline in it. */
  | { readonly kind: "template"; readonly text: string }
  | { readonly kind: "computed" };

/** By path, as `auth/type`. A record constant is known by its fields. */
export type KnownInputs = ReadonlyMap<string, Origin>;

export const NOTHING_KNOWN: KnownInputs = new Map();

const COMPUTED: Origin = { kind: "computed" };

const keyOf = ({ segments }: Path): string => segments.map(({ name }) => name).join("/");

/** What is known after a map has run. */
export function afterMap(before: KnownInputs, entries: readonly MapEntry[]): KnownInputs {
  const known = new Map(before);
  const forget = (key: string): void => {
    for (const other of known.keys()) if (other === key || other.startsWith(`${key}/`)) known.delete(other);
  };
  const learn = (key: string, origin: Origin): void => {
    forget(key);
    known.set(key, origin);
  };
  for (const entry of entries) {
    if (entry.disabled) continue;
    if (entry.kind === "drop") forget(keyOf(entry.path));
    else if (entry.kind === "transform") {
      for (const inner of entry.output) if ("to" in inner) learn(keyOf(inner.to), COMPUTED);
    } else if (entry.kind === "set") {
      forget(keyOf(entry.to));
      for (const [key, origin] of originsOf(entry, keyOf(entry.to), entry.value)) known.set(key, origin);
    } else {
      const copied = entry.kind === "link" && !entry.condition ? before.get(keyOf(entry.from)) : undefined;
      learn(keyOf(entry.to), copied ?? COMPUTED);
    }
  }
  return known;
}

function originsOf(entry: SetEntry, key: string, value: Value): [string, Origin][] {
  if (value instanceof DataRecord)
    return [...value].flatMap(([name, item]) => originsOf(entry, `${key}/${name}`, item));
  const isElement = entry.to.segments.some(({ indexes }) => indexes?.length);
  const substitutes = entry.variables || entry.globals;
  if (isElement || (substitutes && value instanceof List)) return [[key, COMPUTED]];
  if (!substitutes || typeof value !== "string" || !hasPlaceholder(value))
    return [[key, { kind: "constant", value }]];
  return [[key, entry.variables ? { kind: "template", text: value } : COMPUTED]];
}

export function hasPlaceholder(text: string): boolean {
  return /%[^%\s"'<>]+%/.test(text);
}

export function constantText(inputs: KnownInputs, key: string): string | undefined {
  const origin = inputs.get(key);
  return origin?.kind === "constant" && typeof origin.value === "string" ? origin.value : undefined;
}
