import { type ProblemDetails, type ProblemError, problemError } from "./problem.ts";

export interface Limits {
  /** Bytes in one request body. */
  readonly bodyBytes: number;
  /** Levels of elements, records or lists inside one another. */
  readonly nesting: number;
  /** Flows calling flows. */
  readonly callDepth: number;
  /** How many times its own size a document may grow through entities. */
  readonly entityExpansion: number;
}

export const defaultLimits: Limits = {
  bodyBytes: 64 * 1024 * 1024,
  nesting: 500,
  callDepth: 1000,
  entityExpansion: 10,
};

const wording: Record<keyof Limits, { name: string; unit: string; variable: string }> = {
  bodyBytes: { name: "body size", unit: "bytes", variable: "MILLRACE_MAX_BODY_BYTES" },
  nesting: { name: "nesting", unit: "levels", variable: "MILLRACE_MAX_NESTING" },
  callDepth: { name: "call depth", unit: "calls", variable: "MILLRACE_MAX_CALL_DEPTH" },
  entityExpansion: {
    name: "entity expansion",
    unit: "times the document",
    variable: "MILLRACE_MAX_ENTITY_EXPANSION",
  },
};

export function limitExceeded(
  limit: keyof Limits,
  value: number,
  details: ProblemDetails = {},
): ProblemError {
  const { name, unit, variable } = wording[limit];
  return problemError("LIMIT_EXCEEDED", `the ${name} limit of ${value} ${unit} was passed`, {
    hint: `${variable} sets this limit`,
    ...details,
  });
}
