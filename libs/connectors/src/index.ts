import type { DefinedService } from "@millrace/flow";

/** The built-ins that run in the worker. Importing them loads no driver. */
export const connectors: readonly DefinedService[] = [];
