import type { AccessControl, Engine, LiveCatalog } from "@millrace/contracts";
import type { Log } from "@millrace/core";
import type { Bus, Telemetry } from "@millrace/platform";
import type { NatsBus } from "@millrace/platform/nats";
import type { Database } from "@millrace/platform/postgres";
import type { JobSettings } from "./settings.ts";
import type { Store } from "./store/store.ts";

export interface JobParts {
  readonly database: Database;
  readonly engine: Engine;
  readonly catalog: LiveCatalog;
  readonly access: AccessControl;
  readonly bus: Bus;
  /** Without it, no jobs come in by NATS. */
  readonly nats?: NatsBus;
  readonly telemetry: Telemetry;
  readonly log: Log;
}

/** What the parts of the job manager share. */
export interface JobContext extends Omit<JobParts, "database"> {
  readonly settings: JobSettings;
  readonly store: Store;
}
