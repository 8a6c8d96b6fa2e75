import { andThen, lazy, limitExceeded } from "@millrace/core";
import { type DialectName, dialects } from "../model/dialect.ts";
import { emptySignature, type Signature } from "../model/signature.ts";
import type { Step } from "../model/steps.ts";
import { Frame } from "../runtime/frame.ts";
import { Failure, FlowError, type Outcome } from "../runtime/outcome.ts";
import type { Namespace, Service } from "../runtime/service.ts";
import { type Run, Site } from "./site.ts";
import { compileStep } from "./step.ts";

export interface Flow {
  readonly name: string;
  readonly package?: string;
  readonly dialect: DialectName;
  readonly signature?: Signature;
  readonly steps: readonly Step[];
}

/** Flows calling flows would outgrow the JavaScript stack, so every so many calls start on a fresh one. */
const CALLS_PER_STACK = 16;

/** The steps compile on the first call. Callees come from the namespace, which must not change. */
export function compileFlow(flow: Flow, namespace: Namespace): Service {
  const owner = { name: flow.name, package: flow.package, dialect: dialects[flow.dialect] };
  const compile = (observed: boolean): Run => {
    const unit = { service: flow.name, dialect: owner.dialect, namespace, observed, compileStep };
    return compileStep(
      new Site({ kind: "sequence", exitOn: "failure", steps: flow.steps }, "", undefined, unit),
    );
  };
  const plain = lazy(() => compile(false));
  const observed = lazy(() => compile(true));

  return {
    name: flow.name,
    signature: flow.signature ?? emptySignature,
    isolated: true,
    run(pipeline, caller) {
      const { execution } = caller;
      const { callDepth } = execution.environment.limits;
      if (execution.cancellation.reason) throw execution.cancellation.reason;
      if (caller.depth >= callDepth) throw limitExceeded("callDepth", callDepth);
      const frame = new Frame(execution, owner, caller);
      const body = execution.observer ? observed() : plain();
      const pause =
        execution.breathe() ?? (frame.depth % CALLS_PER_STACK === 0 ? Promise.resolve() : undefined);
      return andThen(pause ? pause.then(() => body(pipeline, frame)) : body(pipeline, frame), throwFailure);
    },
  };
}

function throwFailure(outcome: Outcome): void {
  if (outcome instanceof Failure) throw new FlowError(outcome.facts);
}
