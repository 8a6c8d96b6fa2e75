import { cClient } from "./c.ts";
import { javaClient } from "./java.ts";
import type { Operation } from "./operation.ts";
import { typescriptClient } from "./typescript.ts";
import { vbaClient } from "./vba.ts";

export { type DescribedService, type Operation, operationOf } from "./operation.ts";

/** Each gives the text of its files by their names. */
export const clientGenerators = {
  typescript: typescriptClient,
  java: javaClient,
  c: cClient,
  vba: vbaClient,
} satisfies Record<string, (operation: Operation) => Record<string, string>>;
