import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Log, messageOf, problemError } from "@millrace/core";
import { freePort, isPortFree } from "./free-port.ts";
import { isRunning, type ProcessRecord, readRecord, recordOf } from "./process-record.ts";

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly options?: SpawnOptions;
}

export interface ServerRecipe {
  readonly name: string;
  /** For its log, and the record of its process. */
  readonly folder: string;
  /** What it logs once it takes connections. */
  readonly ready: RegExp;
  /** `previous` is the last process that ran here, which has ended. */
  command(port: number, previous: ProcessRecord | undefined): Command;
}

export interface EmbeddedServer extends AsyncDisposable {
  /** With the password. */
  readonly url: string;
  readonly process: ServerProcess;
}

interface ServerRecord extends ProcessRecord {
  readonly port: number;
}

const START_ATTEMPTS = 5;
const STOP_PATIENCE_MS = 20_000;
const POLL_MS = 10;

/** A server that lives as long as this process does, and is started again if it dies. */
export class ServerProcess {
  readonly #recipe: ServerRecipe;
  readonly #log: Log;
  readonly #recordFile: string;
  #port: number | undefined;
  #wanted = false;

  constructor(recipe: ServerRecipe, log: Log) {
    this.#recipe = recipe;
    this.#log = log;
    this.#recordFile = join(recipe.folder, "process.json");
  }

  /** Fixed by the first start. */
  get port(): number | undefined {
    return this.#port;
  }

  get pid(): number | undefined {
    return readRecord(this.#recordFile)?.pid;
  }

  /** First stops a server that an earlier process has left running in the folder. */
  async start(): Promise<void> {
    await this.stop();
    this.#wanted = true;
    // Another program may take the port first, and the children of a killed server take a moment to end.
    for (let attempt = 1; this.#wanted; attempt++) {
      try {
        return await this.#launch();
      } catch (error) {
        if (attempt === START_ATTEMPTS) throw error;
        await sleep(200 * attempt);
      }
    }
  }

  /** SIGINT is the quick, orderly shutdown of both Postgres and NATS. */
  async stop(signal: NodeJS.Signals = "SIGINT"): Promise<void> {
    this.#wanted = false;
    const record = readRecord(this.#recordFile);
    if (!record) return;
    for (const next of [signal, "SIGKILL"] as const) {
      try {
        if (isRunning(record)) process.kill(record.pid, next);
      } catch {
        // It has just ended.
      }
      const deadline = Date.now() + STOP_PATIENCE_MS;
      while (isRunning(record) && Date.now() < deadline) await sleep(POLL_MS);
    }
  }

  async #launch(): Promise<void> {
    const { name, folder, ready } = this.#recipe;
    const previous = readRecord<ServerRecord>(this.#recordFile);
    const port =
      this.#port ?? (previous && (await isPortFree(previous.port)) ? previous.port : await freePort());
    const { file, args, options } = this.#recipe.command(port, previous);

    const logFile = join(folder, "server.log");
    if (existsSync(logFile)) renameSync(logFile, join(folder, "previous.log"));
    const output = openSync(logFile, "a", 0o600);
    // In a process group of its own, Ctrl-C does not stop it before the calls in flight have ended.
    const child = spawn(file, args, { ...options, detached: true, stdio: ["ignore", output, output] });
    closeSync(output);
    let ending: string | undefined;
    child.once("error", (error) => (ending = error.message));
    child.once("exit", (code, signal) => (ending = `it ended with ${signal ?? `status ${code}`}`));
    if (child.pid !== undefined) {
      writeFileSync(this.#recordFile, JSON.stringify({ ...recordOf(child.pid), port }));
      stopWithThisProcess(child);
    }

    // No time limit: recovery after a crash takes as long as it takes.
    while (!ready.test(readFileSync(logFile, "utf8"))) {
      if (ending) {
        const lastLines = readFileSync(logFile, "utf8").trim().split("\n").slice(-4).join("\n");
        throw problemError("UNAVAILABLE", `the embedded ${name} did not start: ${lastLines || ending}`, {
          hint: `its log is ${logFile}`,
        });
      }
      await sleep(POLL_MS);
    }
    this.#port = port;
    child.unref();
    child.once("exit", () => this.#wanted && this.pid === child.pid && void this.#revive(ending));
  }

  async #revive(ending: string | undefined): Promise<void> {
    this.#log.error({ reason: ending }, `the embedded ${this.#recipe.name} stopped; starting it again`);
    for (let pauseMs = 100; ; pauseMs = Math.min(2 * pauseMs, 10_000)) {
      await sleep(pauseMs, undefined, { ref: false });
      try {
        return this.#wanted ? await this.#launch() : undefined;
      } catch (error) {
        this.#log.error({}, messageOf(error));
      }
    }
  }
}

/** A shell waits on a pipe from this process. However this process ends, the pipe closes. */
function stopWithThisProcess(server: ChildProcess): void {
  const watchdog = spawn("/bin/sh", ["-c", 'read _; kill -INT "$0"', `${server.pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Without a shell, the next start stops what was left running.
  watchdog.once("error", () => {}).unref();
  server.once("exit", () => watchdog.kill("SIGKILL"));
}
