import { didYouMean, type MaybePromise, type ProblemError, problemError } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import { emptySignature, type Shape, type Signature } from "../model/signature.ts";
import type { Frame } from "./frame.ts";

/** Anything that can be invoked: a flow, a built-in, or a stand-in for something that runs elsewhere. */
export interface Service {
  /** `folder.subfolder:name` */
  readonly name: string;
  readonly signature: Signature;
  /** An INVOKE hands the service a shallow copy of the pipeline and merges it back, as it does for flows. */
  readonly isolated?: boolean;
  /** The service touches something outside the server, so a recorded test replaces it with a mock. */
  readonly outside?: boolean;
  /** Reads its inputs from the pipeline and leaves its outputs there. Fails by throwing a ProblemError. */
  run(pipeline: DataRecord, caller: Frame): MaybePromise<void>;
}

/** The names that flows can use. It never changes: a deployment makes a new one. */
export interface Namespace {
  service(name: string): Service | undefined;
  serviceNames(): Iterable<string>;
  /** The shape of a record definition (a document type). */
  record(name: string): Shape | undefined;
}

export function namespaceOf(
  services: Iterable<Service>,
  records: Readonly<Record<string, Shape>> = {},
): Namespace {
  const byName = new Map([...services].map((service) => [service.name, service]));
  const shapes = new Map(Object.entries(records));
  return {
    service: (name) => byName.get(name),
    serviceNames: () => byName.keys(),
    record: (name) => shapes.get(name),
  };
}

export function unknownService(name: string, candidates: Iterable<string>): ProblemError {
  return problemError("UNKNOWN_SERVICE", `no service named "${name}"`, {
    errorType: "com.wm.app.b2b.server.UnknownServiceException",
    hint: didYouMean(name, candidates),
  });
}

/** An unknown name fails only when it is called, and an interceptor may still answer for it. */
export function resolveService(namespace: Namespace, name: string): Service {
  const fail = (): never => {
    throw unknownService(name, namespace.serviceNames());
  };
  return namespace.service(name) ?? { name, signature: emptySignature, run: fail };
}

/** The error for a service that cannot do what it was asked. */
export function serviceError(
  message: string,
  errorType = "com.wm.app.b2b.server.ServiceException",
): ProblemError {
  return problemError("SERVICE_FAILED", message, { errorType });
}
