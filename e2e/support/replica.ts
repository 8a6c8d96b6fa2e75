import type { Role } from "@millrace/cli/roles";
import { type CommandOptions, type Finished, type Running, spawnMillrace } from "./command.ts";
import { metricAt, untilReady } from "./server.ts";

/** One process of a deployment. It keeps its address through restarts. */
export class Replica {
  readonly role: Role;
  /** HTTP. gRPC is on the port after it. */
  readonly port: number;
  readonly #args: readonly string[];
  readonly #options: CommandOptions;
  readonly #runs: Running[] = [];
  #isPaused = false;

  /** Starts the process, but does not wait for it. */
  constructor(role: Role, port: number, args: readonly string[], options: CommandOptions) {
    this.role = role;
    this.port = port;
    this.#args = args;
    this.#options = options;
    this.#runs.push(spawnMillrace(args, options));
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  get running(): Running {
    return this.#runs.at(-1) as Running;
  }

  /** It has been started, and is neither paused nor gone. */
  get isUp(): boolean {
    const { exitCode, signalCode } = this.running.process;
    return exitCode === null && signalCode === null && !this.#isPaused;
  }

  /** The log of every run so far. */
  output(): string {
    return this.#runs.map((run) => run.output()).join("");
  }

  ready(): Promise<void> {
    return untilReady(this.url, this.running);
  }

  metric(series: string): Promise<number | undefined> {
    return metricAt(this.url, series);
  }

  /** SIGTERM, and waits until it has drained. */
  stop(): Promise<Finished> {
    return this.#end("SIGTERM");
  }

  kill(): Promise<Finished> {
    return this.#end("SIGKILL");
  }

  pause(): void {
    this.running.process.kill("SIGSTOP");
    this.#isPaused = true;
  }

  resume(): void {
    this.running.process.kill("SIGCONT");
    this.#isPaused = false;
  }

  /** Stops it if it runs, starts it again, and waits until it is ready. */
  async restart(): Promise<void> {
    await this.stop();
    this.#runs.push(spawnMillrace(this.#args, this.#options));
    await this.ready();
  }

  #end(signal: NodeJS.Signals): Promise<Finished> {
    this.running.process.kill(signal);
    this.resume();
    return this.running.finished;
  }
}
