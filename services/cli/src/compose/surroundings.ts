import type { AccessControl, Configuration, LiveCatalog } from "@millrace/contracts";
import type { Log } from "@millrace/core";
import type { Capabilities } from "@millrace/flow";
import type { Telemetry } from "@millrace/platform";

/** What every service is given, whichever way it is deployed. */
export interface Surroundings {
  readonly catalog: LiveCatalog;
  readonly access: AccessControl;
  readonly configuration: Configuration;
  /** What built-ins may need from the server around them. */
  readonly capabilities?: Capabilities;
  readonly log: Log;
  readonly telemetry?: Telemetry;
}

/** Gives a result the job of closing what was opened for it. */
export function closing<T extends object>(opened: AsyncDisposableStack, result: T): T & AsyncDisposable {
  return { ...result, [Symbol.asyncDispose]: () => opened.disposeAsync() };
}
