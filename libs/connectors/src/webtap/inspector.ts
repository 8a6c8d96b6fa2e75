import type { Inspector } from "@millrace/check";
import { tapOf } from "./definition.ts";

/** A WebTap service is ready if the services of its hooks and rules are. */
export const inspectWebtapService: Inspector = (node) => {
  const { hooks, rules } = tapOf(node);
  return { calls: [hooks, ...rules].flatMap(({ before, after }) => [before ?? [], after ?? []].flat()) };
};
