import type { Cancellation, MaybePromise, Problem } from "@millrace/core";
import type { Interceptor, ResponseSettings, StepObserver } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";

/** One test, whichever kind of file it comes from. */
export interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly service: string;
  readonly file?: string;
  readonly skip?: boolean;
  /** Reads the files that the case names. If it throws, only this case fails. */
  plan(): MaybePromise<Plan>;
}

export interface Plan {
  readonly input: DataRecord;
  /** By service. Calls take the answers in turn, and the last one repeats. */
  readonly mocks?: ReadonlyMap<string, readonly Answer[]>;
  /** How often a service, mocked or not, must be called. */
  readonly calls?: ReadonlyMap<string, number | "at least once">;
  /** With it, the service must fail. */
  readonly error?: ExpectedError;
  /** What must hold once the service has succeeded. */
  readonly assertions?: readonly Assertion[];
}

/** What a mock does in place of one call. */
export interface Answer {
  /** What the call's pipeline must hold. */
  readonly input?: DataRecord;
  readonly output?: DataRecord;
  readonly error?: Pick<Problem, "message" | "errorType" | "retryable">;
  /** A service to run instead. */
  readonly service?: string;
}

export interface ExpectedError {
  /** A part of the message. */
  readonly message?: string;
  readonly errorType?: string;
}

export interface Ending {
  readonly pipeline: DataRecord;
  readonly response?: ResponseSettings;
}

/** Gives one text for each thing that is wrong. `call` runs another service. */
export type Assertion = (
  ending: Ending,
  call: (service: string, input: DataRecord) => Promise<Ending>,
) => MaybePromise<string[]>;

export interface Hooks {
  readonly cancellation?: Cancellation;
  readonly interceptor?: Interceptor;
  readonly observer?: StepObserver;
}

/** Runs a service as a top-level call, with nothing in the result cache. */
export type Invoke = (service: string, input: DataRecord, hooks: Hooks) => Promise<Ending>;

export interface CaseResult extends Pick<TestCase, "suite" | "name" | "service" | "file"> {
  readonly status: "passed" | "failed" | "skipped";
  readonly durationMs: number;
  /** Why it failed, for a person. */
  readonly message?: string;
  /** What the service threw, if that is why. */
  readonly error?: Problem;
}
