import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { type Log, problemError } from "@millrace/core";

/** What a further process is told by the first, which is number 1. */
export interface Introduction {
  readonly number: number;
  readonly address: string;
  readonly secret: string;
}

const VARIABLE = "MILLRACE_FURTHER_PROCESS";
const RESTART_MS = 1000;

/** Undefined unless another process of the same server has started this one. */
export function introduction(): Introduction | undefined {
  const text = process.send && process.env[VARIABLE];
  return text ? (JSON.parse(text) as Introduction) : undefined;
}

/** Copies of this very command. One that dies is started again. */
export class FurtherProcesses implements AsyncDisposable {
  readonly #log: Log;
  readonly #running = new Set<ChildProcess>();
  readonly #awaited = new Set<number>();
  readonly #allArrived = Promise.withResolvers<void>();
  #isStopping = false;

  constructor(log: Log) {
    this.#log = log;
  }

  /** Waits for them all, so that the connections of the first clients are spread too. */
  start(total: number, first: Omit<Introduction, "number">): Promise<void> {
    for (let number = 2; number <= total; number++) {
      this.#awaited.add(number);
      this.#fork({ ...first, number });
    }
    return this.#allArrived.promise;
  }

  arrive(number: number): Promise<void> {
    this.#awaited.delete(number);
    if (this.#awaited.size === 0) this.#allArrived.resolve();
    return this.#allArrived.promise;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isStopping = true;
    await Promise.allSettled([...this.#running].map((child) => child.kill() && once(child, "exit")));
  }

  #fork(told: Introduction): void {
    if (this.#isStopping) return;
    const [, command = "", ...args] = process.argv;
    const child = fork(command, args, { env: { ...process.env, [VARIABLE]: JSON.stringify(told) } });
    const ended = (reason: string): void => {
      if (!this.#running.delete(child) || this.#isStopping) return;
      const message = `process ${told.number} ended with ${reason}`;
      if (this.#awaited.size > 0) this.#allArrived.reject(problemError("UNAVAILABLE", message));
      // Ctrl-C reaches every process at once, and a further one may be the quicker to stop.
      else if (reason !== "status 0") this.#log.error({}, `${message}; starting it again`);
      setTimeout(() => this.#fork(told), RESTART_MS).unref();
    };
    this.#running.add(child);
    this.#log.info({ number: told.number, pid: child.pid }, "started a further process");
    child.on("error", (error) => ended(error.message));
    child.once("exit", (code, signal) => ended(signal ?? `status ${code}`));
  }
}
