import { Cancellation, describeProblem, type Problem, problemError, problemOf } from "@millrace/core";
import { FLOW_EXCEPTION, type StepObserver } from "@millrace/flow";
import { mocking } from "./mocks.ts";
import type { CaseResult, Ending, ExpectedError, Invoke, TestCase } from "./model.ts";

export interface RunOptions {
  readonly invoke: Invoke;
  readonly timeoutSeconds: number;
  readonly observer?: StepObserver;
}

interface Verdict {
  readonly faults: readonly string[];
  readonly error?: Problem;
}

const MAX_SHOWN_FAULTS = 20;

/** Classes that any failure has. The last is how every failure reaches the vendor's test client. */
const ANY_FAILURE = ["java.lang.Throwable", "java.lang.Exception", "com.wm.app.b2b.client.ServiceException"];

/** Failures that say that the service could not be tried. A test that takes any failure does not mean these. */
const NOT_TRIED: readonly Problem["code"][] = [
  "UNKNOWN_SERVICE",
  "UNSUPPORTED",
  "INVALID_DEFINITION",
  "INTERNAL",
];

/** Never throws, and returns in time even if the service does not. */
export async function runCase(testCase: TestCase, options: RunOptions): Promise<CaseResult> {
  const { suite, name, service, file } = testCase;
  const identity = { suite, name, service, file };
  if (testCase.skip) return { ...identity, status: "skipped", durationMs: 0 };
  const started = performance.now();
  const { faults, error } = await withinTime(options.timeoutSeconds, (cancellation) =>
    judge(testCase, options, cancellation),
  ).catch((thrown: unknown) => failedWith(problemOf(thrown)));
  const durationMs = Math.round(performance.now() - started);
  if (faults.length === 0) return { ...identity, status: "passed", durationMs };
  const hidden = faults.length - MAX_SHOWN_FAULTS;
  const message = [
    ...faults.slice(0, MAX_SHOWN_FAULTS),
    ...(hidden > 0 ? [`and ${hidden} more differences`] : []),
  ].join("\n");
  return { ...identity, status: "failed", durationMs, message, error };
}

function failedWith(error: Problem): Verdict {
  return { faults: [describeProblem(error)], error };
}

async function judge(
  testCase: TestCase,
  { invoke, observer }: RunOptions,
  cancellation: Cancellation,
): Promise<Verdict> {
  const plan = await testCase.plan();
  const { interceptor, faults: callFaults } = mocking(plan);
  let ending: Ending;
  try {
    ending = await invoke(testCase.service, plan.input, { cancellation, interceptor, observer });
  } catch (thrown) {
    const error = problemOf(thrown);
    if (!plan.error) return failedWith(error);
    if (isExpected(error, plan.error)) return { faults: callFaults() };
    const actual = `${error.errorType ?? FLOW_EXCEPTION}: ${describeProblem(error)}`;
    return { faults: [`expected ${describeExpected(plan.error)}, but got ${actual}`], error };
  }
  if (plan.error) return { faults: [`expected ${describeExpected(plan.error)}, but the service succeeded`] };
  const faults = callFaults();
  for (const assertion of plan.assertions ?? []) {
    faults.push(...(await assertion(ending, (service, input) => invoke(service, input, { cancellation }))));
  }
  return { faults };
}

function isExpected(actual: Problem, { message = "", errorType }: ExpectedError): boolean {
  const actualType = actual.errorType ?? FLOW_EXCEPTION;
  const takesAnyType = !errorType || ANY_FAILURE.includes(errorType);
  if (NOT_TRIED.includes(actual.code) && !message && (takesAnyType || !actual.errorType)) return false;
  return (
    (takesAnyType || errorType === actualType) && `${actualType}: ${actual.message}`.includes(message.trim())
  );
}

function describeExpected({ message, errorType }: ExpectedError): string {
  return `${errorType ?? "a failure"}${message ? ` that says ${JSON.stringify(message)}` : ""}`;
}

async function withinTime<T>(seconds: number, work: (cancellation: Cancellation) => Promise<T>): Promise<T> {
  const cancellation = new Cancellation();
  const expired = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    const error = problemError("TIMED_OUT", `the case was stopped after ${seconds} s`, {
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
