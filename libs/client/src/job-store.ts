import { appendFile, mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { DeliveryException } from "./errors.ts";
import type { Document, Terms, Transaction } from "./types.ts";

/** A transaction as the client keeps it. */
export interface Job extends Transaction {
  readonly terms: Terms & { readonly ttlSeconds: number };
  /** Milliseconds since the epoch. */
  readonly expiresAt: number;
  readonly request?: Pick<Document, "text" | "contentType">;
  /** The server has committed it. */
  readonly accepted?: boolean;
  /** If the server has it as FAILED, it is to be restarted there. */
  readonly restarted?: boolean;
  /** Nobody will ask for its result. */
  readonly oneWay?: boolean;
  /** It is kept only until the server has been told. */
  readonly ended?: boolean;
}

const JOB_FILE = /^[\da-f-]{36}\.json$/;

/** A folder with one file for each transaction, and a log of what happened to them. */
export class JobStore {
  readonly #folder: string;
  readonly #logFile: string;

  constructor(folder: string, logFile = join(folder, "tx.log")) {
    this.#folder = folder;
    this.#logFile = logFile;
  }

  load(): Promise<Job[]> {
    return this.#guarded(async () => {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      const jobs: Job[] = [];
      for (const name of await readdir(this.#folder)) {
        if (JOB_FILE.test(name)) jobs.push(jobFrom(await readFile(join(this.#folder, name), "utf8"), name));
      }
      return jobs.sort((a, b) => a.expiresAt - b.expiresAt);
    });
  }

  /** Resolves once the job is on disk. A crash leaves its old file or its new one, never a part. */
  save(job: Job, event: string): Promise<void> {
    return this.#guarded(async () => {
      const file = this.#fileOf(job.tid);
      await flushed(`${file}.new`, "w", JSON.stringify(job));
      await rename(`${file}.new`, file);
      // Windows cannot open a folder.
      if (process.platform !== "win32") await flushed(this.#folder, "r");
      await this.#log(job, event);
    });
  }

  remove(job: Job): Promise<void> {
    return this.#guarded(async () => {
      await rm(this.#fileOf(job.tid), { force: true });
      await this.#log(job, "removed");
    });
  }

  #fileOf(tid: string): string {
    return join(this.#folder, `${tid}.json`);
  }

  #log({ tid, status, service, error }: Job, event: string): Promise<void> {
    const line = { time: new Date(), tid, event, status, service, error: error?.$error };
    return appendFile(this.#logFile, `${JSON.stringify(line)}\n`);
  }

  async #guarded<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      throw new DeliveryException(`the job store in ${this.#folder} failed: ${(cause as Error).message}`, {
        cause,
      });
    }
  }
}

async function flushed(path: string, flags: string, text?: string): Promise<void> {
  const handle = await open(path, flags, 0o600);
  try {
    if (text !== undefined) await handle.writeFile(text);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

function jobFrom(text: string, name: string): Job {
  try {
    const job: Job = JSON.parse(text);
    if (`${job.tid}.json` === name && job.terms.ttlSeconds > 0 && job.expiresAt > 0) return job;
  } catch {
    // The parser's message would quote the request.
  }
  throw new Error(`${name} is damaged; mend it or move it away`);
}
