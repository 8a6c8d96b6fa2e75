import type { MaybePromise } from "@millrace/core";
import { type ServiceFigures, type Tracer, tracedPort } from "@millrace/platform";
import type { Role } from "./roles.ts";

/** What any process can be asked about itself, whichever services it runs. */
export interface Process {
  /** Catches up with the registry. */
  refresh(): Promise<void>;
  serviceFigures(): Promise<ServiceFigures[]>;
  metricsText(): Promise<string>;
}

/** How the services reach each other. This is all that differs between one process and six. */
export interface Wiring extends AsyncDisposable {
  runs(role: Role): boolean;
  /** The port of a service. `start` is called only if the service runs in this process. */
  join<Port extends object>(role: Role, start: () => MaybePromise<Port>): Promise<Port>;
  /** This process and those that it calls, as one. */
  everywhere(here: Process): Process;
  /** Takes calls from other processes, once everything has joined. Disposing drains them. */
  open(here: Process, packagesStarted?: Promise<void>): Promise<AsyncDisposable | undefined>;
}

export function directWiring(tracer: Tracer): Wiring {
  return {
    runs: () => true,
    join: async (role, start) => tracedPort(role, await start(), tracer),
    everywhere: (here) => here,
    open: async () => undefined,
    [Symbol.asyncDispose]: async () => {},
  };
}
