import {
  derivedUuid,
  type JobAdministration,
  type JobDetail,
  type JobPage,
  type JobQuery,
  requireAcl,
  type TransactionReference,
} from "@millrace/contracts";
import type { Caller } from "@millrace/flow";
import type { JobContext } from "./context.ts";
import { isUuid, newTid } from "./ids.ts";
import { cancelJobRow, noteCopy, restartJob } from "./store/change.ts";
import { findWholeJob, listJobRows } from "./store/find.ts";
import type { NewJob, WholeJobRow } from "./store/job.ts";
import {
  ADMINISTRATORS,
  illegalRequest,
  type TransactionManager,
  type TransactionParts,
  unknownTransaction,
} from "./transactions.ts";
import { detailOf, summaryOf } from "./views.ts";

const DEFAULT_PAGE = 50;
const MAX_PAGE = 1000;

export class JobAdministrator implements JobAdministration {
  readonly #context: JobContext;
  readonly #parts: TransactionParts;
  readonly #transactions: TransactionManager;

  constructor(context: JobContext, parts: TransactionParts, transactions: TransactionManager) {
    this.#context = context;
    this.#parts = parts;
    this.#transactions = transactions;
  }

  async listJobs(query: JobQuery): Promise<JobPage> {
    const { limit = DEFAULT_PAGE } = query;
    this.#requireAdministrator(query.caller);
    if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE) {
      throw illegalRequest("BAD_INPUT", `limit must be a whole number from 1 to ${MAX_PAGE}`);
    }
    const rows = await listJobRows(this.#context.store, { ...query, limit: limit + 1 });
    return { jobs: rows.slice(0, limit).map(summaryOf), next: rows[limit] && rows[limit - 1]?.cursor };
  }

  async showJob(request: TransactionReference): Promise<JobDetail> {
    return detailOf(await this.#find(request));
  }

  async retryJob(request: TransactionReference): Promise<JobDetail> {
    const { caller } = request;
    const job = await this.#find(request);
    if (job.ended) throw illegalRequest("CONFLICT", "the transaction was ended, so its request is gone");
    if (job.status === "DONE" && job.lastError !== null) {
      return this.showJob({ caller, tid: await this.#copy(job, caller) });
    }
    if (!(await restartJob(this.#context.store, job.tid, caller.user))) {
      const state = job.status === "DONE" ? "has succeeded" : `is ${job.status}`;
      throw illegalRequest("CONFLICT", `only a job that failed can be retried, and this one ${state}`);
    }
    this.#parts.dispatcher.wake();
    return this.showJob(request);
  }

  async cancelJob(request: TransactionReference): Promise<JobDetail> {
    await cancelJobRow(this.#context.store, (await this.#find(request)).tid, request.caller.user);
    this.#parts.dispatcher.wake();
    const job = await this.showJob(request);
    if (job.status === "DONE")
      throw illegalRequest("CONFLICT", "the job is DONE, so it is too late to cancel it");
    return job;
  }

  /** A job has one copy, so that a second click does not place an order twice. */
  async #copy(job: WholeJobRow, caller: Caller): Promise<string> {
    const copy: NewJob = {
      tid: newTid(),
      key: derivedUuid("copy", job.tid),
      owner: job.owner,
      origin: `copy of ${job.tid}`,
      service: job.service ?? undefined,
      request: job.request ?? undefined,
      remote: job.remote ?? undefined,
      ttlSeconds: job.ttlSeconds ?? undefined,
      retries: job.retries ?? undefined,
      retrySeconds: job.retrySeconds ?? undefined,
      heuristic: job.heuristic,
      holds: "if failed",
    };
    const earlier = await this.#transactions.acceptOnce(copy);
    if (earlier) return earlier.tid;
    await noteCopy(this.#context.store, job.tid, caller.user, copy.tid);
    return copy.tid;
  }

  async #find({ caller, tid }: TransactionReference): Promise<WholeJobRow> {
    this.#requireAdministrator(caller);
    const row = isUuid(tid) ? await findWholeJob(this.#context.store, "tid", tid) : undefined;
    if (!row) throw unknownTransaction(tid);
    return row;
  }

  #requireAdministrator(caller: Caller): void {
    requireAcl(this.#context.access, caller, ADMINISTRATORS, "the administration of jobs");
  }
}
