import { readRequest } from "@millrace/content";
import {
  type AccessControl,
  type CallOptions,
  type Configuration,
  catalogCapability,
  configurationCapability,
  type Engine,
  globalsOf,
  type Holdings,
  type Invocation,
  type LiveCatalog,
  type Result,
  requireService,
  serverItself,
  sessionsCapability,
  type Workbench,
  type WorkbenchCall,
  type WorkbenchMethods,
  type Worker,
} from "@millrace/contracts";
import { andThen, Cancellation, type Log, type MaybePromise } from "@millrace/core";
import {
  Capabilities,
  dialects,
  type Environment,
  Execution,
  type ExecutionOptions,
  type Interceptor,
  type StepObserver,
  unknownService,
} from "@millrace/flow";
import { type Catalog, isServiceNode, type Package } from "@millrace/packages";
import {
  limitsFrom,
  quietTelemetry,
  ServiceMeters,
  type Telemetry,
  type Tracer,
  traceFlow,
} from "@millrace/platform";
import type { DataRecord } from "@millrace/values";
import { Lifecycle } from "./lifecycle.ts";
import { EngineNamespace } from "./namespace.ts";
import { ResultCache } from "./result-cache.ts";
import type { EngineSettings } from "./settings.ts";
import { runTopLevel, runWithRetries, type TopLevelCall } from "./top-level-call.ts";
import type { Runs } from "./workbench/runs.ts";

export interface EngineParts {
  readonly catalog: LiveCatalog;
  readonly worker: Worker;
  readonly access: AccessControl;
  readonly configuration: Configuration;
  /** What built-ins may need, beside the catalog and the configuration. */
  readonly capabilities?: Capabilities;
  readonly log: Log;
  readonly telemetry?: Telemetry;
}

/** For callers in the same process, such as the test runner and the debugger. */
export interface LocalOptions extends CallOptions {
  readonly interceptor?: Interceptor;
  readonly observer?: StepObserver;
  /** Runs on these packages in place of the current ones. */
  readonly catalog?: Catalog;
}

export class FlowEngine implements Engine, Workbench, AsyncDisposable {
  readonly meters: ServiceMeters;
  /** A paused run is no reason to put off a drain: nothing but its user is waiting for it. */
  readonly holdings: Holdings = {
    holds: (run) => this.#runs?.holds(run) ?? false,
    continues: () => false,
    isBusy: () => false,
  };
  readonly #tracer: Tracer;
  readonly #settings: EngineSettings;
  readonly #parts: EngineParts;
  readonly #runtimes = new WeakMap<Catalog, { environment: Environment; cache: ResultCache }>();
  readonly #lifecycle: Lifecycle;
  /** Stops startup services that are still running when the engine closes. */
  readonly #closing = new Cancellation();
  readonly #conceal = (text: string): string => this.#parts.configuration.conceal(text);
  #stopFollowing: (() => void) | undefined;
  #runs: Runs | undefined;

  constructor(settings: EngineSettings, parts: EngineParts) {
    const { tracer, metrics } = parts.telemetry ?? quietTelemetry();
    this.meters = new ServiceMeters(metrics);
    this.#tracer = tracer;
    this.#settings = settings;
    this.#parts = parts;
    this.#lifecycle = new Lifecycle(async (service, catalog) => {
      const cancellation = this.#closing.reason ? undefined : Cancellation.following(this.#closing.signal);
      return this.#run({ service, caller: serverItself }, { cancellation }, catalog);
    }, parts.log);
  }

  /** Runs the packages' startup services, now and after every change. Calls need not wait for the promise. */
  startPackages(only?: readonly Package[]): Promise<void> {
    const live = this.#parts.catalog;
    let previous = live.current;
    this.#lifecycle.follow(previous, only);
    this.#stopFollowing ??= live.onChange((catalog) => {
      this.#runtimes.get(previous)?.cache.clear();
      previous = catalog;
      this.#lifecycle.follow(catalog);
    });
    return this.#lifecycle.started();
  }

  invoke(invocation: Invocation, options: LocalOptions = {}): MaybePromise<Result> {
    const catalog = options.catalog ?? this.#parts.catalog.current;
    requireService(this.#parts.access, catalog, invocation.caller, invocation.service);
    const starting = this.#lifecycle.startOf(catalog.node(invocation.service)?.package ?? "");
    return starting
      ? starting.then(() => this.#run(invocation, options, catalog))
      : this.#run(invocation, options, catalog);
  }

  async workbench<Method extends keyof WorkbenchMethods>(
    call: WorkbenchCall<Method>,
  ): Promise<ReturnType<WorkbenchMethods[Method]>> {
    const { Runs } = await import("./workbench/runs.ts");
    this.#runs ??= new Runs(this, this.#parts.catalog);
    return (await this.#runs.answer(call)) as ReturnType<WorkbenchMethods[Method]>;
  }

  environmentOf(catalog: Catalog): Environment {
    const known = this.#runtimes.get(catalog);
    if (known) return known.environment;
    const { worker, access, configuration, log } = this.#parts;
    const cache = new ResultCache(this.#settings.cacheBytes);
    const environment: Environment = {
      namespace: new EngineNamespace({ catalog, worker, access, cache, meters: this.meters }),
      limits: limitsFrom(this.#settings),
      log,
      globals: globalsOf(configuration, catalog),
      capabilities: new Capabilities(this.#parts.capabilities)
        .provide(catalogCapability, catalog)
        .provide(sessionsCapability, worker)
        .provide(configurationCapability, configuration),
    };
    this.#runtimes.set(catalog, { environment, cache });
    return environment;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopFollowing?.();
    this.#closing.cancel();
    this.#runs?.[Symbol.dispose]();
    await this.#lifecycle.stopAll();
    this.#runtimes.get(this.#parts.catalog.current)?.cache.clear();
  }

  #run(invocation: Invocation, options: LocalOptions, catalog: Catalog): MaybePromise<Result> {
    const environment = this.environmentOf(catalog);
    const { namespace, limits } = environment;
    const service = namespace.service(invocation.service);
    if (!service) throw unknownService(invocation.service, namespace.serviceNames());
    const node = catalog.node(service.name);
    const dialect = dialects[node?.kind === "flow" ? node.dialect : "modern"];
    const deadline = this.#deadline(options);

    const prepare = (pipeline: DataRecord, retries: ExecutionOptions["retries"]): TopLevelCall => {
      const { caller, transport, preferResponse } = invocation;
      const { cancellation, traceparent } = options;
      const tracing = traceFlow(this.#tracer, { traceparent, transport, steps: this.#settings.traceSteps });
      const { interceptor = tracing?.interceptor, observer = tracing?.observer } = options;
      const context = { caller, transport, retries, cancellation, interceptor, observer, traceparent };
      const execution = new Execution(environment, context);
      return { service, pipeline, execution, preferResponse, deadline, conceal: this.#conceal };
    };
    const retry = isServiceNode(node) && !invocation.retries ? node.settings.retry : undefined;
    return andThen(readRequest(invocation, { dialect, limits }), (pipeline) =>
      retry?.limit
        ? runWithRetries(retry, pipeline, prepare)
        : runTopLevel(prepare(pipeline, invocation.retries)),
    );
  }

  #deadline({ deadline }: CallOptions): number | undefined {
    const seconds = this.#settings.callTimeoutSeconds;
    return seconds > 0
      ? Math.min(deadline ?? Number.POSITIVE_INFINITY, Date.now() + seconds * 1000)
      : deadline;
  }
}
