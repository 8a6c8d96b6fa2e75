import type { JsonEntry } from "@millrace/authoring/api";
import { type Dimension, type Path, parsePath } from "@millrace/flow/model";
import { type Entries, keyOf } from "./mappings.ts";
import type { Variables } from "./variables.ts";

/** The path of the variable at the end of a chain. Only a target has to say which records on the way are lists. */
export function pathTo(chain: Variables, { isTyped = false, isTarget = false } = {}): Path {
  const segments = chain.map(({ name, dimension }, position) => {
    const isDeclared = position === chain.length - 1 ? isTyped : dimension > 0 && (isTyped || isTarget);
    return isDeclared ? { name, dimension } : { name };
  });
  return isTyped ? { segments, type: chain.at(-1)?.type } : { segments };
}

/** A link needs types where the copy rules depend on them: between a list and a single value, or through a list. */
export function linkBetween(source: Variables, target: Variables, alwaysTyped: boolean): JsonEntry {
  const isThroughList = [source, target].some((chain) =>
    chain.slice(0, -1).some(({ dimension }) => dimension > 0),
  );
  const isTyped = alwaysTyped || isThroughList || source.at(-1)?.dimension !== target.at(-1)?.dimension;
  return { kind: "link", from: pathTo(source, { isTyped }), to: pathTo(target, { isTyped, isTarget: true }) };
}

/** Why two variables cannot be linked, if they cannot. */
export function whyNotLinkable(source: Variables, target: Variables): string | undefined {
  const [from, to] = [source.at(-1), target.at(-1)];
  const isOpen = [from, to].some((variable) => variable?.type === "object" || variable?.isImplied);
  return isOpen || from?.type === to?.type ? undefined : `A ${from?.type} cannot be linked to a ${to?.type}`;
}

/** A new link or value takes the place of what wrote the target before, unless that had a condition or an index. */
export function withWriter(entries: Entries, writer: JsonEntry & { to: Path }): Entries {
  const isReplaced = (entry: JsonEntry): boolean =>
    (entry.kind === "set" || (entry.kind === "link" && !entry.condition)) &&
    keyOf(entry.to.segments) === keyOf(writer.to.segments) &&
    entry.to.segments.every(({ indexes }) => !indexes);
  const at = entries.findIndex(isReplaced);
  const firstDrop = entries.findIndex(({ kind }) => kind === "drop");
  return at >= 0
    ? entries.with(at, writer)
    : entries.toSpliced(firstDrop < 0 ? entries.length : firstDrop, 0, writer);
}

export function withDropToggled(entries: Entries, chain: Variables): Entries {
  const others = entries.filter(
    (entry) => entry.kind !== "drop" || keyOf(entry.path.segments) !== keyOf(chain),
  );
  return others.length < entries.length ? others : [...entries, { kind: "drop", path: pathTo(chain) }];
}

/** A path as the user has retyped it, as with an index. It keeps the types of the names that stayed. */
export function retypedPath(old: Path, text: string): Path {
  const { segments } = parsePath(text);
  const typed = segments.map((segment, position) => {
    const former =
      position === segments.length - 1
        ? old.segments.at(-1)
        : old.segments.find(({ name }) => name === segment.name);
    const dimension = former?.dimension;
    return dimension === undefined
      ? segment
      : {
          ...segment,
          dimension: Math.min(2, Math.max(dimension, segment.indexes?.length ?? 0)) as Dimension,
        };
  });
  return { ...old, segments: typed };
}
