import type { AuditEntry, FailureReason, Result, TransactionStatus } from "@millrace/contracts";
import type { Problem } from "@millrace/core";

/** When the jobs that follow this one must go on waiting. */
export type Holds = "never" | "if failed" | "on any error";

export interface NewJob {
  readonly tid: string;
  /** From `derivedUuid`. A job whose key or tid is taken is not inserted. */
  readonly key?: string;
  readonly owner: string;
  readonly origin: string;
  readonly service?: string;
  /** An encoded Invocation. */
  readonly request?: Uint8Array;
  readonly remote?: string;
  readonly traceparent?: string;
  readonly listeners?: readonly string[];
  /** Without it, the job never expires. */
  readonly ttlSeconds?: number;
  readonly retries?: number;
  /** A fixed wait between retries, in place of the growing one. */
  readonly retrySeconds?: number;
  readonly heuristic: boolean;
  readonly follows?: string;
  readonly lane?: string;
  readonly holds: Holds;
}

/** A job in the hands of this runner, for as long as `lease` is the job's latest. */
export interface LeasedJob {
  readonly tid: string;
  readonly lease: number;
  readonly service: string;
  /** Null if it is large, and has to be fetched. */
  readonly request: Uint8Array | null;
  readonly remote: string | null;
  readonly traceparent: string | null;
  readonly attempts: number;
  readonly failures: number;
  readonly interruptions: number;
  readonly retries: number | null;
  readonly retrySeconds: number | null;
  /** Of its time to live. */
  readonly secondsLeft: number | null;
  readonly heuristic: boolean;
  readonly holds: Holds;
}

/** What the `outcome` column holds. */
export interface Outcome {
  readonly result?: Result;
  readonly error?: Problem;
}

/** What a transaction's owner is told. */
export interface JobState {
  readonly tid: string;
  readonly status: TransactionStatus;
  readonly attempts: number;
  readonly service: string | null;
  readonly reason: FailureReason | null;
  readonly outcome: Uint8Array | null;
  readonly lastError: string | null;
}

export interface JobRow extends JobState {
  readonly owner: string;
  readonly origin: string;
  readonly remote: string | null;
  readonly follows: string | null;
  readonly blocked: boolean;
  readonly ended: boolean;
  /** Its time has run out, but no sweep has failed it yet. */
  readonly overdue: boolean;
  readonly createdAt: Date;
  readonly expiresAt: Date | null;
  readonly finishedAt: Date | null;
}

export interface WholeJobRow extends JobRow {
  readonly request: Uint8Array | null;
  readonly traceparent: string | null;
  readonly retries: number | null;
  readonly retrySeconds: number | null;
  readonly ttlSeconds: number | null;
  readonly heuristic: boolean;
  readonly audit: readonly AuditEntry[];
}

export function isFinished({ status }: { readonly status: TransactionStatus }): boolean {
  return status === "DONE" || status === "FAILED";
}
