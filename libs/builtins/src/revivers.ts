import { documentRevivers } from "@millrace/documents";
import type { DataRecord, List, Reviver, Revivers } from "@millrace/values";
import { Hashtable } from "./hashtable/index.ts";
import { Vector } from "./list/vector.ts";

/** Rebuilds XML nodes and every object that a built-in makes, after they have crossed a wire or been stored. */
export const builtinRevivers: Revivers = new Map<string, Reviver>([
  ...documentRevivers,
  [Vector.tag, (state) => new Vector((state as List).items)],
  [Hashtable.tag, (state) => new Hashtable(state as DataRecord)],
]);
