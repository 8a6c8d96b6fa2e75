import type { DefinedService } from "@millrace/flow";

/** The built-ins that run in the engine. Those that touch the outside are in `@millrace/connectors`. */
export const builtins: readonly DefinedService[] = [];
