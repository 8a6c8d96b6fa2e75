import { connectors } from "@millrace/connectors";
import {
  type CallbackOptions,
  type CallEnding,
  type CallOptions,
  type Configuration,
  catalogCapability,
  configurationCapability,
  globalsOf,
  type Holdings,
  type LiveCatalog,
  type NestedCall,
  type SessionRequest,
  type Worker,
  type WorkerCall,
  type WorkerReply,
} from "@millrace/contracts";
import { type Log, problemError } from "@millrace/core";
import {
  type Caller,
  Capabilities,
  dialects,
  type Environment,
  Execution,
  emptySignature,
  Frame,
  type Namespace,
  type Service,
} from "@millrace/flow";
import { type Catalog, type CodedNode, isServiceNode } from "@millrace/packages";
import { limitsFrom } from "@millrace/platform";
import { DataRecord, deepCopy } from "@millrace/values";
import { Owners } from "./owners.ts";
import type { WorkerSettings } from "./settings.ts";

/** Makes the service for a node of one kind. It is called once for each catalog. */
export type Runner = (node: CodedNode, catalog: Catalog) => Service;

export interface WorkerParts {
  readonly catalog: LiveCatalog;
  readonly configuration: Configuration;
  readonly runners: Partial<Record<CodedNode["kind"], Runner>>;
  readonly capabilities?: Capabilities;
  readonly log: Log;
}

type Callback = NonNullable<CallbackOptions<NestedCall, DataRecord>["callback"]>;

const connectorsByName = new Map<string, Service>(connectors.map((service) => [service.name, service]));

export class ServiceWorker implements Worker, AsyncDisposable {
  readonly holdings: Holdings = {
    holds: (affinity) => this.#calls.hasAffinity(affinity) || this.#sessions.hasAffinity(affinity),
    continues: (request) => this.#calls.has((request as Partial<CallEnding> | undefined)?.callId ?? ""),
    isBusy: () => this.#calls.size > 0,
  };
  readonly #settings: WorkerSettings;
  readonly #parts: WorkerParts;
  readonly #calls: Owners;
  readonly #sessions: Owners;
  readonly #runtimes = new WeakMap<Catalog, { environment: Environment; services: Map<string, Service> }>();
  readonly #callbacks = new WeakMap<Execution, Callback>();

  constructor(settings: WorkerSettings, parts: WorkerParts) {
    this.#settings = settings;
    this.#parts = parts;
    this.#calls = new Owners(settings.abandonSeconds, parts.log);
    this.#sessions = new Owners(settings.abandonSeconds, parts.log);
  }

  async run(call: WorkerCall, options: CallbackOptions<NestedCall, DataRecord> = {}): Promise<WorkerReply> {
    const { caller, flow, pipeline } = call;
    if (call.continues && !this.#calls.has(call.callId)) throw lostCall();
    using owner = this.#calls.use(call.callId, options);
    using session = this.#useSession(caller, options);
    const catalog = await this.#parts.catalog.at(call.catalogId);
    const { environment, services } = this.#runtimeOf(catalog);
    const service = services.get(call.service) ?? this.#make(call.service, catalog);
    services.set(call.service, service);

    const execution = new Execution(environment, {
      caller,
      lifetime: owner.lifetime,
      sessionLifetime: session?.lifetime,
      cancellation: options.cancellation,
      traceparent: options.traceparent,
    });
    if (options.callback) this.#callbacks.set(execution, options.callback);
    await service.run(pipeline, Frame.root(execution, { ...flow, dialect: dialects[flow.dialect] }));
    const { hasCleanups, isEmpty } = owner.lifetime;
    return { pipeline, holds: hasCleanups ? "connections" : isEmpty ? "nothing" : "data" };
  }

  async endCall({ callId, failed, continues }: CallEnding): Promise<void> {
    if (continues && !failed && !this.#calls.has(callId)) throw lostCall();
    await this.#calls.end(callId, { failed });
  }

  async sessionRecord(
    { caller, replacement }: SessionRequest,
    options: CallOptions = {},
  ): Promise<DataRecord> {
    using session = this.#useSession(caller, options);
    const kept = session?.lifetime.keep(DataRecord, () => new DataRecord()) ?? new DataRecord();
    if (replacement) kept.replaceWith(replacement);
    return deepCopy(kept);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#calls.abandonAll();
    await this.#sessions.abandonAll();
  }

  #useSession({ user, session }: Caller, { affinity }: CallOptions): ReturnType<Owners["use"]> | undefined {
    return session === undefined ? undefined : this.#sessions.use(`${user} ${session}`, { affinity });
  }

  #make(name: string, catalog: Catalog): Service {
    const connector = connectorsByName.get(name);
    if (connector) return connector;
    const node = catalog.node(name);
    if (!isServiceNode(node) || node.kind === "flow") {
      throw problemError("UNAVAILABLE", `the worker does not have ${name} yet`, { retryable: true });
    }
    const runner = this.#parts.runners[node.kind];
    if (runner) return runner(node, catalog);
    throw problemError("UNSUPPORTED", `${name} is a ${node.kind} service, which this worker cannot run`);
  }

  #runtimeOf(catalog: Catalog): { environment: Environment; services: Map<string, Service> } {
    const known = this.#runtimes.get(catalog);
    if (known) return known;
    const { configuration, capabilities, log } = this.#parts;
    const environment: Environment = {
      namespace: this.#engineNamespace(catalog),
      limits: limitsFrom(this.#settings),
      log,
      globals: globalsOf(configuration, catalog),
      capabilities: new Capabilities(capabilities)
        .provide(catalogCapability, catalog)
        .provide(configurationCapability, configuration),
    };
    const runtime = { environment, services: new Map<string, Service>() };
    this.#runtimes.set(catalog, runtime);
    return runtime;
  }

  /** Whatever a coded service invokes runs in the engine, as part of the call that reached it. */
  #engineNamespace(catalog: Catalog): Namespace {
    return {
      serviceNames: () => catalog.nodeNames(),
      record: (name) => catalog.record(name),
      service: (name) => {
        const node = catalog.node(name);
        return {
          name,
          signature: isServiceNode(node) ? catalog.signatureOf(node) : emptySignature,
          run: async (pipeline, caller) => {
            const callback = this.#callbacks.get(caller.execution);
            if (!callback) throw problemError("UNSUPPORTED", `there is no engine to run ${name} in`);
            const result = await callback({ service: name, pipeline });
            if (result !== pipeline) pipeline.replaceWith(result);
          },
        };
      },
    };
  }
}

/** Carrying on would commit only the later half of a transaction. */
function lostCall(): Error {
  const message =
    "the worker no longer holds this call's connections, and its open transactions were rolled back";
  return problemError("UNAVAILABLE", message, {
    retryable: true,
    hint: "the worker restarted, or the call was silent for longer than MILLRACE_ABANDON_SECONDS",
  });
}
