import { messageOf, ProblemError, problemError } from "@millrace/core";
import pg from "pg";

/**
 * SQLSTATE classes and codes that say nothing against the statement: connections, logins, a read-only
 * standby, deadlocks, resources, locks, shutdowns and timeouts, and I/O.
 */
const transientStates = /^(?:08|28|3D000|25006|25P03|40|53|55P03|57|58)/;

/** The SQLSTATE behind an error from a `Database`, such as 23505 for a duplicate key. */
export function sqlStateOf(error: unknown): string | undefined {
  const source = error instanceof ProblemError ? error.cause : error;
  return source instanceof pg.DatabaseError ? source.code : undefined;
}

export function databaseProblem(error: unknown, address: string): ProblemError {
  const state = sqlStateOf(error);
  if (state === undefined || transientStates.test(state)) {
    // Node reports a refusal from every address of a host as one error without a message.
    const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    return problemError("UNAVAILABLE", `Postgres at ${address} is unavailable: ${reason}`, {
      retryable: true,
      cause: state && error,
    });
  }
  // The detail quotes the values of a row, which a log must not show.
  (error as pg.DatabaseError).detail = undefined;
  const code = state.startsWith("22") ? "BAD_INPUT" : "INTERNAL";
  return problemError(code, `Postgres refused a statement: ${messageOf(error)}`, { cause: error });
}
