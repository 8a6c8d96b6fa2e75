/** How often a part of a content model may occur. */
export type Occurrence = "" | "?" | "*" | "+";

/** `#PCDATA` is a particle with that name. */
export type Particle = { readonly occurs: Occurrence } & (
  | { readonly name: string }
  | { readonly group: "sequence" | "choice"; readonly parts: readonly Particle[] }
);

export type ContentModel = "EMPTY" | "ANY" | Particle;

export interface AttributeDeclaration {
  /** `CDATA`, `ID` and the like, or the values that are allowed. */
  readonly type: string | readonly string[];
  readonly required: boolean;
  readonly defaultValue?: string;
}

export interface Entity {
  /** Undefined for an external entity. */
  readonly text: string | undefined;
}

/** The declarations of a document type. Documents are not validated against them. */
export class Dtd {
  readonly elements = new Map<string, ContentModel>();
  /** By element, then by attribute. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  readonly entities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  /** References to external parameter entities, whose declarations are therefore missing. */
  readonly unread: string[] = [];
}

export const PCDATA = "#PCDATA";

export interface ChildCount {
  readonly optional: boolean;
  readonly repeats: boolean;
}

/** The names that a content model allows, in order, and how often each may occur. */
export function childCounts(model: ContentModel): Map<string, ChildCount> {
  if (typeof model === "string") return new Map();
  const counts =
    "name" in model
      ? new Map([[model.name, { optional: false, repeats: false }]])
      : combine(model.group, model.parts.map(childCounts));
  for (const [name, { optional, repeats }] of counts) {
    counts.set(name, {
      optional: optional || /[?*]/.test(model.occurs),
      repeats: repeats || /[+*]/.test(model.occurs),
    });
  }
  return counts;
}

function combine(group: "sequence" | "choice", parts: Map<string, ChildCount>[]): Map<string, ChildCount> {
  const mentions = Map.groupBy(
    parts.flatMap((part) => [...part]),
    ([name]) => name,
  );
  const counts = new Map<string, ChildCount>();
  for (const [name, entries] of mentions) {
    const required = entries.filter(([, count]) => !count.optional).length;
    counts.set(name, {
      optional: group === "choice" ? required < parts.length : required === 0,
      repeats: entries.some(([, count]) => count.repeats) || (group === "sequence" && entries.length > 1),
    });
  }
  return counts;
}

/** The elements that may occur more than once inside some parent. */
export function repeatingElements(dtd: Dtd): string[] {
  const counts = [...dtd.elements.values()].flatMap((model) => [...childCounts(model)]);
  return [
    ...new Set(counts.filter(([name, { repeats }]) => repeats && name !== PCDATA).map(([name]) => name)),
  ];
}
