import type { Namespaces } from "../tree/names.ts";
import type { XmlNode } from "../tree/nodes.ts";

/** Each step that can select several things adds one level of arrays. Null is a place where nothing was found. */
export type Found<T> = T | null | readonly Found<T>[];

export type QueryResult = Found<XmlNode | string>;

export interface Query {
  /** `node` is what `doc` and a leading `/` stand for. */
  run(node: XmlNode, namespaces?: Namespaces): QueryResult;
  /** The text that a node stands for, where a string is wanted. */
  textOf(node: XmlNode): string;
}

export function isSeveral<T>(found: Found<T>): found is readonly Found<T>[] {
  return Array.isArray(found);
}

export function mapFound<T, U>(found: Found<T>, change: (item: T) => Found<U>): Found<U> {
  if (isSeveral(found)) return found.map((item) => mapFound(item, change));
  return found === null ? null : change(found);
}

export function flatten<T>(found: Found<T>): (T | null)[] {
  return isSeveral(found) ? found.flatMap(flatten) : [found];
}
