import type { Node } from "@millrace/packages";
import type { Definition } from "./api.ts";
import { fromJsonValue, toJsonValue } from "./json-value.ts";

const PARTS = [
  "comment",
  "signature",
  "specification",
  "settings",
  "dialect",
  "shape",
  "publishable",
] as const;

export function definitionOf(node: Node): Definition {
  const parts = Object.fromEntries(PARTS.map((part) => [part, Reflect.get(node, part)]));
  const steps = node.kind === "flow" ? withConstants(node.steps, toJsonValue) : undefined;
  return { ...parts, kind: node.kind, steps } as Definition;
}

/** The node with these parts in place of its own. */
export function nodeWith(node: Node, definition: Definition): Node {
  const parts = Object.fromEntries(PARTS.map((part) => [part, definition[part]]));
  const steps = definition.steps && withConstants(definition.steps, fromJsonValue);
  return { ...node, ...parts, ...(steps && { steps }) } as Node;
}

const NESTING_KEYS = ["steps", "entries", "input", "output"];

/** Steps or entries, with every constant in them converted. */
function withConstants(items: readonly object[], convert: (value: never) => unknown): object[] {
  return items.map((item) => {
    const copy: Record<string, unknown> = { ...item };
    if (copy.kind === "set") copy.value = convert(copy.value as never);
    for (const key of NESTING_KEYS) {
      const inner = copy[key];
      if (Array.isArray(inner)) copy[key] = withConstants(inner, convert);
    }
    return copy;
  });
}
