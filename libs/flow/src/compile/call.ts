import type { MaybePromise } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import { validationError } from "../language/validation.ts";
import type { InvokeStep, TransformEntry } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Failure } from "../runtime/outcome.ts";
import { type Namespace, resolveService, type Service } from "../runtime/service.ts";
import type { Site } from "./site.ts";

export type Call = (pipeline: DataRecord, frame: Frame) => MaybePromise<Failure | undefined>;

/** The call that an INVOKE or a transformer makes. This is where what a service throws becomes a failure. */
export function compileCall(caller: InvokeStep | TransformEntry, site: Site): Call {
  const { namespace } = site.unit;
  // Found on the first call, so that a flow loads only the callees that it reaches.
  let service: Service | undefined;

  const failed = (error: unknown, pipeline: DataRecord, frame: Frame): Failure => {
    frame.execution.lastError = site.failureFrom(error, pipeline, frame, caller.service);
    return frame.execution.lastError;
  };
  const returned = (pipeline: DataRecord, callees: DataRecord, frame: Frame): undefined => {
    if (callees !== pipeline) pipeline.merge(callees);
    frame.execution.lastError = undefined;
  };

  return (pipeline, frame) => {
    try {
      service ??= validated(resolveService(namespace, caller.service), caller, namespace);
      const callees = service.isolated && caller.kind === "invoke" ? pipeline.copy() : pipeline;
      frame.step = site.id;
      const pending = frame.invoke(service, callees);
      if (!(pending instanceof Promise)) return returned(pipeline, callees, frame);
      return pending.then(
        () => returned(pipeline, callees, frame),
        (error: unknown) => failed(error, pipeline, frame),
      );
    } catch (error) {
      return failed(error, pipeline, frame);
    }
  };
}

/** The service with its pipeline checked against its signature, before or after it runs. */
export function validated(
  service: Service,
  { validateInput, validateOutput }: { readonly validateInput?: boolean; readonly validateOutput?: boolean },
  namespace: Namespace,
): Service {
  if (!validateInput && !validateOutput) return service;
  const check = (half: "input" | "output", pipeline: DataRecord): void => {
    const subject = { service: service.name, half, shape: service.signature[half] };
    const error = validationError(pipeline, subject, (name) => namespace.record(name));
    if (error) throw error;
  };
  return {
    ...service,
    run(pipeline, caller) {
      if (validateInput) check("input", pipeline);
      const pending = service.run(pipeline, caller);
      if (!validateOutput) return pending;
      return pending instanceof Promise
        ? pending.then(() => check("output", pipeline))
        : check("output", pipeline);
    },
  };
}
