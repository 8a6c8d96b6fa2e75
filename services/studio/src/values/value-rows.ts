import type { JsonValue } from "@millrace/authoring/api";
import type { Segment } from "@millrace/flow/model";
import type { Row } from "../ui/rows.tsx";
import { isList, isRecord, type Member, membersOf } from "./json-values.ts";

export interface ValueRow extends Row, Member {
  /** `inside` is a record or a list in which something changed. */
  readonly change?: "added" | "changed" | "removed" | "inside";
  readonly previous?: JsonValue;
}

/** Up to this many members, something that has not changed is shown open near the top. */
const FEW = 12;

const hasMembers = (value: JsonValue | undefined): boolean => isRecord(value) || isList(value);

function changeOf(value: JsonValue, previous: JsonValue | undefined): ValueRow["change"] {
  if (previous === undefined) return "added";
  if (JSON.stringify(value) === JSON.stringify(previous)) return undefined;
  return hasMembers(value) && isList(value) === isList(previous) && hasMembers(previous)
    ? "inside"
    : "changed";
}

/** A pipeline as rows, marked where it differs from the one `before`. The way to each change is open. */
export function valueRows(
  pipeline: JsonValue,
  before: JsonValue | undefined,
  toggled: readonly string[],
): ValueRow[] {
  const rows: ValueRow[] = [];
  const add = (
    value: JsonValue,
    earlier: JsonValue | undefined,
    parent: { key: string; depth: number; path: readonly Segment[] },
  ): void => {
    const [members, previous] = [membersOf(value, parent.path), membersOf(earlier, parent.path)];
    for (const [name, member] of members) {
      const was = previous.get(name)?.value;
      const change = earlier === undefined ? undefined : changeOf(member.value, was);
      const place = { key: `${parent.key}/${name}`, depth: parent.depth + 1, path: member.path };
      const size = isRecord(member.value)
        ? member.value.record.length
        : isList(member.value)
          ? member.value.list.length
          : 0;
      const opensItself = change === "inside" || (size <= FEW && place.depth < (change || !before ? 3 : 1));
      const isOpen = size > 0 ? opensItself !== toggled.includes(place.key) : undefined;
      rows.push({ ...member, ...place, change, previous: was, isOpen });
      if (isOpen) add(member.value, change === "inside" ? was : undefined, place);
    }
    for (const [name, member] of previous)
      if (!members.has(name))
        rows.push({ ...member, key: `${parent.key}/${name}`, depth: parent.depth + 1, change: "removed" });
  };
  add(pipeline, before, { key: "", depth: -1, path: [] });
  return rows;
}
