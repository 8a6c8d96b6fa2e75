import { randomBytes } from "node:crypto";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CallbackOptions,
  type WireWorker,
  type Worker,
  workerFromWire,
  workerOnWire,
} from "@millrace/contracts";
import { type Log, type MaybePromise, problemError, silentLog } from "@millrace/core";
import { documentRevivers } from "@millrace/documents";
import {
  listenOn,
  mergeMetrics,
  methodOf,
  portOf,
  sumFigures,
  type Tracer,
  tracedPort,
} from "@millrace/platform";
import { type DialOptions, dialPort, servePorts } from "@millrace/platform/link";
import { FurtherProcesses, type Introduction } from "./further-processes.ts";
import type { GrpcWiringSettings } from "./grpc-wiring.ts";
import type { Role } from "./roles.ts";
import type { Process, Wiring } from "./wiring.ts";

/*
 * `serve --processes N`. The first process runs everything. Each further one takes its share of the HTTP
 * connections and answers them with an engine and a renderer of its own; whatever holds state stays in the first.
 */

const IN_EVERY_PROCESS: readonly Role[] = ["gateway", "engine", "renderer"];
/** A process that is slow to answer about itself is left out. */
const ASK_MS = 5000;

type Question = keyof Process;
type Answer<Method extends Question> = Awaited<ReturnType<Process[Method]>>;
type Ask = (method: Question) => Promise<unknown>;

/** What the first process offers the others, beside the services. */
interface Host extends Process {
  /** Answers when the packages have started, and the caller may take requests. */
  arrive(number: number): Promise<void>;
  /** Lasts as long as the caller, which is asked about itself through the callback. */
  attend(number: number, options: CallbackOptions<Question, unknown>): Promise<void>;
}

interface Parts {
  readonly tracer: Tracer;
  readonly log: Log;
}

type Settings = GrpcWiringSettings & { readonly processes: number };

function linkOptions(settings: Settings, secret: string, log: Log): DialOptions {
  const plain = {
    clusterCert: undefined,
    clusterKey: undefined,
    clusterCa: undefined,
    clusterMutualTls: false,
  };
  return {
    // On one machine a process that has gone closes its connections, and a silent one is only busy.
    settings: { ...settings, ...plain, clusterSecret: [secret], clusterSilenceSeconds: 3600 },
    bodyBytes: settings.maxBodyBytes,
    revivers: documentRevivers,
    log: { ...silentLog, error: (facts, message) => log.error(facts, message) },
  };
}

export async function firstProcessWiring(settings: Settings, { tracer, log }: Parts): Promise<Wiring> {
  await requireSharablePort(settings);
  const ports: Partial<Record<Role, object>> = {};
  const attending = new Map<number, Ask>();

  function everywhere(here: Process): Process {
    async function askAll<Method extends Question>(method: Method): Promise<Map<number, Answer<Method>>> {
      const answers = new Map<number, Answer<Method>>();
      const asking = Array.from(
        new Map(attending).set(1, () => here[method]()),
        async ([number, ask]) => answers.set(number, (await ask(method)) as Answer<Method>),
      );
      await Promise.race([Promise.allSettled(asking), sleep(ASK_MS, undefined, { ref: false })]);
      return answers;
    }
    return {
      refresh: async () => void (await askAll("refresh")),
      serviceFigures: async () => sumFigures([...(await askAll("serviceFigures")).values()].flat()),
      metricsText: async () => mergeMetrics("process", await askAll("metricsText")),
    };
  }

  return {
    runs: () => true,
    async join(role, start) {
      const port = tracedPort(role, await start(), tracer);
      ports[role] = role === "worker" ? workerOnWire(port as Worker) : port;
      return port;
    },
    everywhere,

    async open(here, packagesStarted) {
      await using opened = new AsyncDisposableStack();
      const further = new FurtherProcesses(log);
      const host: Host = {
        ...everywhere(here),
        async arrive(number) {
          await further.arrive(number);
          await packagesStarted;
        },
        attend: (number, { callback, cancellation }) =>
          new Promise((resolve) => {
            if (callback) attending.set(number, callback);
            cancellation?.onCancel(() => resolve(void attending.delete(number)));
          }),
      };
      const secret = randomBytes(24).toString("hex");
      const address = { host: "127.0.0.1", port: 0 };
      const { port } = opened.use(
        await servePorts({ ...ports, host }, { ...linkOptions(settings, secret, log), ...address }),
      );
      await opened.use(further).start(settings.processes, { address: `127.0.0.1:${port}`, secret });
      return opened.move();
    },
    [Symbol.asyncDispose]: async () => {},
  };
}

export function furtherProcessWiring(
  { number, address, secret }: Introduction,
  settings: Settings,
  { tracer, log }: Parts,
): Wiring {
  const opened = new DisposableStack();
  const dial = <Port extends object>(name: string): Port =>
    opened.use(dialPort<Port>(name, [address], linkOptions(settings, secret, log))).port;
  const host = dial<Host>("host");

  return {
    runs: (role) => IN_EVERY_PROCESS.includes(role),
    async join<Port extends object>(role: Role, start: () => MaybePromise<Port>): Promise<Port> {
      if (role === "worker") return workerFromWire(dial<WireWorker>(role)) as Port;
      if (!IN_EVERY_PROCESS.includes(role)) return dial(role);
      const own = tracedPort(role, await start(), tracer);
      if (role !== "engine") return own;
      // A run that the Studio has paused must be found again, whichever process takes the next request.
      const first = dial(role);
      return portOf((method) => methodOf(method === "workbench" ? first : own, method));
    },
    everywhere: () => ({
      refresh: host.refresh,
      serviceFigures: host.serviceFigures,
      metricsText: host.metricsText,
    }),
    async open(here) {
      // The call ends with this process, or with the first, whose end stops this one.
      host.attend(number, { callback: (method) => here[method]() }).catch(() => {});
      await host.arrive(number);
      return undefined;
    },
    [Symbol.asyncDispose]: async () => opened.dispose(),
  };
}

/** Sharing would hide that another such server has the port already. */
async function requireSharablePort({ host, port }: Settings): Promise<void> {
  if (process.platform !== "linux" || port === 0)
    throw problemError("UNSUPPORTED", "--processes needs Linux, and a --port other than 0");
  await using trial = createServer((socket) => socket.destroy());
  await listenOn(trial, { host, port });
}
