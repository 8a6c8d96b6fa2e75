import { setTimeout as sleep } from "node:timers/promises";
import type { Result } from "@millrace/contracts";
import { type MaybePromise, ProblemError, problemError, problemOf } from "@millrace/core";
import { type Execution, FlowError, Frame, type Service } from "@millrace/flow";
import type { ServiceSettings } from "@millrace/packages";
import { type DataRecord, deepCopy } from "@millrace/values";

export interface TopLevelCall {
  readonly service: Service;
  readonly pipeline: DataRecord;
  readonly execution: Execution;
  readonly preferResponse?: boolean;
  /** Milliseconds since the epoch. */
  readonly deadline?: number;
  readonly conceal: (text: string) => string;
}

/** Runs a service to its end and releases what it held. A call that never waits makes no promise. */
export function runTopLevel(call: TopLevelCall): MaybePromise<Result> {
  const { service, pipeline, execution } = call;
  let running: MaybePromise<void>;
  try {
    running = Frame.root(execution).invoke(service, pipeline);
  } catch (error) {
    running = Promise.reject(error);
  }
  if (running instanceof Promise) return finishLater(running, call);
  const ending = execution.lifetime.end({ failed: false });
  return ending ? finishLater(ending, call) : resultOf(call);
}

async function finishLater(running: Promise<void>, call: TopLevelCall): Promise<Result> {
  const { service, execution, deadline } = call;
  const expire = (): void =>
    execution.cancellation.cancel(
      problemError("TIMED_OUT", `${service.name} ran past the time limit of its call`),
    );
  const timer =
    deadline === undefined ? undefined : setTimeout(expire, Math.min(deadline - Date.now(), 2 ** 31 - 1));
  try {
    await running;
    await execution.lifetime.end({ failed: false });
    return resultOf(call);
  } catch (error) {
    await execution.lifetime.end({ failed: true })?.catch((cause: unknown) => {
      execution.environment.log.warn(
        { service: service.name },
        `could not clean up: ${problemOf(cause).message}`,
      );
    });
    throw reported(error, call);
  } finally {
    clearTimeout(timer);
  }
}

function resultOf({ pipeline, execution: { response }, preferResponse }: TopLevelCall): Result {
  return preferResponse && response.body !== undefined ? { response } : { pipeline, response };
}

/** The error as callers get it: plain data, with the stack trace of a bug left in the log. */
function reported(error: unknown, { service, execution, conceal }: TopLevelCall): ProblemError {
  const { message, hint, ...facts } = problemOf(error);
  const problem = { ...facts, message: conceal(message), ...(hint && { hint: conceal(hint) }) };
  if (problem.code === "INTERNAL") {
    const err = error instanceof FlowError ? error.facts.cause : error;
    execution.environment.log.error(
      { service: service.name, traceparent: execution.traceparent, err },
      problem.message,
    );
  }
  // Input that the entry service itself refuses is the request's fault.
  const isAboutRequest =
    problem.code === "BAD_INPUT" || problem.code === "FORBIDDEN" || problem.code === "UNAUTHENTICATED";
  return new ProblemError(isAboutRequest ? problem : { service: service.name, ...problem });
}

/** Runs again after a transient failure, each time from the original input. */
export async function runWithRetries(
  { limit, intervalMs }: NonNullable<ServiceSettings["retry"]>,
  input: DataRecord,
  prepare: (pipeline: DataRecord, retries: { count: number; limit: number }) => TopLevelCall,
): Promise<Result> {
  for (let count = 0; ; count++) {
    const call = prepare(deepCopy(input), { count, limit });
    try {
      return await runTopLevel(call);
    } catch (error) {
      const { cancellation } = call.execution;
      if (count >= limit || !problemOf(error).retryable || cancellation.reason) throw error;
      await sleep(intervalMs, undefined, { signal: cancellation.signal }).catch(() => {});
    }
  }
}
