import type { Abilities } from "@millrace/check";
import {
  type Engine,
  engineCapability,
  type Jobs,
  jobsCapability,
  type Registry,
  type Renderer,
  rendererCapability,
  serverCapability,
  storageCapability,
  type Workbench,
  type Worker,
} from "@millrace/contracts";
import { filteredLog, type Log } from "@millrace/core";
import type { FlowEngine } from "@millrace/engine";
import { Capabilities } from "@millrace/flow";
import { gatewaySettings, startGateway } from "@millrace/gateway";
import { jobSettings } from "@millrace/jobs/settings";
import {
  formatAddress,
  logSettings,
  type SettingsOf,
  setting,
  startTelemetry,
  type Telemetry,
  telemetrySettings,
} from "@millrace/platform";
import { TemplateRenderer } from "@millrace/renderer";
import { withEmbeddedDatabases } from "./embedded-databases.ts";
import { flowServiceSettings, startEngine } from "./flow-services.ts";
import { type Introduction, introduction } from "./further-processes.ts";
import { infrastructureOf, infrastructureSettings } from "./infrastructure.ts";
import { startJobs } from "./jobs.ts";
import { openRegistry, openReplica, registrySettings, replicaSettings } from "./registry.ts";
import { roleSettings } from "./roles.ts";
import { closing } from "./surroundings.ts";
import { WatchedPackages } from "./watch-packages.ts";
import { directWiring, type Process, type Wiring } from "./wiring.ts";
import { startWorker } from "./worker.ts";

export const serverSettings = {
  packages: setting.list("Folder with packages, at any depth", "dir"),
  ...infrastructureSettings,
  ...gatewaySettings,
  ...registrySettings,
  ...replicaSettings,
  ...flowServiceSettings,
  ...jobSettings,
  ...logSettings,
  ...telemetrySettings,
  ...roleSettings,
};

export type ServerSettings = SettingsOf<typeof serverSettings>;

export interface Server extends AsyncDisposable {
  readonly url: string;
}

/**
 * The one composition, for one process and for six: the wiring starts the services that run here and dials
 * the others. They close in reverse order, also when a later one fails to start or the signal ends the wait.
 */
export async function startServer(settings: ServerSettings, log: Log, signal?: AbortSignal): Promise<Server> {
  await using opened = new AsyncDisposableStack();
  const further = introduction();
  const serviceName = settings.role ? `millrace-${settings.role}` : "millrace";
  const telemetry = opened.use(await startTelemetry({ serviceName, settings, variables: process.env, log }));
  const wiring = opened.use(await wiringFor(settings, further, telemetry, log));
  const infrastructure = opened.use(
    infrastructureOf(further ? { ...settings, natsUrl: "none" } : settings, log, signal),
  );
  const folders = opened.use(new WatchedPackages(settings.packages, log));

  const registry = await wiring.join<Registry>("registry", async () =>
    opened.use(await openRegistry(settings, { infrastructure, folders, log })),
  );
  const variables = further
    ? process.env
    : await withEmbeddedDatabases(process.env, settings, { infrastructure, log });
  const replica = opened.use(
    await openReplica(settings, registry, { infrastructure, folders, log, variables, signal }),
  );
  const { catalog, access, configuration, sessionKey } = replica;
  const capabilities = new Capabilities();
  const surroundings = {
    catalog,
    access,
    configuration,
    capabilities,
    telemetry,
    log: filteredLog(log, (text) => configuration.conceal(text)),
  };

  const lasting = opened.use(new AsyncDisposableStack());
  const worker = await wiring.join<Worker>("worker", async () =>
    opened.use(await startWorker(settings, surroundings)),
  );
  let ownEngine: FlowEngine | undefined;
  const engine = await wiring.join<Engine & Workbench>("engine", async () => {
    ownEngine = opened.use(await startEngine(settings, surroundings, worker));
    return ownEngine;
  });
  const renderer = await wiring.join<Renderer>(
    "renderer",
    () => new TemplateRenderer(settings, { ...surroundings, engine }),
  );
  const jobs = await wiring.join<Jobs>("jobs", async () =>
    opened.use(await startJobs(settings, { ...surroundings, infrastructure, engine, lasting })),
  );
  capabilities
    .provide(engineCapability, engine)
    .provide(rendererCapability, renderer)
    .provide(jobsCapability, jobs)
    .provide(storageCapability, jobs)
    .provide(serverCapability, { port: settings.port, registry, refresh: replica.refresh });

  const packagesStarted = further ? undefined : ownEngine?.startPackages();
  const here: Process = {
    refresh: replica.refresh,
    serviceFigures: async () => ownEngine?.meters.figures() ?? [],
    metricsText: async () => telemetry.metrics.text(),
  };
  opened.use(await wiring.open(here, packagesStarted));
  const ports = {
    engine,
    renderer,
    jobs,
    registry,
    ...wiring.everywhere(here),
    isHttpOnly: further !== undefined,
  };
  const gateway = wiring.runs("gateway")
    ? opened.use(await startGateway(settings, { ...surroundings, ...ports, sessionKey, folders, abilities }))
    : undefined;
  return closing(opened.move(), { url: gateway?.url ?? `http://${formatAddress(settings)}` });
}

async function abilities(): Promise<Abilities> {
  return (await import("./check.ts")).abilities();
}

async function wiringFor(
  settings: ServerSettings,
  further: Introduction | undefined,
  telemetry: Telemetry,
  log: Log,
): Promise<Wiring> {
  const { tracer } = telemetry;
  if (settings.role)
    return (await import("./grpc-wiring.ts")).grpcWiring(settings.role, settings, { telemetry, log });
  if (settings.processes === 1) return directWiring(tracer);
  const { firstProcessWiring, furtherProcessWiring } = await import("./shared-port-wiring.ts");
  return further
    ? furtherProcessWiring(further, settings, { tracer, log })
    : firstProcessWiring(settings, { tracer, log });
}
