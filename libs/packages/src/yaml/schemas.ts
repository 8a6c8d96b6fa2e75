import { nodeFile } from "./node-syntax.ts";
import { settingsFile } from "./settings-file.ts";
import type { Definitions, JsonSchema, Syntax } from "./syntax.ts";

/** The JSON Schemas of the YAML files, by file name. They come from the definitions that the loader reads by. */
export function yamlSchemas(): Record<"node.schema.json" | "package.schema.json", JsonSchema> {
  return {
    "node.schema.json": schemaOf("A Millrace flow, record, specification or other node", nodeFile),
    "package.schema.json": schemaOf("The settings of a Millrace package", settingsFile),
  };
}

export function schemaOf(title: string, syntax: Syntax<unknown>): JsonSchema {
  const definitions: Definitions = {};
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title,
    ...syntax.schema(definitions),
    definitions,
  };
}
