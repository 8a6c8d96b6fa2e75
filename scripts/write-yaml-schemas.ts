import { writeFileSync } from "node:fs";
import { yamlSchemas } from "../libs/packages/src/index.ts";
import { testSchema } from "../libs/suites/src/index.ts";

for (const [name, schema] of Object.entries({ ...yamlSchemas(), "test.schema.json": testSchema() })) {
  const file = new URL(`../libs/packages/schema/generated/${name}`, import.meta.url);
  writeFileSync(file, `${JSON.stringify(schema, undefined, 2)}\n`);
}
