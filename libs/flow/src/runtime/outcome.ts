import { type Problem, ProblemError } from "@millrace/core";
import { type DataRecord, HostObject, type Portable } from "@millrace/values";

export const FLOW_EXCEPTION = "com.wm.lang.flow.FlowException";

/** How a step ended: undefined is plain success. Steps return these; only services throw. */
export type Outcome = undefined | Failure | Exit;

/** Leaves every step up to its target, which then succeeds or, if there is a failure, fails. */
export class Exit {
  readonly target: object;
  readonly failure: Failure | undefined;

  constructor(target: object, failure?: Failure) {
    this.target = target;
    this.failure = failure;
  }
}

export interface FailureFacts {
  readonly problem: Problem;
  /** The variables as they were at the failure. */
  readonly pipeline: DataRecord;
  /** Innermost first. */
  readonly callStack: readonly { readonly service: string; readonly step: string }[];
  /** The service that failed. */
  readonly service: string;
  readonly time: Date;
  /** What was thrown, for the log. */
  readonly cause?: unknown;
}

/** A failed step. It is also the exception object that pub.flow:getLastFailureCaught hands to a flow. */
export class Failure extends HostObject {
  readonly facts: FailureFacts;
  /** No step of the running flow may absorb it. */
  readonly fatal: boolean;

  constructor(facts: FailureFacts, fatal = false) {
    super();
    this.facts = facts;
    this.fatal = fatal;
  }

  get javaClass(): string {
    return this.facts.problem.errorType ?? FLOW_EXCEPTION;
  }

  override toPortable(): Portable {
    return { tag: "failure", state: this.facts.problem.message };
  }

  override toString(): string {
    return `${this.javaClass}: ${this.facts.problem.message}`;
  }
}

/** Carries a failure out of a flow, to the step or the client that called it. */
export class FlowError extends ProblemError {
  readonly facts: FailureFacts;

  constructor(facts: FailureFacts) {
    super(facts.problem, { cause: facts.cause });
    this.facts = facts;
  }
}
