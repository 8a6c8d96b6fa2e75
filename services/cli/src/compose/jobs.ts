import type { Engine, Jobs } from "@millrace/contracts";
import type { JobSettings } from "@millrace/jobs/settings";
import type { Telemetry } from "@millrace/platform";
import { openDatabase } from "@millrace/platform/postgres";
import type { Infrastructure } from "./infrastructure.ts";
import { closing, type Surroundings } from "./surroundings.ts";

export interface JobSurroundings extends Surroundings {
  readonly infrastructure: Infrastructure;
  readonly engine: Engine;
  readonly telemetry: Telemetry;
  /** Closes after the engine, whose shutdown services may still publish, or cancel their tasks. */
  readonly lasting: AsyncDisposableStack;
}

/** The jobs service on its database. */
export async function startJobs(
  settings: JobSettings,
  surroundings: JobSurroundings,
): Promise<Jobs & AsyncDisposable> {
  const { infrastructure, lasting, log } = surroundings;
  const [url, messaging, { startJobManager }] = await Promise.all([
    infrastructure.databaseUrl(),
    infrastructure.messaging(),
    import("@millrace/jobs"),
  ]);
  const database = lasting.use(openDatabase(url, { log, name: "millrace jobs" }));
  const opened = new AsyncDisposableStack();
  const { jobs } = opened.use(await startJobManager(settings, { ...surroundings, ...messaging, database }));
  return closing(opened, jobs);
}
