import type { Abilities } from "@millrace/check";
import type {
  AccessControl,
  Engine,
  Jobs,
  LiveCatalog,
  Registry,
  Renderer,
  ServedFolders,
  Workbench,
} from "@millrace/contracts";
import type { Log, MaybePromise } from "@millrace/core";
import type { ServiceFigures, Telemetry } from "@millrace/platform";
import type { Exchange } from "./exchange.ts";
import type { Logins } from "./logins.ts";

export interface Route {
  /** The whole path or, if it ends in a slash, the start of one. */
  readonly path: string;
  /** A probe is answered whatever the load, and is neither counted nor traced. */
  readonly isProbe?: boolean;
  /** For routes that a path alone does not pick out. */
  matches?(exchange: Exchange): boolean;
  /** Sends the reply, or throws a ProblemError that becomes one. */
  handle(exchange: Exchange): MaybePromise<void>;
}

export interface GatewayParts {
  readonly engine: Engine & Workbench;
  readonly jobs: Jobs;
  readonly renderer: Renderer;
  readonly catalog: LiveCatalog;
  readonly access: AccessControl;
  readonly registry: Registry;
  /** Brings the catalog and the access rules up to date with the registry. */
  refresh(): Promise<void>;
  /** Signs session cookies. Every replica must have the same. */
  readonly sessionKey: () => Uint8Array;
  /** Calls, errors and latency of each service, over all engines. */
  serviceFigures(): Promise<ServiceFigures[]>;
  /** For the Studio: where it saves, and what it checks a flow against. */
  readonly folders: ServedFolders;
  abilities(): Promise<Abilities>;
  metricsText(): Promise<string>;
  /** Another process of the same server has the other listeners. */
  readonly isHttpOnly?: boolean;
  readonly telemetry: Telemetry;
  readonly log: Log;
}

export interface RouteContext extends GatewayParts {
  readonly logins: Logins;
}

export function findRoute(routes: readonly Route[], exchange: Exchange): Route | undefined {
  return routes.find((route) => {
    const fits = route.path.endsWith("/")
      ? exchange.path.startsWith(route.path)
      : exchange.path === route.path;
    return fits && (route.matches?.(exchange) ?? true);
  });
}
