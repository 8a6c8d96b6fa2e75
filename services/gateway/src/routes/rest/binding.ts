import type { Binding, BoundParameter } from "@millrace/contracts";
import { type Field, resolveShape, type Shape } from "@millrace/flow";
import type { Catalog, RestRoute } from "@millrace/packages";

export function fieldsIn(shape: Shape | undefined, catalog: Catalog): readonly Field[] {
  return (shape && resolveShape(shape, (name) => catalog.record(name))?.fields) ?? [];
}

/** Where the parts of a request go in the pipeline of a route's service. */
export function bindingOf(route: RestRoute, input: Shape, catalog: Catalog): Binding {
  const inputs = fieldsIn(input, catalog);
  const inside = (fields: readonly Field[], name: string | undefined): Field | undefined =>
    fields.find((field) => field.name === name);
  const parameters = route.groupsParameters
    ? fieldsIn(inside(inputs, "params"), catalog).flatMap((group) =>
        fieldsIn(group, catalog).map((field) => parameterOf(field, ["params", group.name])),
      )
    : inputs.filter(needsConversion).map((field) => parameterOf(field, []));

  // A descriptor makes up a name for the body when several inputs share it.
  const [name] = route.body ?? [];
  const holder = inside(inputs, name);
  if (!route.body || (!holder && inputs.length > 0)) return { parameters };
  return { parameters, body: { path: route.body, mayBeWrapped: !inside(fieldsIn(holder, catalog), name) } };
}

function needsConversion({ type, dimension, javaClass }: Field): boolean {
  return type !== "record" && (dimension === 1 || javaClass !== undefined);
}

function parameterOf({ name, dimension, javaClass }: Field, parent: readonly string[]): BoundParameter {
  return { name, path: [...parent, name], isList: dimension === 1, javaClass };
}
