import {
  deliveryErrorTypes,
  type FailureReason,
  type Invocation,
  type JobDetail,
  type JobSummary,
  type Transaction,
} from "@millrace/contracts";
import type { Problem } from "@millrace/core";
import type { JobRow, JobState, Outcome, WholeJobRow } from "./store/job.ts";
import { decodeStored } from "./store/packing.ts";

const EXPLANATIONS: Readonly<Record<FailureReason, string>> = {
  expired: "the transaction's time to live ran out",
  retries: "the transaction's retry limit was reached",
  heuristic: "heuristic failure: the service was interrupted, and may or may not have done its work",
  cancelled: "the transaction was cancelled",
  rejected: "the request was refused",
  suspended: "the service failed",
};

export function transactionOf(state: JobState): Transaction {
  const { tid, status, attempts, service, reason, outcome, lastError } = state;
  const { result, error }: Outcome = outcome ? decodeStored(outcome) : {};
  return {
    tid,
    status,
    attempts,
    service: service ?? undefined,
    result,
    error: error ?? (reason ? failureOf(reason, lastError) : undefined),
    reason: reason ?? undefined,
  };
}

function failureOf(reason: FailureReason, lastError: string | null): Problem {
  const message = EXPLANATIONS[reason] + (lastError ? ` (the last error: ${lastError})` : "");
  return { code: "SERVICE_FAILED", message, errorType: deliveryErrorTypes.transaction };
}

export function summaryOf(row: Omit<JobRow, "outcome">): JobSummary {
  const { tid, status, attempts, owner, origin, blocked, ended } = row;
  return {
    tid,
    status,
    attempts,
    service: row.service ?? undefined,
    reason: row.reason ?? undefined,
    lastError: row.lastError ?? undefined,
    owner,
    origin,
    follows: row.follows ?? undefined,
    blocked,
    ended,
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt?.toISOString(),
    finishedAt: row.finishedAt?.toISOString(),
  };
}

export function detailOf(row: WholeJobRow): JobDetail {
  return {
    ...summaryOf(row),
    ...transactionOf(row),
    invocation: row.request ? decodeStored<Invocation>(row.request) : undefined,
    retries: row.retries ?? undefined,
    heuristic: row.heuristic,
    traceparent: row.traceparent ?? undefined,
    audit: row.audit.map(({ at, event, attempt, actor, detail }) => {
      return { at: new Date(at).toISOString(), event, attempt, actor, detail };
    }),
  };
}
