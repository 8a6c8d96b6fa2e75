import type { Problem } from "@millrace/core";
import type { DataRecord } from "@millrace/values";

/** One test, whichever kind of file it comes from. */
export interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly service: string;
  readonly file?: string;
  readonly skip?: boolean;
  /** Reads the files that the case names. If it throws, only this case fails. */
  plan(): Plan;
}

export interface Plan {
  readonly input: DataRecord;
}

export interface CaseResult extends Pick<TestCase, "suite" | "name" | "service" | "file"> {
  readonly status: "passed" | "failed" | "skipped";
  readonly durationMs: number;
  /** Why it failed, for a person. */
  readonly message?: string;
  /** What the service threw, if that is why. */
  readonly error?: Problem;
}
