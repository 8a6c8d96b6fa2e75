import { type ProblemError, problemError } from "@millrace/core";
import {
  defineService as defineNamedService,
  type Frame,
  type Parameters,
  type Service,
  type ServiceSpec,
} from "@millrace/flow";
import { DataRecord, type PlainRecord, recordFromPlain, recordToPlain } from "@millrace/values";

export type ScriptService = Pick<Service, "signature" | "run">;

/** Defines a service just as the built-ins are defined, except that the file's place gives the name. */
export function defineService<In extends Parameters, Out extends Parameters>(
  spec: Omit<ServiceSpec<In, Out>, "name">,
): ScriptService {
  return defineNamedService({ ...spec, name: "" });
}

/** Calls any service as part of the running call, and gives the pipeline that it leaves. */
export async function invoke(
  caller: Frame,
  service: string,
  input: PlainRecord | DataRecord = {},
): Promise<PlainRecord> {
  const pipeline = input instanceof DataRecord ? input.copy() : recordFromPlain(input);
  // Waiting first gives a fresh stack, and lets other requests in.
  await caller.execution.breathe();
  await caller.invoke(service, pipeline);
  return recordToPlain(pipeline);
}

/** A failure that may pass: a job, or a service with `retry`, runs again. */
export function transientError(message: string): ProblemError {
  return problemError("SERVICE_FAILED", message, {
    errorType: "com.wm.app.b2b.server.ISRuntimeException",
    retryable: true,
  });
}
