import { messageOf, ProblemError, problemError } from "@millrace/core";

/** Faults of the way there, which say nothing about the request. */
const TRANSIENT_CODES = new Set([
  "EAI_AGAIN",
  "ECONNABORTED",
  "ECONNREFUSED",
  "ECONNRESET",
  "EHOSTDOWN",
  "EHOSTUNREACH",
  "ENETDOWN",
  "ENETUNREACH",
  "EPIPE",
  "ERR_STREAM_PREMATURE_CLOSE",
  "ETIMEDOUT",
]);

export function codeOf(error: unknown): string | number | undefined {
  return (error as { code?: string | number } | undefined)?.code;
}

export function isTransient(error: unknown): boolean {
  return TRANSIENT_CODES.has(String(codeOf(error)));
}

export interface FailureKind {
  readonly errorType?: string;
  readonly retryable?: boolean;
}

/** A driver's error as a problem that keeps the remote side's words. `subject` names that side. */
export function remoteFailure(subject: string, error: unknown, kind: FailureKind = {}): ProblemError {
  if (error instanceof ProblemError) return error;
  // A name with several addresses fails with one error for each, and no message of its own.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return problemError("SERVICE_FAILED", `${subject}: ${messageOf(cause).trim()}`, {
    errorType: kind.errorType ?? "java.io.IOException",
    retryable: kind.retryable ?? isTransient(cause),
    cause,
  });
}

export function timedOut(subject: string, timeoutMs: number): ProblemError {
  return problemError("SERVICE_FAILED", `${subject}: timed out after ${timeoutMs} ms without an answer`, {
    errorType: "java.net.SocketTimeoutException",
    retryable: true,
  });
}

export function tooLarge(subject: string, limit: number): ProblemError {
  return problemError("SERVICE_FAILED", `${subject}: the transfer size limit of ${limit} bytes was passed`, {
    errorType: "java.io.IOException",
    hint: "MILLRACE_MAX_TRANSFER_BYTES sets this limit",
    retryable: false,
  });
}

/** Marks a driver's own error for a connection that was dropped, so that it counts as transient. */
export function asReset(error: unknown): Error {
  return Object.assign(new Error(messageOf(error), { cause: error }), { code: "ECONNRESET" });
}
