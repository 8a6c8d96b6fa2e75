import { type WireWorker, workerFromWire, workerOnWire } from "@millrace/contracts";
import { type Log, type MaybePromise, problemError } from "@millrace/core";
import { documentRevivers } from "@millrace/documents";
import type { FlowEngine } from "@millrace/engine";
import { portOf, type ServiceFigures, sumFigures, type Telemetry, tracedPort } from "@millrace/platform";
import { type Dialled, type DialOptions, dialPort, servePorts } from "@millrace/platform/link";
import { type Probes, serveProbes } from "./probes.ts";
import { CALLEES, type Callee, type Role, type RoleSettings } from "./roles.ts";
import type { Process, Wiring } from "./wiring.ts";
import type { WholeWorker } from "./worker.ts";

export interface GrpcWiringSettings extends RoleSettings {
  readonly host: string;
  readonly port: number;
  readonly maxBodyBytes: number;
  readonly drainSeconds: number;
}

/** A job on a frozen engine must run again within 15 seconds, so the job manager gives up sooner. */
const JOB_SILENCE_SECONDS = 8;
/** A process that is slow to answer about itself catches up on its own. */
const ASK_MS = 5000;

/** For a process that runs one role: HTTP probes on --port, its service on the port after, the others dialled. */
export async function grpcWiring(
  role: Role,
  settings: GrpcWiringSettings,
  { telemetry, log }: { readonly telemetry: Telemetry; readonly log: Log },
): Promise<Wiring> {
  const { tracer, metrics } = telemetry;
  await using opened = new AsyncDisposableStack();
  const link: DialOptions = { settings, log, bodyBytes: settings.maxBodyBytes, revivers: documentRevivers };
  const dialled = new Map<Role, Dialled<object>>();
  for (const callee of CALLEES[role]) dialled.set(callee, opened.use(dial(callee)));
  // The gateway answers the probes on its public port.
  const probes: Probes | undefined =
    role === "gateway" ? undefined : opened.use(await serveProbes(settings, metrics));
  let offered: object = {};

  function dial(callee: Callee): Dialled<object> {
    const isJobRunner = role === "jobs" && callee === "engine";
    const clusterSilenceSeconds = Math.min(
      settings.clusterSilenceSeconds,
      isJobRunner ? JOB_SILENCE_SECONDS : Number.POSITIVE_INFINITY,
    );
    const options = { ...link, settings: { ...settings, clusterSilenceSeconds } };
    const remote = dialPort(callee, settings[`${callee}Address`], options);
    const labels = { to: callee };
    metrics.gauge("millrace_link_replicas", "Replicas that take calls", () => remote.replicas, labels);
    metrics.gauge("millrace_link_open_calls", "Calls that await an answer", () => remote.openCalls, labels);
    return remote;
  }

  function remotePort(callee: Role): object {
    const port = dialled.get(callee)?.port ?? unlinked(role, callee);
    return callee === "worker" ? workerFromWire(port as WireWorker) : port;
  }

  const ask = (remote: Dialled<object> | undefined, method: keyof Process): MaybePromise<unknown[]> =>
    remote?.askEach(`process.${method}`, undefined, { deadline: Date.now() + ASK_MS }) ?? [];

  const kept = opened.move();
  return {
    runs: (other) => other === role,

    async join<Port extends object>(other: Role, start: () => MaybePromise<Port>): Promise<Port> {
      if (other !== role) return tracedPort(other, remotePort(other) as Port, tracer, "client");
      const port = await start();
      offered = port;
      return port;
    },

    everywhere: (here) => ({
      // Prometheus asks each process itself.
      metricsText: here.metricsText,
      async refresh() {
        await Promise.all([here.refresh(), ...dialled.values().map((remote) => ask(remote, "refresh"))]);
      },
      serviceFigures: async () =>
        sumFigures((await ask(dialled.get("engine"), "serviceFigures")).flat() as ServiceFigures[]),
    }),

    async open(here) {
      if (!probes) return undefined;
      const worker = role === "worker" ? (offered as WholeWorker) : undefined;
      const ports = {
        [role]: tracedPort(role, worker ? workerOnWire(worker) : offered, tracer),
        process: here,
      };
      const holdings = worker?.holdings ?? (role === "engine" ? (offered as FlowEngine).holdings : undefined);
      const address = { host: settings.host, port: settings.port + 1 };
      const server = await servePorts(ports, { ...link, ...address, holdings });
      metrics.gauge("millrace_link_running_calls", "Calls being answered", () => server.running);
      probes.isReady = true;
      return {
        [Symbol.asyncDispose]() {
          probes.isReady = false;
          return server.drain(settings.drainSeconds);
        },
      };
    },

    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

function unlinked(role: Role, callee: Role): object {
  const error = (): Error => problemError("UNSUPPORTED", `the ${role} has no link to the ${callee} service`);
  return portOf(() => () => Promise.reject(error()));
}
