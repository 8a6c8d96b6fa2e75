import { EventEmitter, once } from "node:events";
import { DeliveryException } from "./errors.ts";
import type { Job, JobStore } from "./job-store.ts";

/** Undefined removes the job. The same job again changes nothing. */
export type Change = (job: Job | undefined) => Job | undefined;

/** The jobs in memory, which never run ahead of the store. */
export class Ledger {
  readonly #store: JobStore;
  readonly #jobs = new Map<string, Job>();
  readonly #writes = new Map<string, Promise<unknown>>();
  readonly #changes = new EventEmitter().setMaxListeners(0);
  #fault: DeliveryException | undefined;

  constructor(store: JobStore) {
    this.#store = store;
  }

  get jobs(): Job[] {
    return [...this.#jobs.values()];
  }

  /** Takes up what the store holds, also after a fault. */
  async load(): Promise<void> {
    const jobs = await this.#store.load();
    this.#jobs.clear();
    for (const job of jobs) this.#jobs.set(job.tid, job);
    this.#fault = undefined;
  }

  /** Throws from a fault on, until the next `load`. */
  get(tid: string): Job | undefined {
    if (this.#fault) throw this.#fault;
    return this.#jobs.get(tid);
  }

  /** Changes to one job are made one after another, each on what the last one left. */
  change(tid: string, event: string, change: Change): Promise<void> {
    const write = Promise.allSettled([this.#writes.get(tid)]).then(async () => {
      try {
        await this.#apply(tid, event, change);
      } finally {
        if (this.#writes.get(tid) === write) this.#writes.delete(tid);
      }
    });
    this.#writes.set(tid, write);
    return write;
  }

  /** Waits until a job, or its absence, passes the test. */
  async until(tid: string, passes: (job: Job | undefined) => boolean, signal?: AbortSignal): Promise<void> {
    while (!passes(this.get(tid))) await once(this.#changes, tid, { signal });
  }

  /** Fails every wait and every later use. */
  async disable(fault: DeliveryException): Promise<void> {
    this.#fault = fault;
    for (const tid of this.#changes.eventNames()) if (tid !== "error") this.#changes.emit(tid);
    await Promise.allSettled(this.#writes.values());
  }

  async #apply(tid: string, event: string, change: Change): Promise<void> {
    const before = this.get(tid);
    const after = change(before);
    if (after === before) return;
    try {
      await (after ? this.#store.save(after, event) : this.#store.remove(before as Job));
    } catch (error) {
      if (error instanceof DeliveryException) void this.disable(error);
      throw error;
    }
    if (after) this.#jobs.set(tid, after);
    else this.#jobs.delete(tid);
    this.#changes.emit(tid);
  }
}
