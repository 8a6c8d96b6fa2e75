import { andThen, ProblemError } from "@millrace/core";
import {
  describeStep,
  type Execution,
  Exit,
  type Interceptor,
  type StepObserver,
  type Transport,
} from "@millrace/flow";
import { parseTraceparent } from "./traceparent.ts";
import { type Attributes, type Tracer, whenSettled } from "./tracer.ts";

/** A loop over a large document must not fill the exporter's queue. */
export const MAX_SPANS_PER_CALL = 2000;

/** A caller sends this header with the value `steps` to get a span for every step. */
export const TRACE_HEADER = "millrace-trace";

export interface FlowTracing {
  readonly interceptor: Interceptor;
  readonly observer?: StepObserver;
}

/** What to run one call with, so that it has a span per service call. Undefined if it is not sampled. */
export function traceFlow(
  tracer: Tracer,
  call: { readonly traceparent?: string; readonly transport?: Transport; readonly steps?: boolean },
): FlowTracing | undefined {
  if (!tracer.enabled || !parseTraceparent(call.traceparent)?.sampled) return undefined;
  let left = MAX_SPANS_PER_CALL;

  /** Steps run one after another, so the execution's context is always that of the innermost open span. */
  function open(execution: Execution, name: string, attributes: Attributes): (error?: unknown) => void {
    const parent = execution.traceparent;
    const span = tracer.child(name, parent, { attributes });
    if (--left === 0) span?.set({ "millrace.spans_cut_off": true });
    execution.traceparent = span?.traceparent ?? parent;
    return (error) => {
      execution.traceparent = parent;
      span?.end(error);
    };
  }

  const interceptor: Interceptor = ({ service: { name }, caller }, proceed) =>
    left > 0 ? whenSettled(proceed, open(caller.execution, name, { "millrace.service": name })) : proceed();

  const observer: StepObserver = ({ step, id, frame }, proceed) => {
    if (left <= 0) return proceed();
    const attributes = { "millrace.service": frame.owner.name, "millrace.step": id };
    const close = open(frame.execution, describeStep(step), attributes);
    return andThen(proceed(), (outcome) => {
      const failure = outcome instanceof Exit ? outcome.failure : outcome;
      close(failure && new ProblemError(failure.facts.problem));
      return outcome;
    });
  };

  return call.steps || asksForSteps(call.transport) ? { interceptor, observer } : { interceptor };
}

function asksForSteps(transport: Transport | undefined): boolean {
  const headers = transport?.headers ?? [];
  return headers.some(
    (name, at) =>
      at % 2 === 0 && name.toLowerCase() === TRACE_HEADER && headers[at + 1]?.toLowerCase() === "steps",
  );
}
