import { DataRecord, List, type Value, valuesEqual } from "@millrace/values";
import type { Node } from "./model/node.ts";

/** These say where a node is written, and not what it is. */
const PLACE_KEYS = new Set(["at", "file"]);

/** The first property in which two nodes differ, as `steps/2/label`. Undefined if they are the same but for positions. */
export function nodeDifference(a: Node, b: Node): string | undefined {
  return difference(a, b)?.join("/");
}

function difference(a: unknown, b: unknown): string[] | undefined {
  if (a instanceof DataRecord || a instanceof List || a instanceof Date || a instanceof Uint8Array) {
    return valuesEqual(a, b as Value) ? undefined : [];
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null)
    return a === b ? undefined : [];
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const inside = PLACE_KEYS.has(key) ? undefined : difference(Reflect.get(a, key), Reflect.get(b, key));
    if (inside) return [key, ...inside];
  }
  return undefined;
}
