import { Cancellation, describeProblem, type MaybePromise, problemError, problemOf } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { CaseResult, TestCase } from "./model.ts";

/** Runs a service as a top-level call, and gives its final pipeline. */
export type Invoke = (
  service: string,
  input: DataRecord,
  hooks: { readonly cancellation: Cancellation },
) => MaybePromise<DataRecord>;

export interface RunOptions {
  readonly invoke: Invoke;
  readonly timeoutSeconds: number;
}

/** Never throws, and returns in time even if the service does not. */
export async function runCase(testCase: TestCase, options: RunOptions): Promise<CaseResult> {
  const { suite, name, service, file } = testCase;
  const started = performance.now();
  const result = (status: CaseResult["status"], why?: Pick<CaseResult, "message" | "error">): CaseResult => ({
    suite,
    name,
    service,
    file,
    status,
    durationMs: Math.round(performance.now() - started),
    ...why,
  });
  if (testCase.skip) return result("skipped");
  try {
    const { input } = testCase.plan();
    await withinTime(options.timeoutSeconds, (cancellation) =>
      options.invoke(service, input, { cancellation }),
    );
    return result("passed");
  } catch (thrown) {
    const error = problemOf(thrown);
    return result("failed", { message: describeProblem(error), error });
  }
}

async function withinTime<T>(
  seconds: number,
  work: (cancellation: Cancellation) => MaybePromise<T>,
): Promise<T> {
  const cancellation = new Cancellation();
  const expired = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    const error = problemError("TIMED_OUT", `the case was stopped after ${seconds} seconds`, {
      hint: "if it needs longer, raise --case-timeout",
    });
    expired.reject(error);
    cancellation.cancel(error);
  }, seconds * 1000);
  try {
    return await Promise.race([expired.promise, work(cancellation)]);
  } finally {
    clearTimeout(timer);
  }
}
