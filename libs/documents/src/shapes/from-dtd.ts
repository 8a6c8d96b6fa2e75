import { declaredPrefix } from "../tree/nodes.ts";
import { type AttributeDeclaration, childCounts, type Dtd, PCDATA } from "../xml/dtd.ts";
import { bodyMember, type Member, type Structure } from "./structure.ts";

/** The elements that no other holds. Failing any, the first. */
export function rootsOfDtd({ elements }: Dtd): string[] {
  const held = new Set(
    [...elements].flatMap(([name, model]) =>
      [...childCounts(model).keys()].filter((child) => child !== name),
    ),
  );
  const roots = [...elements.keys()].filter((name) => !held.has(name));
  return roots.length > 0 ? roots : [...elements.keys()].slice(0, 1);
}

export function memberFromDtd(dtd: Dtd, root: string): Member {
  const structures = new Map<string, Structure>();
  const memberFor = (name: string): Member => {
    const model = dtd.elements.get(name) ?? "EMPTY";
    const children = [...childCounts(model)].filter(([child]) => child !== PCDATA);
    const attributes = [...(dtd.attributes.get(name) ?? [])].filter(
      ([key]) => declaredPrefix(key) === undefined,
    );
    if (model !== "ANY" && children.length + attributes.length === 0)
      return { name, type: "string", dimension: 0 };

    const structure = structures.get(name) ?? { name, members: [] };
    if (!structures.has(name)) {
      structures.set(name, structure);
      structure.members.push(
        ...attributes.map(attributeMember),
        ...(model === "ANY" || childCounts(model).has(PCDATA) ? [bodyMember] : []),
        ...children.map(
          ([child, { optional, repeats }]): Member => ({
            ...memberFor(child),
            optional,
            dimension: repeats ? 1 : 0,
          }),
        ),
      );
    }
    return { name, type: "record", dimension: 0, structure };
  };
  return memberFor(root);
}

function attributeMember([name, { type, required }]: [string, AttributeDeclaration]): Member {
  const constraints = typeof type === "string" ? undefined : { enumeration: type };
  return { name: `@${name}`, type: "string", dimension: 0, optional: !required, constraints };
}
