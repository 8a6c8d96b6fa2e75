import type { MapEntry, Shape, Signature, Step } from "@millrace/flow";
import type { Node } from "@millrace/packages";

export interface Reference {
  readonly name: string;
  readonly how:
    | "invokes it"
    | "transforms with it"
    | "takes its signature"
    | "has a field of it"
    | "names it";
  readonly step?: string;
}

type Rename = (reference: Reference) => string;

/** Every name that a node refers to, in disabled steps too. */
export function referencesOf(node: Node): Reference[] {
  const found: Reference[] = [];
  renameReferences(node, (reference) => {
    found.push(reference);
    return reference.name;
  });
  return found;
}

export function recordsNamedBy(shapes: readonly Shape[]): string[] {
  return shapes.flatMap(({ reference, fields = [] }) => reference ?? recordsNamedBy(fields));
}

/** The node with each name that it refers to replaced. */
export function renameReferences(node: Node, rename: Rename): Node {
  if (node.kind === "record") return { ...node, shape: inShape(node.shape, rename) };
  if (!("signature" in node)) return node;
  const signature: Signature = {
    input: inShape(node.signature.input, rename),
    output: inShape(node.signature.output, rename),
  };
  if (node.kind === "specification") return { ...node, signature };
  const specification =
    node.specification && rename({ name: node.specification, how: "takes its signature" });
  const service = { ...node, signature, specification };
  return service.kind === "flow" ? { ...service, steps: inSteps(service.steps, "", rename) } : service;
}

function inShape<T extends Shape>(shape: T, rename: Rename): T {
  const { reference, fields } = shape;
  if (reference !== undefined)
    return { ...shape, reference: rename({ name: reference, how: "has a field of it" }) };
  return fields ? { ...shape, fields: fields.map((field) => inShape(field, rename)) } : shape;
}

function inSteps(steps: readonly Step[], parent: string, rename: Rename): Step[] {
  return steps.map((step, position) => {
    const id = `${parent}/${position}`;
    if ("steps" in step) return { ...step, steps: inSteps(step.steps, id, rename) };
    return inMaps(step, (reference) => rename({ ...reference, step: id }));
  });
}

/** A constant such as `documentTypeName` names a node too. */
const NODE_NAME = /^[\w.-]+:[\w-]+$/;

function inMaps<T extends Step | MapEntry>(owner: T, rename: Rename): T {
  const inEach = (entries: readonly MapEntry[]): MapEntry[] => entries.map((entry) => inMaps(entry, rename));
  if (owner.kind === "invoke" || owner.kind === "transform") {
    const how = owner.kind === "invoke" ? "invokes it" : "transforms with it";
    const service = rename({ name: owner.service, how });
    return { ...owner, service, input: inEach(owner.input), output: inEach(owner.output) };
  }
  if (owner.kind === "set" && typeof owner.value === "string" && NODE_NAME.test(owner.value))
    return { ...owner, value: rename({ name: owner.value, how: "names it" }) };
  return "entries" in owner ? { ...owner, entries: inEach(owner.entries) } : owner;
}
