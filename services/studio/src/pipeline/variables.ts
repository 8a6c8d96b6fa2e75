import type { Analysis, Definition, ServiceOutline } from "@millrace/authoring/api";
import {
  emptySignature,
  type Field,
  formatPath,
  type Path,
  resolveShape,
  type Segment,
  type Shape,
  type Signature,
} from "@millrace/flow/model";

export interface Variable extends Field {
  /** A map names it, but no signature before it does. */
  readonly isImplied?: boolean;
}

export type Variables = readonly Variable[];
export type Records = ReadonlyMap<string, Shape>;

/** The signatures and records that a flow refers to. */
export interface Known {
  readonly services: ReadonlyMap<string, ServiceOutline>;
  readonly records: Records;
}

export function knownOf({ services, records }: Analysis): Known {
  return {
    services: new Map(services.map((service) => [service.name, service])),
    records: new Map(records.map(({ name, shape }) => [name, shape])),
  };
}

export function signatureOf(definition: Definition | undefined, { services }: Known): Signature {
  return services.get(definition?.specification ?? "")?.signature ?? definition?.signature ?? emptySignature;
}

export function fieldsOf(shape: Shape | undefined, records: Records): Variables {
  return (shape && resolveShape(shape, (name) => records.get(name))?.fields) ?? [];
}

export function variableAt(
  variables: Variables,
  [first, ...rest]: readonly Segment[],
  records: Records,
): Variable | undefined {
  const found = variables.find(({ name }) => name === first?.name);
  return found && rest.length > 0 ? variableAt(fieldsOf(found, records), rest, records) : found;
}

/** Changes, adds or with undefined removes one variable. The records above a new one are made. */
export function withVariable(
  variables: Variables,
  [first, ...rest]: readonly Segment[],
  records: Records,
  change: (variable: Variable | undefined) => Omit<Variable, "name"> | undefined,
): Variables {
  if (!first) return variables;
  const at = variables.findIndex(({ name }) => name === first.name);
  const found = variables[at];
  let changed: Omit<Variable, "name"> | undefined;
  if (rest.length === 0) changed = change(found);
  else {
    const before = fieldsOf(found, records);
    const fields = withVariable(before, rest, records, change);
    if (fields === before) return variables;
    const made = {
      dimension: first.dimension ?? (first.indexes ? 1 : 0),
      isImplied: fields.every(({ isImplied }) => isImplied),
    } as const;
    changed = { ...(found ?? made), type: "record", reference: undefined, fields };
  }
  if (changed === found) return variables;
  return variables.toSpliced(
    at < 0 ? variables.length : at,
    1,
    ...(changed ? [{ ...changed, name: first.name }] : []),
  );
}

/** Adds what a path names, if it is not there. */
export function withImplied(
  variables: Variables,
  { segments, type = "string" }: Path,
  records: Records,
): Variables {
  const leaf = segments.at(-1);
  return withVariable(
    variables,
    segments,
    records,
    (found) => found ?? { type, dimension: leaf?.dimension ?? (leaf?.indexes ? 1 : 0), isImplied: true },
  );
}

/** The second's variables win, but keep the first's places. With `deep`, records of one name are merged too. */
export function merged(first: Variables, second: Variables, deep?: Records): Variables {
  const byName = new Map(first.map((variable) => [variable.name, variable]));
  for (const variable of second) {
    const earlier = byName.get(variable.name);
    const isMerged =
      deep &&
      earlier?.type === "record" &&
      variable.type === "record" &&
      earlier !== variable &&
      earlier.reference === undefined;
    byName.set(
      variable.name,
      isMerged
        ? {
            ...variable,
            reference: undefined,
            fields: merged(fieldsOf(earlier, deep), fieldsOf(variable, deep), deep),
          }
        : variable,
    );
  }
  return [...byName.values()];
}

const SUGGESTED = { depth: 4, count: 500 };

/** The paths of the variables, for completion. Those nearer the top come first. */
export function pathsOf(variables: Variables, records: Records): { path: string; field: Field }[] {
  const queue = variables.map((field) => ({ segments: [{ name: field.name }], field }));
  for (const { segments, field } of queue) {
    if (segments.length >= SUGGESTED.depth || queue.length >= SUGGESTED.count) break;
    queue.push(
      ...fieldsOf(field, records).map((inner) => ({
        segments: [...segments, { name: inner.name }],
        field: inner,
      })),
    );
  }
  return queue.map(({ segments, field }) => ({ path: formatPath({ segments }), field }));
}
