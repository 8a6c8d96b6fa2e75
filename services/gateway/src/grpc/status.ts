import { Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { statusOf } from "@millrace/content";
import { describePosition, type Problem } from "@millrace/core";

/** By the HTTP status, so that the two ways in cannot come to disagree. */
const STATUSES: Readonly<Record<number, status>> = {
  400: status.INVALID_ARGUMENT,
  401: status.UNAUTHENTICATED,
  403: status.PERMISSION_DENIED,
  404: status.NOT_FOUND,
  409: status.FAILED_PRECONDITION,
  413: status.RESOURCE_EXHAUSTED,
  422: status.ALREADY_EXISTS,
  429: status.RESOURCE_EXHAUSTED,
  503: status.UNAVAILABLE,
  504: status.DEADLINE_EXCEEDED,
};

/** A status travels in headers, and clients drop a call whose headers are large. */
const LONGEST_MESSAGE = 600;
const LONGEST_FACT = 400;

/** What `$errorInfo` holds over HTTP is in the trailers here. */
export function grpcStatusOf(problem: Problem, traceId: string): StatusObject {
  const { at, code, errorType, service, step, hint, retryable } = problem;
  const metadata = new Metadata();
  const facts = { code, "error-type": errorType, service, step, hint, retryable, "trace-id": traceId };
  for (const [name, fact] of Object.entries(facts)) {
    if (fact) metadata.set(`millrace-${name}`, asHeader(`${fact}`));
  }
  const message = at ? `${describePosition(at)}: ${problem.message}` : problem.message;
  return {
    code: STATUSES[statusOf(problem)] ?? (code === "INTERNAL" ? status.INTERNAL : status.UNKNOWN),
    details: message.slice(0, LONGEST_MESSAGE).toWellFormed(),
    metadata,
  };
}

function asHeader(text: string): string {
  return text
    .slice(0, LONGEST_FACT)
    .toWellFormed()
    .replace(/[^ -$&-~]+/g, (run) => encodeURIComponent(run))
    .trim();
}
