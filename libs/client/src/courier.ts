import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, invokePath, type Request, transactionPath } from "./connection.ts";
import { ConnectionException, DeliveryException, type FailureReason, ServiceException } from "./errors.ts";
import type { Job } from "./job-store.ts";
import type { Ledger } from "./ledger.ts";
import { Slots } from "./slots.ts";
import { Document, isFinished, type Transaction } from "./types.ts";

export interface CourierOptions {
  /** Requests that are sent at a time, and as many again that ask for outcomes. By default, 5. */
  readonly concurrency?: number;
  /** The first wait after a failed try. It doubles, up to a minute. By default, 0.5. */
  readonly backoffSeconds?: number;
  /** How long one request may take. By default, 60. */
  readonly timeoutSeconds?: number;
}

const MAX_BACKOFF_SECONDS = 60;
const POLL_SECONDS = 2;
const CROWDED_POLL_MS = 100;
/** Node's timers reach no further. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Takes jobs to the server and brings back their outcomes. Every request that it makes is safe to repeat. */
export class Courier {
  readonly #connection: Connection;
  readonly #ledger: Ledger;
  readonly #backoffSeconds: number;
  readonly #timeoutMs: number;
  readonly #sending: Slots;
  readonly #polling: Slots;
  readonly #errands = new Map<string, { readonly stop: AbortController; readonly done: Promise<void> }>();

  constructor(connection: Connection, ledger: Ledger, options: CourierOptions) {
    const { concurrency = 5, backoffSeconds = 0.5, timeoutSeconds = 60 } = options;
    this.#connection = connection;
    this.#ledger = ledger;
    this.#backoffSeconds = backoffSeconds;
    this.#timeoutMs = timeoutSeconds * 1000;
    this.#sending = new Slots(concurrency);
    this.#polling = new Slots(concurrency);
  }

  /** Does in the background whatever is left to do for a job, in place of what was being done. */
  dispatch(tid: string): void {
    const earlier = this.#errands.get(tid);
    earlier?.stop.abort();
    const stop = new AbortController();
    const done = Promise.resolve(earlier?.done)
      .then(() => this.#run(tid, stop.signal))
      .catch((cause: Error) => {
        if (stop.signal.aborted || cause instanceof DeliveryException) return;
        return this.#ledger.disable(
          new DeliveryException(`the job manager failed: ${cause.message}`, { cause }),
        );
      })
      .finally(() => this.#errands.get(tid)?.stop === stop && this.#errands.delete(tid));
    this.#errands.set(tid, { stop, done });
  }

  async stop(): Promise<void> {
    const errands = [...this.#errands.values()];
    for (const { stop } of errands) stop.abort();
    await Promise.all(errands.map(({ done }) => done));
  }

  async #run(tid: string, signal: AbortSignal): Promise<void> {
    for (let failures = 0; ; ) {
      signal.throwIfAborted();
      const job = this.#ledger.get(tid);
      if (!job || !(job.ended || job.status === "PENDING")) return;
      try {
        if (job.ended) await this.#withdraw(job, signal);
        else if (job.accepted) await this.#poll(job, signal);
        else await this.#send(job, signal);
        failures = 0;
      } catch (error) {
        if (error instanceof DeliveryException || !(error instanceof ServiceException)) throw error;
        await this.#setback(job, error, ++failures, signal);
      }
    }
  }

  async #send(job: Job, signal: AbortSignal): Promise<void> {
    const { tid, terms, service = "", request: body } = job;
    const { follows } = terms;
    await this.#awaitPredecessor(job, signal);
    await this.#sending.use(async () => {
      const ttlSeconds = (job.expiresAt - Date.now()) / 1000;
      if (ttlSeconds <= 0) return this.#fail(job, "expired", "the transaction's time to live ran out");
      const path = transactionPath(tid);
      const start = { ...terms, tid, ttlSeconds, follows: await this.#ifOnServer(follows, signal) };
      await this.#ask("POST", "/tx", { body: Document.of(start), signal });
      await this.#ask("POST", path + invokePath(service), {
        body,
        headers: { prefer: "respond-async" },
        signal,
      });
      if (job.restarted && (await this.#ask("GET", path, { signal })).status === "FAILED") {
        await this.#ask("POST", `${path}/restart`, { signal });
      }
      await this.#record(job, "accepted", { accepted: true });
    });
  }

  /** The server keeps the order, once it has the predecessor. */
  async #awaitPredecessor({ terms: { follows }, expiresAt }: Job, signal: AbortSignal): Promise<void> {
    if (follows === undefined) return;
    const isOutOfTheWay = (job: Job | undefined): boolean =>
      !job || job.ended === true || job.accepted === true;
    while (!isOutOfTheWay(this.#ledger.get(follows)) && Date.now() < expiresAt) {
      const waitMs = Math.min(Math.max(Math.ceil(expiresAt - Date.now()), 0), MAX_TIMER_MS);
      await within(waitMs, signal, (limited) => this.#ledger.until(follows, isOutOfTheWay, limited));
    }
  }

  /** A predecessor that is not in this job store is either over or another client's, and only the server knows. */
  async #ifOnServer(follows: string | undefined, signal: AbortSignal): Promise<string | undefined> {
    if (follows === undefined) return undefined;
    const own = this.#ledger.get(follows);
    if (own && !own.ended) return own.status === "DONE" ? undefined : follows;
    try {
      return (await this.#ask("GET", transactionPath(follows), { signal })).tid;
    } catch (error) {
      if (error instanceof ServiceException && error.info.code === "NOT_FOUND") return undefined;
      throw error;
    }
  }

  async #poll(job: Job, signal: AbortSignal): Promise<void> {
    const { status, attempts, result, error, reason } = await this.#polling.use(() => {
      const wait = this.#polling.isCrowded ? 0 : POLL_SECONDS;
      return this.#ask("GET", `${transactionPath(job.tid)}?wait=${wait}`, { signal });
    });
    if (!isFinished({ status })) return sleep(CROWDED_POLL_MS, undefined, { signal });
    await this.#record(job, "finished", { status, attempts, result, error, reason });
    if (job.oneWay && !error) await this.#ledger.change(job.tid, "sent", () => undefined);
  }

  async #withdraw({ tid }: Job, signal: AbortSignal): Promise<void> {
    await this.#sending.use(() => this.#ask("DELETE", transactionPath(tid), { signal }));
    await this.#ledger.change(tid, "ended", () => undefined);
  }

  async #setback(job: Job, error: ServiceException, failures: number, signal: AbortSignal): Promise<void> {
    const isTransient = error instanceof ConnectionException || error.info.code === "INTERNAL";
    const leftMs = job.expiresAt - Date.now();
    const lastError = `(the last error: ${error.message})`;
    if (job.ended) {
      if (!isTransient || leftMs <= 0) return this.#ledger.change(job.tid, "ended", () => undefined);
    } else if (!isTransient) {
      return this.#record(job, "refused", { status: "FAILED", reason: "rejected", error: error.toReply() });
    } else if (leftMs <= 0) {
      return this.#fail(job, "expired", `the transaction's time to live ran out ${lastError}`);
    } else if (!job.accepted && failures > (job.terms.retries ?? Number.POSITIVE_INFINITY)) {
      return this.#fail(job, "retries", `the transaction's retry limit was reached ${lastError}`);
    }
    const seconds = Math.min(this.#backoffSeconds * 2 ** (failures - 1), MAX_BACKOFF_SECONDS);
    await sleep(Math.min(seconds * 1000 * (1 - Math.random() / 4), leftMs), undefined, { signal });
  }

  #fail(job: Job, reason: FailureReason, $error: string): Promise<void> {
    return this.#record(job, "failed", { status: "FAILED", reason, error: { $error } });
  }

  #record({ tid }: Job, event: string, news: Partial<Job>): Promise<void> {
    return this.#ledger.change(tid, event, (job) => (job && !job.ended ? { ...job, ...news } : job));
  }

  async #ask(method: string, path: string, request: Request & { signal: AbortSignal }): Promise<Transaction> {
    const reply = await within(this.#timeoutMs, request.signal, (signal) =>
      this.#connection.ask<Transaction>(method, path, { ...request, signal }),
    );
    if (reply) return reply;
    throw new ConnectionException(`the server gave no answer in ${this.#timeoutMs} ms`);
  }
}

/** Undefined if the time ran out first. */
async function within<T>(
  limitMs: number,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), limitMs);
  try {
    return await work(AbortSignal.any([signal, late.signal]));
  } catch (error) {
    if (signal.aborted || !late.signal.aborted) throw error;
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}
