import type { Field, Shape } from "@millrace/flow";
import { BODY } from "../convert/layout.ts";

/** The fields of one kind of element. Structures may be shared, and may hold themselves. */
export interface Structure {
  /** Names the record, should this need one of its own. */
  readonly name: string;
  readonly members: Member[];
}

export type Member = Omit<Field, "fields" | "reference"> & { readonly structure?: Structure };

/** The named record first. Then one beside it for each structure that is used in several places, or in itself. */
export function recordsFor(name: string, top: Structure): Map<string, Shape> {
  const uses = new Map<Structure, number>([[top, 1]]);
  for (const { members } of uses.keys()) {
    for (const { structure } of members) if (structure) uses.set(structure, (uses.get(structure) ?? 0) + 1);
  }

  const names = new Map<Structure, string>([[top, name]]);
  // In lower case, since each becomes a file.
  const taken = new Set([name.toLowerCase()]);
  for (const [structure, count] of uses) {
    if (count === 1) continue;
    const stem = `${name}_${structure.name.replace(/^.*:/, "").replace(/\W/g, "_")}`;
    let free = stem;
    for (let suffix = 2; taken.has(free.toLowerCase()); suffix++) free = `${stem}${suffix}`;
    taken.add(free.toLowerCase());
    names.set(structure, free);
  }

  const fieldsOf = ({ members }: Structure): Field[] =>
    members.map(({ structure, ...field }) => {
      if (!structure) return field;
      const reference = names.get(structure);
      return reference ? { ...field, reference } : { ...field, fields: fieldsOf(structure) };
    });
  return new Map([...names].map(([structure, recordName]) => [recordName, { fields: fieldsOf(structure) }]));
}

export const bodyMember: Member = { name: BODY, type: "string", dimension: 0, optional: true };
