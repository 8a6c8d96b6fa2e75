import {
  type CallOptions,
  deliveryErrorTypes,
  derivedUuid,
  type Invocation,
  requireAcl,
  requireService,
  type Submission,
  type Transaction,
  type TransactionReference,
  type TransactionStart,
  type Transactions,
} from "@millrace/contracts";
import { type ProblemCode, type ProblemError, problemError } from "@millrace/core";
import { type Caller, unknownService } from "@millrace/flow";
import { type Acceptor, encodeRequest } from "./acceptor.ts";
import { Batcher } from "./batcher.ts";
import type { JobContext } from "./context.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { isUuid, newTid } from "./ids.ts";
import { isSameInput } from "./same-input.ts";
import { MAX_RETRIES, MAX_TTL_SECONDS } from "./settings.ts";
import { endJob, restartJob } from "./store/change.ts";
import { findJobs, findWholeJob } from "./store/find.ts";
import { isFinished, type JobRow, type NewJob, type WholeJobRow } from "./store/job.ts";
import { decodeStored } from "./store/packing.ts";
import { expireJobs } from "./store/sweep.ts";
import { transactionOf } from "./views.ts";
import type { Waiters } from "./waiters.ts";

export const ADMINISTRATORS = "Administrators";
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface TransactionParts {
  readonly acceptor: Acceptor;
  readonly dispatcher: Dispatcher;
  readonly waiters: Waiters;
}

export class TransactionManager implements Transactions {
  readonly #context: JobContext;
  readonly #parts: TransactionParts;
  readonly #reads: Batcher<string, JobRow | undefined>;

  constructor(context: JobContext, parts: TransactionParts) {
    this.#context = context;
    this.#parts = parts;
    this.#reads = new Batcher((tids) => findJobs(context.store, tids));
  }

  async start(request: TransactionStart, options?: CallOptions): Promise<Transaction> {
    const { settings } = this.#context;
    const { caller, ttlSeconds = settings.txTtlSeconds, retries, follows, remote } = request;
    checkTerms(request);
    if (follows !== undefined) {
      const predecessor = await this.#find(follows);
      if (!predecessor) throw illegalRequest("BAD_INPUT", `there is no transaction ${follows} to follow`);
      this.#requireOwner(caller, predecessor);
    }
    const tid = request.tid?.toLowerCase() ?? newTid();
    const origin = remote === undefined ? "transaction" : `remote ${remote}`;
    // The other server drops a delivery that is repeated.
    const heuristic = remote === undefined && (request.heuristic ?? settings.jobHeuristic);
    const terms = { ttlSeconds, retries, follows, remote, heuristic, holds: "if failed" } as const;
    const job = { tid, owner: caller.user, origin, traceparent: options?.traceparent, ...terms };
    if (await this.#parts.acceptor.accept([job])) return { tid, status: "NEW", attempts: 0 };
    const existing = await this.#find(tid);
    if (existing?.owner === caller.user && !existing.ended) return transactionOf(existing);
    throw illegalRequest("CONFLICT", `the transaction id ${tid} has been used`);
  }

  async submit({ invocation, tid, key }: Submission, options?: CallOptions): Promise<Transaction> {
    const { service, caller } = invocation;
    const traceparent = options?.traceparent;
    if (tid !== undefined) return this.#submitUnder(tid.toLowerCase(), invocation, traceparent);
    this.#admit(invocation);
    if (key === "") throw illegalRequest("BAD_INPUT", "an idempotency key must not be empty");
    const scopedKey = key === undefined ? undefined : derivedUuid("request", caller.user, service, key);
    const job = this.#parts.acceptor.jobFor(invocation, { key: scopedKey, traceparent });
    const first = await this.acceptOnce(job);
    if (!first) return { tid: job.tid, status: "NEW", attempts: 0, service };
    if (isRepeatOf(first, invocation)) return transactionOf(first);
    throw keyReused(first);
  }

  async invoke(submission: Submission, options?: CallOptions): Promise<Transaction> {
    const submitted = await this.submit(submission, options);
    const reference = { caller: submission.invocation.caller, tid: submitted.tid };
    return isFinished(submitted) ? submitted : this.#await(reference, undefined, options);
  }

  async retrieve(
    request: TransactionReference & { waitMs?: number },
    options?: CallOptions,
  ): Promise<Transaction> {
    const { caller, waitMs } = request;
    const row = await this.#own(request);
    if (!waitMs || isFinished(row)) return transactionOf(row);
    return this.#await({ caller, tid: row.tid }, Math.min(waitMs, MAX_TIMER_MS), options);
  }

  async restart(request: TransactionReference): Promise<Transaction> {
    const { tid, status } = await this.#own(request);
    if (!(await restartJob(this.#context.store, tid, request.caller.user))) {
      throw illegalRequest(
        "CONFLICT",
        `only a FAILED transaction can be restarted, and this one is ${status}`,
      );
    }
    this.#parts.dispatcher.wake();
    return transactionOf(await this.#own(request));
  }

  async end(request: TransactionReference): Promise<void> {
    const { tid } = await this.#own(request);
    await endJob(this.#context.store, tid, request.caller.user);
    this.#parts.dispatcher.wake();
  }

  /** Commits a job, or else answers with the one that has its key. */
  async acceptOnce(job: NewJob): Promise<WholeJobRow | undefined> {
    // The holder of the key may be ended between the two statements, which frees the key.
    while (!(await this.#parts.acceptor.accept([job]))) {
      const first = await findWholeJob(this.#context.store, job.key ? "key" : "tid", job.key ?? job.tid);
      if (first) return first;
    }
  }

  async #submitUnder(tid: string, invocation: Invocation, traceparent?: string): Promise<Transaction> {
    const { store } = this.#context;
    const { service, caller } = invocation;
    const open = await this.#own({ caller, tid });
    if (open.service === null) {
      // Whether its service exists, and who may call it, is for the other server to say.
      if (open.remote === null) this.#admit(invocation);
      const attachment = { tid, user: caller.user, service, request: encodeRequest(invocation), traceparent };
      if (await this.#parts.acceptor.attach(attachment)) return { tid, status: "NEW", attempts: 0, service };
    }
    const first = await findWholeJob(store, "tid", tid);
    if (!first || first.ended) throw unknownTransaction(tid);
    if (isRepeatOf(first, invocation)) return transactionOf(first);
    throw illegalRequest("KEY_REUSED", `the transaction ${tid} was invoked with another service or input`);
  }

  /** Refuses at the door what could never run. The engine checks again when the job does. */
  #admit({ caller, service }: Invocation): void {
    const catalog = this.#context.catalog.current;
    requireService(this.#context.access, catalog, caller, service);
    const mayBeBuiltIn = /^(?:pub|wm)[.:]/.test(service);
    if (!catalog.node(service) && !mayBeBuiltIn) throw unknownService(service, catalog.nodeNames());
  }

  async #await(
    reference: TransactionReference,
    waitMs?: number,
    options?: CallOptions,
  ): Promise<Transaction> {
    for (;;) {
      const woken = await this.#parts.waiters.wait(reference.tid, {
        cancellation: options?.cancellation,
        waitMs,
      });
      const state = woken ?? (await this.#own(reference));
      if (waitMs !== undefined || isFinished(state)) return transactionOf(state);
    }
  }

  async #find(tid: string): Promise<JobRow | undefined> {
    const row = isUuid(tid) ? await this.#reads.add(tid.toLowerCase()) : undefined;
    if (!row?.overdue) return row;
    await expireJobs(this.#context.store);
    return this.#reads.add(row.tid);
  }

  async #own({ caller, tid }: TransactionReference): Promise<JobRow> {
    const row = await this.#find(tid);
    if (!row || row.ended) throw unknownTransaction(tid);
    this.#requireOwner(caller, row);
    return row;
  }

  #requireOwner(caller: Caller, { owner }: JobRow): void {
    if (owner !== caller.user)
      requireAcl(this.#context.access, caller, ADMINISTRATORS, "another user's transaction");
  }
}

function checkTerms({ tid, ttlSeconds, retries }: TransactionStart): void {
  if (tid !== undefined && !isUuid(tid)) throw illegalRequest("BAD_INPUT", "tid must be a UUID");
  if (ttlSeconds !== undefined && !(ttlSeconds > 0 && ttlSeconds <= MAX_TTL_SECONDS)) {
    throw illegalRequest("BAD_INPUT", `ttlSeconds must be above 0 and at most ${MAX_TTL_SECONDS}`);
  }
  if (retries !== undefined && !(Number.isInteger(retries) && retries >= 0 && retries <= MAX_RETRIES)) {
    throw illegalRequest("BAD_INPUT", `retries must be a whole number from 0 to ${MAX_RETRIES}`);
  }
}

export function isRepeatOf({ request }: WholeJobRow, invocation: Invocation): boolean {
  return request !== null && isSameInput(decodeStored(request), invocation);
}

export function illegalRequest(code: ProblemCode, message: string): ProblemError {
  return problemError(code, message, { errorType: deliveryErrorTypes.illegalRequest });
}

export function unknownTransaction(tid: string): ProblemError {
  return illegalRequest("NOT_FOUND", `there is no transaction ${tid.slice(0, 80)}`);
}

export function keyReused(first: JobRow): ProblemError {
  return illegalRequest("KEY_REUSED", `this idempotency key was used with another input, by ${first.tid}`);
}
