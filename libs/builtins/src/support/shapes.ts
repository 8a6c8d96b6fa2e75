import { type Frame, resolveShape, type Shape, type ShapeLookup, serviceError } from "@millrace/flow";

export function shapeLookup({ execution }: Frame): ShapeLookup {
  return (name) => execution.environment.namespace.record(name);
}

/** The shape that holds the fields, at the end of any references. */
export function requireShape(shape: Shape, lookUp: ShapeLookup): Shape {
  const resolved = resolveShape(shape, lookUp);
  if (resolved) return resolved;
  throw serviceError(`the record definition ${shape.reference} does not exist`);
}
