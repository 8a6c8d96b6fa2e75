import type { DefinedService } from "@millrace/flow";
import { flowServices } from "./flow/index.ts";
import { mathServices } from "./math/index.ts";
import { stringServices } from "./string/index.ts";
import { xmlServices } from "./xml/index.ts";

/** The built-ins that run in the engine. Those that touch the outside are in `@millrace/connectors`. */
export const builtins: readonly DefinedService[] = [
  ...flowServices,
  ...mathServices,
  ...stringServices,
  ...xmlServices,
];
