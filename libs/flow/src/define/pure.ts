import type { Service } from "../runtime/service.ts";
import type { DefinedService } from "./define-service.ts";
import type { Parameters } from "./field.ts";

export interface PureFunction {
  readonly input: Parameters;
  readonly output: Parameters;
  readonly run: (input: never) => unknown;
}

/** By `run`, so that a wrapper which checks, caches or sends a call is not taken for the service itself. */
const functions = new WeakMap<Service["run"], PureFunction>();

/**
 * Promises that these services neither wait nor have an effect, so a flow may run one and throw its result
 * away. Those that ask for their caller or the pipeline are left as they are.
 */
export function declarePure(services: readonly DefinedService[]): readonly DefinedService[] {
  for (const { run, spec } of services) {
    const definition = spec as typeof spec & PureFunction;
    if (definition.run.length <= 1) functions.set(run, definition);
  }
  return services;
}

export function pureFunctionOf(service: Service | undefined): PureFunction | undefined {
  return service && functions.get(service.run);
}
