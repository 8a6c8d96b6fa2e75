import { hash } from "node:crypto";
import { type Problem, ProblemError } from "@millrace/core";
import { type Caller, Capability } from "@millrace/flow";
import type { CallOptions } from "./call.ts";
import type { Invocation, Result } from "./engine.ts";
import type { Messaging } from "./messaging.ts";
import type { Scheduler } from "./scheduler.ts";
import type { Storage } from "./storage.ts";

/** NEW waits, for its request or for its turn. PENDING is running. A service that failed is DONE. */
export const TRANSACTION_STATUSES = ["NEW", "PENDING", "DONE", "FAILED"] as const;
export type TransactionStatus = (typeof TRANSACTION_STATUSES)[number];

/** Why a transaction is FAILED. */
export type FailureReason = "expired" | "retries" | "heuristic" | "rejected" | "cancelled" | "suspended";

/** The Java classes that the guide's clients know the job manager's own errors by. */
export const deliveryErrorTypes = {
  delivery: "com.wm.app.b2b.client.DeliveryException",
  illegalRequest: "com.wm.app.b2b.client.IllegalRequestException",
  transaction: "com.wm.app.b2b.client.TXException",
} as const;

/** The built-in that a job for another server runs. */
export const DELIVERY_SERVICE = "wm.server.tx:deliver";

/** The same UUID for the same parts, which makes a request that carries it safe to repeat. */
export function derivedUuid(...parts: readonly string[]): string {
  return hash("sha256", JSON.stringify(parts)).replace(
    /(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    "$1-$2-8$3-a$4-$5",
  );
}

export interface Transaction {
  readonly tid: string;
  readonly status: TransactionStatus;
  /** How often the service was started. */
  readonly attempts: number;
  /** Absent until something is submitted. */
  readonly service?: string;
  /** For DONE, if the service succeeded. */
  readonly result?: Result;
  /** For DONE, the service's own failure. For FAILED, what stopped the transaction. */
  readonly error?: Problem;
  readonly reason?: FailureReason;
}

/** The outcome of a finished transaction, as a plain call would have given it. */
export function resultOf({ result = {}, error }: Transaction): Result {
  if (error) throw new ProblemError(error);
  return result;
}

export interface TransactionStart {
  readonly caller: Caller;
  /** A UUID of the caller's choice, which makes the call safe to repeat. */
  readonly tid?: string;
  readonly ttlSeconds?: number;
  /** Retries after transient failures. Without it, they go on until the time to live ends. */
  readonly retries?: number;
  /** The transaction that must be DONE, or ended, before this one runs. */
  readonly follows?: string;
  /** After a crash in mid-service, fail rather than run again. Without it, as the server is set. */
  readonly heuristic?: boolean;
  /** The alias of another server, on which the service is to run. Only flows may set it. */
  readonly remote?: string;
}

/** With neither `tid` nor `key`, every submission is a new transaction. */
export interface Submission {
  /** Its caller must own the transaction, and be allowed to call the service. */
  readonly invocation: Invocation;
  /** A transaction from `start`. */
  readonly tid?: string;
  /** An idempotency key: the same user, service and key are one transaction. */
  readonly key?: string;
}

/** Only a transaction's owner or an administrator may use it. An unknown or ended one is NOT_FOUND. */
export interface TransactionReference {
  readonly caller: Caller;
  readonly tid: string;
}

/**
 * Guaranteed delivery. A repeated submission gets the transaction as it stands, or KEY_REUSED if its input
 * differs. An outcome is returned, never thrown: what is thrown is about the request, or UNAVAILABLE.
 */
export interface Transactions {
  start(request: TransactionStart, options?: CallOptions): Promise<Transaction>;
  /** Answers once the job is committed. */
  submit(submission: Submission, options?: CallOptions): Promise<Transaction>;
  /** Answers once the job is DONE or FAILED. Cancelling the call only ends the wait. */
  invoke(submission: Submission, options?: CallOptions): Promise<Transaction>;
  /** The status and any outcome. With `waitMs`, waits that long for DONE or FAILED. */
  retrieve(
    request: TransactionReference & { readonly waitMs?: number },
    options?: CallOptions,
  ): Promise<Transaction>;
  /** Gives a FAILED transaction its time and retries anew. Any other is a CONFLICT. */
  restart(request: TransactionReference, options?: CallOptions): Promise<Transaction>;
  /** Drops the request and the outcome. A job that waits is withdrawn; one that runs is left to finish. */
  end(request: TransactionReference, options?: CallOptions): Promise<void>;
}

export type AuditEvent =
  | "opened"
  | "accepted"
  | "started"
  | "deferred"
  | "retrying"
  | "interrupted"
  | "done"
  | "failed"
  | "restarted"
  | "copied"
  | "cancelled"
  | "ended";

export interface AuditEntry {
  /** ISO 8601, as all times here. */
  readonly at: string;
  readonly event: AuditEvent;
  readonly attempt: number;
  /** A user, or the job manager as `host:pid`. */
  readonly actor: string;
  readonly detail?: string;
}

export interface JobSummary extends Omit<Transaction, "result" | "error"> {
  readonly owner: string;
  /** The way in: `http`, `grpc`, `nats`, `transaction`, `remote ALIAS`, `trigger a.b:c` or `task ID`. */
  readonly origin: string;
  /** The message of the outcome's error, or of the latest transient failure. */
  readonly lastError?: string;
  readonly follows?: string;
  /** It waits for the transaction that it follows. */
  readonly blocked: boolean;
  readonly ended: boolean;
  readonly createdAt: string;
  readonly expiresAt?: string;
  readonly finishedAt?: string;
}

export interface JobDetail extends JobSummary, Pick<Transaction, "result" | "error"> {
  readonly invocation?: Invocation;
  readonly retries?: number;
  readonly heuristic: boolean;
  readonly traceparent?: string;
  readonly audit: readonly AuditEntry[];
}

export interface JobQuery {
  readonly caller: Caller;
  readonly status?: TransactionStatus;
  /** A name, in which `*` stands for any text. */
  readonly service?: string;
  readonly owner?: string;
  /** Only jobs with an error: FAILED, DONE with a failure, or being retried. */
  readonly errors?: boolean;
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

export interface JobPage {
  /** Newest first: by when they finished, or else by when they were made. */
  readonly jobs: readonly JobSummary[];
  readonly next?: string;
}

/** For administrators only. */
export interface JobAdministration {
  listJobs(query: JobQuery, options?: CallOptions): Promise<JobPage>;
  showJob(request: TransactionReference, options?: CallOptions): Promise<JobDetail>;
  /** Restarts a FAILED job. An outcome never changes, so one whose service failed is copied to a new job. */
  retryJob(request: TransactionReference, options?: CallOptions): Promise<JobDetail>;
  /** Stops a job that is not DONE, and lets the jobs that follow it go ahead. */
  cancelJob(request: TransactionReference, options?: CallOptions): Promise<JobDetail>;
}

/** The port of the jobs service. */
export interface Jobs extends Transactions, JobAdministration, Messaging, Scheduler, Storage {}

export const jobsCapability = new Capability<Jobs>("the job manager of a running server (`millrace serve`)");
