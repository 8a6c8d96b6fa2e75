import { writeFileSync } from "node:fs";
import { yamlSchemas } from "../libs/packages/src/index.ts";

for (const [name, schema] of Object.entries(yamlSchemas())) {
  const file = new URL(`../libs/packages/schema/generated/${name}`, import.meta.url);
  writeFileSync(file, `${JSON.stringify(schema, undefined, 2)}\n`);
}
