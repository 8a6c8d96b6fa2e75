import { type HostObject, textOf, type Value } from "@millrace/values";

const open = new Set<HostObject>();

/** The text of a container's content, which may hold the container itself. */
export function describeOnce(container: HostObject, content: Value): string {
  if (open.has(container)) return "(itself)";
  open.add(container);
  try {
    return textOf(content);
  } finally {
    open.delete(container);
  }
}
