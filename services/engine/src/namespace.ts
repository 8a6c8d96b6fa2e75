import { builtins } from "@millrace/builtins";
import { connectors } from "@millrace/connectors";
import { type AccessControl, requireService, type Worker } from "@millrace/contracts";
import { describeProblem, type ProblemError, problemError } from "@millrace/core";
import { compileFlow, emptySignature, type Namespace, type Service, validated } from "@millrace/flow";
import { type Catalog, isServiceNode, type Node, type ServiceNode } from "@millrace/packages";
import type { ServiceMeters } from "@millrace/platform";
import type { ResultCache } from "./result-cache.ts";
import { scriptService } from "./scripts/script-service.ts";
import { workerService } from "./worker-service.ts";

export interface NamespaceParts {
  readonly catalog: Catalog;
  readonly worker: Worker;
  readonly access: AccessControl;
  readonly cache: ResultCache;
  readonly meters: ServiceMeters;
}

const inEngine = new Map(builtins.map((service) => [service.name, service]));
const inWorker = new Map(connectors.map((service) => [service.name, service]));

/** The services that need no package, wherever they run. */
export const builtinServices = [...inEngine.values(), ...inWorker.values()];

/** Everything that flows can call under one catalog. Each service is made when it is first asked for. */
export class EngineNamespace implements Namespace {
  readonly #parts: NamespaceParts;
  readonly #made = new Map<string, Service>();

  constructor(parts: NamespaceParts) {
    this.#parts = parts;
  }

  service(name: string): Service | undefined {
    const service = this.#made.get(name) ?? this.#make(name);
    if (service) this.#made.set(name, service);
    return service;
  }

  *serviceNames(): Iterable<string> {
    yield* this.#parts.catalog.nodeNames();
    yield* inEngine.keys();
    yield* inWorker.keys();
  }

  record(name: string): ReturnType<Namespace["record"]> {
    return this.#parts.catalog.record(name);
  }

  #make(name: string): Service | undefined {
    const { catalog, worker, meters } = this.#parts;
    const builtin = inEngine.get(name);
    if (builtin) return builtin;
    const connector = inWorker.get(name);
    if (connector) return workerService(name, connector.signature, worker, catalog.id);
    const node = catalog.node(name);
    if (isServiceNode(node)) return meters.measured(this.#withSettings(this.#implementation(node), node));
    const refusal = node && whyNotRunnable(node);
    return refusal && failingService(name, refusal);
  }

  #implementation(node: ServiceNode): Service {
    const { catalog, worker } = this.#parts;
    const signature = catalog.signatureOf(node);
    if (node.kind === "flow") return compileFlow({ ...node, signature }, this);
    const source = catalog.packageOf(node.name);
    if (node.kind === "typescript" && source) return scriptService(node, signature, source);
    return workerService(node.name, signature, worker, catalog.id);
  }

  #withSettings(implementation: Service, { name, settings }: ServiceNode): Service {
    const { catalog, access, cache } = this.#parts;
    const service = validated(
      settings.cache ? cache.cached(implementation, settings.cache) : implementation,
      settings,
      this,
    );
    if (!settings.enforceAcl) return service;
    return {
      ...service,
      run(pipeline, caller) {
        requireService(access, catalog, caller.execution.caller, name);
        return service.run(pipeline, caller);
      },
    };
  }
}

function whyNotRunnable(node: Node): (() => ProblemError) | undefined {
  if (node.kind === "broken") {
    const causes = node.problems.map(describeProblem).join("; ");
    return () => problemError("INVALID_DEFINITION", `${node.name} could not be loaded: ${causes}`);
  }
  if (node.kind !== "other" || !node.isService) return undefined;
  return () =>
    problemError("UNSUPPORTED", `${node.name} is a service of the kind ${node.type}, which is not supported`);
}

function failingService(name: string, error: () => ProblemError): Service {
  return {
    name,
    signature: emptySignature,
    run() {
      throw error();
    },
  };
}
