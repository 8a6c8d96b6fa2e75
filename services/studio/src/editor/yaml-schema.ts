/** As much of JSON Schema as the loader's own schema uses. */
export interface Schema {
  readonly $ref?: string;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly enum?: readonly unknown[];
  readonly examples?: readonly unknown[];
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

function alternativesOf(schema: Schema, root: Schema, seen = new Set<Schema>()): Schema[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  const referred = root.definitions?.[schema.$ref?.split("/").at(-1) ?? ""];
  const inner = [referred ?? [], schema.anyOf ?? [], schema.oneOf ?? [], schema.allOf ?? []].flat();
  return [schema, ...inner.flatMap((one) => alternativesOf(one, root, seen))];
}

function childOf(
  { items, properties = {}, patternProperties = {}, additionalProperties }: Schema,
  key: string,
): Schema | undefined {
  if (key === "-") return items;
  if (Object.hasOwn(properties, key)) return properties[key];
  const matching = Object.entries(patternProperties).find(([pattern]) => new RegExp(pattern).test(key));
  return matching?.[1] ?? (typeof additionalProperties === "object" ? additionalProperties : undefined);
}

/** Every schema that what stands at a path may follow. */
export function schemasAt(root: Schema, path: readonly string[]): Schema[] {
  return path.reduce(
    (schemas, key) => [
      ...new Set(
        schemas
          .flatMap((schema) => childOf(schema, key) ?? [])
          .flatMap((child) => alternativesOf(child, root)),
      ),
    ],
    alternativesOf(root, root),
  );
}

/** The keys that may join those that a mapping has, each with what it is for. */
export function keysFor(
  schemas: readonly Schema[],
  present: readonly string[],
): Map<string, string | undefined> {
  const fitting = schemas.filter(
    ({ properties }) => properties && present.every((key) => Object.hasOwn(properties, key)),
  );
  const keys = fitting
    .flatMap(({ properties = {} }) => Object.entries(properties))
    .filter(([key]) => !present.includes(key));
  return new Map(keys.toReversed().map(([key, { description }]) => [key, description]));
}

export function valuesFor(schemas: readonly Schema[]): string[] {
  const values = schemas.flatMap(
    (schema) =>
      schema.enum ?? schema.examples ?? ([schema.type].flat()[0] === "boolean" ? [true, false] : []),
  );
  return [...new Set(values.map(String))];
}
