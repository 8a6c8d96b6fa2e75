import { compileReader, parsePath } from "@millrace/flow";
import { DataRecord, List, type Value } from "@millrace/values";

/** One pass of a %loop%. */
export interface Pass {
  readonly index: number;
  readonly isLast: boolean;
  readonly element: Value;
  /** In a loop with -struct. */
  readonly key?: string;
}

export interface Scope {
  readonly record: DataRecord;
  readonly parent?: Scope;
  /** Of the innermost loop. */
  readonly pass?: Pass;
}

export type Lookup = (scope: Scope) => Value | undefined;

/** A variable in the current scope, in an outer one (`../x`), or in the first (`/x`). No name is the loop's element. */
export function compileLookup(name: string | undefined): Lookup {
  if (name === undefined || name === "#$key") return (scope) => scope.pass?.element;
  const { scopeOf, path } = splitScope(name);
  if (path === "$key") return (scope) => scopeOf(scope).pass?.key;
  if (path === "$index") return (scope) => scopeOf(scope).pass?.index.toString();
  if (path === "") return (scope) => scopeOf(scope).record;

  const read = compileReader(parsePath(path));
  const readAt = (index: number): typeof read =>
    compileReader(parsePath(path.replaceAll("[$index]", `[${index}]`)));
  const usesIndex = path.includes("[$index]");
  return (scope) => {
    const from = scopeOf(scope);
    const reader = usesIndex ? readAt(scope.pass?.index ?? 0) : read;
    const found = reader(from.record);
    // A loop over a record's keys also sees into the entry that it is on.
    const entry = from.pass?.key === undefined ? undefined : from.pass.element;
    return found === undefined && entry instanceof DataRecord ? reader(entry) : found;
  };
}

export function splitScope(name: string): { scopeOf(scope: Scope): Scope; path: string } {
  const [, root, ups = "", path = ""] = /^(\/)?((?:\.\.(?:\/|$))*)(.*)$/s.exec(name) ?? [];
  const levels = root ? Number.POSITIVE_INFINITY : Math.ceil(ups.length / 3);
  const scopeOf = (scope: Scope): Scope => {
    let outer = scope;
    for (let level = 0; level < levels && outer.parent; level++) outer = outer.parent;
    return outer;
  };
  return { scopeOf, path };
}

/** The scope of each pass over a list, or with `byKey` over a record's entries. A lone value makes one pass. */
export function passesOver(value: Value | undefined, byKey: boolean, parent: Scope): Scope[] {
  if (value === undefined || value === null) return [];
  if (byKey && value instanceof DataRecord) {
    return [...value].map(([key, element], index) => ({
      record: value,
      parent,
      pass: { index, isLast: index === value.size - 1, element, key },
    }));
  }
  const elements = value instanceof List ? value.items : [value];
  return elements.map((element, index) => ({
    record: element instanceof DataRecord ? element : parent.record,
    parent,
    pass: { index, isLast: index === elements.length - 1, element },
  }));
}
