/** Callers branch on the code; the wording of a message is free to change. */
export type ProblemCode =
  | "BAD_INPUT"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "NOT_FOUND"
  | "UNKNOWN_SERVICE"
  | "METHOD_NOT_ALLOWED"
  | "CONFLICT"
  | "KEY_REUSED"
  | "LIMIT_EXCEEDED"
  | "THROTTLED"
  | "SERVICE_FAILED"
  | "INVALID_DEFINITION"
  | "UNSUPPORTED"
  | "TIMED_OUT"
  | "CANCELLED"
  | "OVERLOADED"
  | "UNAVAILABLE"
  | "INTERNAL";

/** Lines and columns count from 1. */
export interface SourcePosition {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** Something that went wrong, as plain data, so that it survives gRPC and the job table. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  readonly hint?: string;
  /** Where in a file or a request body. */
  readonly at?: SourcePosition;
  /** The Java exception class that flows, CATCH filters and test suites know this failure by. */
  readonly errorType?: string;
  /** Whether the same call may succeed later. Never guessed from the message. */
  readonly retryable?: boolean;
  /** The innermost flow that was running. */
  readonly service?: string;
  /** The step of that flow, as child positions from 0: `/2/0`. */
  readonly step?: string;
  /** What that step was doing: `INVOKE pub.math:addInts`. */
  readonly operation?: string;
}

/** The one error type that Millrace throws on purpose. Any other is a bug. */
export class ProblemError extends Error {
  override readonly name = "ProblemError";
  readonly problem: Problem;

  constructor(problem: Problem, options?: ErrorOptions) {
    super(problem.at ? `${describePosition(problem.at)}: ${problem.message}` : problem.message, options);
    this.problem = problem;
  }
}

export type ProblemDetails = Omit<Problem, "code" | "message"> & ErrorOptions;

export function problemError(code: ProblemCode, message: string, details: ProblemDetails = {}): ProblemError {
  const { cause, ...rest } = details;
  return new ProblemError({ code, message, ...rest }, cause === undefined ? undefined : { cause });
}

/** Anything that was not thrown on purpose becomes INTERNAL. */
export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  // V8 has no error class for a string or a list that outgrows its limit.
  if (error instanceof RangeError && /^Invalid (string|array) length/.test(error.message)) {
    return { code: "LIMIT_EXCEEDED", message: "a value grew past the largest size that memory allows" };
  }
  return { code: "INTERNAL", message: `internal error: ${messageOf(error)}` };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function describePosition({ file, line, column }: SourcePosition): string {
  return file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
}

/** The whole problem for a person: where, what and what to try. */
export function describeProblem({ at, service, step, operation, message, hint }: Problem): string {
  const running = [service, step && `step ${step}`, operation && `(${operation})`].filter(Boolean).join(" ");
  const summary = [at && describePosition(at), running, message].filter(Boolean).join(": ");
  return hint ? `${summary}\n  hint: ${hint}` : summary;
}
