import { createHash } from "node:crypto";
import { describeProblem, problemError } from "@millrace/core";
import { type Caller, defineService, Failure, field } from "@millrace/flow";
import { DataRecord, List, type PlainRecord, textOf } from "@millrace/values";
import { ifFitting, optional } from "../support/parameters.ts";

/** `yyyy/MM/dd HH:mm:ss.SSS` in the server's zone. */
function timeText(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().replaceAll("-", "/").replace("T", " ").replace("Z", "");
}

/** Flows log and mail what they learn of an error, so they get a digest, which cannot serve as a cookie. */
function sessionDigest({ session }: Caller): string {
  return session ? createHash("sha256").update(session).digest("hex").slice(0, 32) : "";
}

function exceptionInfo(failure: Failure, caller: Caller): PlainRecord {
  const { problem, time, service, callStack, pipeline } = failure.facts;
  const frames = callStack.map((frame) => DataRecord.of({ service: frame.service, flowStep: frame.step }));
  if (callStack[0]?.service !== service) frames.unshift(DataRecord.of({ service }));
  return {
    time: timeText(time),
    error: problem.message,
    localizedError: problem.message,
    errorType: failure.javaClass,
    errorDump: `${failure}\n\tat ${describeProblem(problem)}`,
    service,
    user: caller.user,
    callStack: new List("record", frames),
    pipeline: pipeline.copy(),
    threadID: String(process.pid),
    ssnid: sessionDigest(caller),
    errorMsgID: problem.code,
    errorDetails: problem.hint === undefined ? null : { hint: problem.hint },
    nestedErrorInfo: null,
  };
}

export const errorServices = [
  defineService({
    name: "pub.flow:getLastError",
    summary: "Describes the failure of the latest service call.",
    notes:
      "Every call that succeeds clears the last error, this one too. An EXIT within the same flow sets none.",
    input: {},
    output: {
      lastError: field.record("The failure. Absent if the latest call succeeded.", {
        optional: true,
        fields: {
          time: field.string("When it happened, as `yyyy/MM/dd HH:mm:ss.SSS`."),
          error: field.string("The message."),
          localizedError: field.string("The same message."),
          errorType: field.string("The Java exception class."),
          errorDump: field.string("The class, the message and the step that failed."),
          service: field.string("The service that failed."),
          user: field.string("The calling user."),
          callStack: field.recordList("The running services, innermost first.", {
            fields: {
              service: field.string("The service's name."),
              flowStep: field.string("The step of a flow, such as `/2/0`.", optional),
            },
          }),
          pipeline: field.record("The variables as they were at the failure."),
          threadID: field.string("The id of the server's process."),
          ssnid: field.string("A digest that identifies the session; empty without one."),
          errorMsgID: field.string("The kind of problem, such as `SERVICE_FAILED` or `TIMED_OUT`."),
          errorDetails: field.record("Holds `hint` if there is advice, and is null otherwise."),
          nestedErrorInfo: field.record("Null: a failure reaches every caller unwrapped."),
        },
      }),
    },
    run: (_input, { execution: { lastError, caller } }) => ({
      lastError: lastError && exceptionInfo(lastError, caller),
    }),
  }),
  defineService({
    name: "pub.flow:getLastFailureCaught",
    summary: "Gives the failure that the latest CATCH of this flow took.",
    input: {},
    output: {
      failure: field.object("The exception, which an EXIT can throw again; null if none was caught."),
      failureMessage: field.string("Its message.", optional),
      failureName: field.string("Its Java class.", optional),
    },
    examples: [{ note: "nothing was caught", input: {}, output: { failure: null } }],
    run: (_input, { caught }) => ({
      failure: caught ?? null,
      failureMessage: caught?.facts.problem.message,
      failureName: caught?.javaClass,
    }),
  }),
  defineService({
    name: "pub.flow:throwExceptionForRetry",
    summary: "Fails with a transient error, so that a job or a service with retries is run again.",
    input: {
      wrappedException: field.object("The exception that is the reason.", optional),
      message: ifFitting(field.string("The message. Without it, that of `wrappedException`.", optional)),
    },
    output: {},
    examples: [{ input: { message: "the warehouse is offline" }, error: "the warehouse is offline" }],
    run({ wrappedException: reason, message }) {
      const reasonText = reason instanceof Failure ? reason.facts.problem.message : reason && textOf(reason);
      throw problemError("SERVICE_FAILED", message || reasonText || "the service asked to be retried", {
        errorType: "com.wm.app.b2b.server.ISRuntimeException",
        retryable: true,
      });
    },
  }),
  defineService({
    name: "pub.flow:getRetryCount",
    summary: "Tells how often the top-level call has been tried before.",
    input: {},
    output: {
      retryCount: field.integer("Earlier attempts."),
      maxRetryCount: field.integer("The most retries that will be made, or -1 for no limit."),
    },
    examples: [{ input: {}, output: { retryCount: "0", maxRetryCount: "0" } }],
    run(_input, { execution }) {
      const { count = 0, limit = 0 } = execution.retries ?? {};
      return { retryCount: count, maxRetryCount: Number.isFinite(limit) ? limit : -1 };
    },
  }),
];
