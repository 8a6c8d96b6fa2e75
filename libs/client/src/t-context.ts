import { randomUUID } from "node:crypto";
import { Connection, type ConnectionOptions, invokePath, transactionPath } from "./connection.ts";
import { Courier, type CourierOptions } from "./courier.ts";
import { DeliveryException, IllegalRequestException } from "./errors.ts";
import { type Job, JobStore } from "./job-store.ts";
import { Ledger } from "./ledger.ts";
import { resultOf } from "./outcome.ts";
import {
  type AnyServices,
  Document,
  isFinished,
  type Pipeline,
  type Services,
  type Status,
  type Terms,
  type Transaction,
} from "./types.ts";

const DEFAULT_TTL_SECONDS = 1800;

export interface TContextOptions extends ConnectionOptions, CourierOptions {
  /** The job store. It belongs to one process, server and user at a time. */
  readonly jobDir: string;
  /** The audit trail. By default, `tx.log` in the job store. */
  readonly logFile?: string;
}

/**
 * Guaranteed delivery. A request is on this machine's disk before any call returns, and is sent until the
 * server has it, also by the next process that opens the same job store.
 */
export class TContext<S extends Services<S> = AnyServices> implements AsyncDisposable {
  readonly #ledger: Ledger;
  readonly #courier: Courier;

  private constructor(options: TContextOptions) {
    this.#ledger = new Ledger(new JobStore(options.jobDir, options.logFile));
    this.#courier = new Courier(new Connection(options), this.#ledger, options);
  }

  /** Takes up the unfinished transactions in the job store. The server need not be up. */
  static async open<S extends Services<S> = AnyServices>(options: TContextOptions): Promise<TContext<S>> {
    const context = new TContext<S>(options);
    await context.resetJobMgr();
    return context;
  }

  /** Answers with the tid. The time to live is 30 minutes unless the terms say otherwise. */
  async startTx(terms: Terms = {}): Promise<string> {
    const { ttlSeconds = DEFAULT_TTL_SECONDS, retries, follows, heuristic } = terms;
    if (!(ttlSeconds > 0 && Number.isFinite(ttlSeconds)))
      throw new IllegalRequestException("ttlSeconds must be above 0");
    if (retries !== undefined && !(Number.isInteger(retries) && retries >= 0)) {
      throw new IllegalRequestException("retries must be a whole number of at least 0");
    }
    if (follows !== undefined) transactionPath(follows);
    const tid = randomUUID();
    const kept = { ttlSeconds, retries, follows, heuristic };
    await this.#ledger.change(tid, "started", () => ({
      tid,
      status: "NEW",
      terms: kept,
      expiresAt: expiryOf(kept),
    }));
    return tid;
  }

  /** Submits, and waits for the outcome. */
  async invokeTx<Name extends keyof S & string>(
    tid: string,
    service: Name,
    input: S[Name]["input"] | Document,
  ): Promise<S[Name]["output"]> {
    await this.#submit(tid, service, input, false);
    return this.retrieveTx(tid);
  }

  /** Resolves once the request is in the job store. The same request again changes nothing. */
  submitTx<Name extends keyof S & string>(
    tid: string,
    service: Name,
    input: S[Name]["input"] | Document,
  ): Promise<void> {
    return this.#submit(tid, service, input, false);
  }

  /** Submits a transaction that ends by itself once it has succeeded. One that fails stays in the job store. */
  sendTx<Name extends keyof S & string>(
    tid: string,
    service: Name,
    input: S[Name]["input"] | Document,
  ): Promise<void> {
    return this.#submit(tid, service, input, true);
  }

  /** Waits for the outcome. Aborting only ends the wait. */
  async retrieveTx(tid: string, { signal }: { readonly signal?: AbortSignal } = {}): Promise<Pipeline> {
    if (!known(tid, this.#ledger.get(tid)).request) {
      throw new IllegalRequestException(`nothing was submitted under the transaction ${tid}`);
    }
    await this.#ledger.until(tid, (job) => isFinished(known(tid, job)), signal);
    return resultOf(known(tid, this.#ledger.get(tid)));
  }

  getTxStatus(tid: string): Status | "UNKNOWN" {
    const job = this.#ledger.get(tid);
    return job && !job.ended ? job.status : "UNKNOWN";
  }

  /** All that have not been ended, which is how a process finds those of the one before it. */
  transactions(): Transaction[] {
    return this.#ledger.jobs
      .filter(({ ended }) => !ended)
      .map(({ tid, status, attempts, service, result, error, reason }) => ({
        tid,
        status,
        attempts,
        service,
        result,
        error,
        reason,
      }));
  }

  /** Gives a FAILED transaction its time and its retries anew. If the server did run it, that outcome stands. */
  async restartTx(tid: string): Promise<void> {
    await this.#ledger.change(tid, "restarted", (found) => {
      const { error, reason, accepted, ...job } = known(tid, found);
      if (job.status === "FAILED")
        return { ...job, status: "PENDING", restarted: true, expiresAt: expiryOf(job.terms) };
      throw new IllegalRequestException(
        `only a FAILED transaction can be restarted, and this one is ${job.status}`,
      );
    });
    this.#courier.dispatch(tid);
  }

  /** Drops the request and the outcome, here and, in the background, on the server. A job that waits is withdrawn. */
  async endTx(tid: string): Promise<void> {
    await this.#ledger.change(tid, "ended", (found) => {
      const { request, result, ...job } = known(tid, found);
      return request && { ...job, ended: true };
    });
    this.#courier.dispatch(tid);
  }

  /** Reads the job store again and takes up its work, after a DeliveryException. */
  async resetJobMgr(): Promise<void> {
    await this.#courier.stop();
    await this.#ledger.load();
    for (const { tid } of this.#ledger.jobs) this.#courier.dispatch(tid);
  }

  /** Stops at once. What is unfinished stays in the job store for the next `open`. */
  async close(): Promise<void> {
    await Promise.all([
      this.#courier.stop(),
      this.#ledger.disable(new DeliveryException("the TContext is closed")),
    ]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #submit(tid: string, service: string, input: object, oneWay: boolean): Promise<void> {
    invokePath(service);
    const request = Document.of(input);
    let isRepeat = false;
    await this.#ledger.change(tid, "submitted", (found) => {
      const job = known(tid, found);
      if (!job.request) return { ...job, status: "PENDING", service, request, oneWay };
      isRepeat = job.service === service && job.request.text === request.text;
      if (isRepeat) return job;
      throw new IllegalRequestException(`the transaction ${tid} was submitted with another service or input`);
    });
    if (!isRepeat) this.#courier.dispatch(tid);
  }
}

function known(tid: string, job: Job | undefined): Job {
  if (job && !job.ended) return job;
  throw new IllegalRequestException(`there is no transaction ${tid}`);
}

function expiryOf({ ttlSeconds }: Job["terms"]): number {
  return Date.now() + ttlSeconds * 1000;
}
