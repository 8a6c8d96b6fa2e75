import { statSync } from "node:fs";
import { problemError } from "@millrace/core";
import type { Execution, Frame, Lifetime } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { Program, type ProgramPlan } from "./program.ts";

const IDLE_MS = 60_000;

/** The processes of one service. Each does one call at a time, and calls beyond the limit wait their turn. */
export class ProgramPool {
  readonly #plan: ProgramPlan;
  readonly #limit: number;
  readonly #idle = new Map<Program, { timer: NodeJS.Timeout; builtAt: number | undefined }>();
  readonly #all = new Set<Program>();
  readonly #queue = new Set<() => void>();
  /** The top-level calls that have a turn. */
  readonly #served = new WeakSet<Lifetime>();
  #running = 0;
  #isRetired = false;

  constructor(plan: ProgramPlan, limit: number) {
    this.#plan = plan;
    this.#limit = limit;
  }

  async call(request: DataRecord, frame: Frame): Promise<DataRecord> {
    const { execution } = frame;
    // A service that reaches itself would wait for its own turn to end.
    if (this.#served.has(execution.lifetime)) return this.#run(request, frame);
    await this.#turn(execution);
    this.#served.add(execution.lifetime);
    try {
      return await this.#run(request, frame);
    } finally {
      this.#served.delete(execution.lifetime);
      const [next] = this.#queue;
      if (next) next();
      else this.#running--;
    }
  }

  /** Keeps no more processes between calls. */
  retire(): void {
    this.#isRetired = true;
    for (const program of [...this.#idle.keys()]) this.#dismiss(program);
  }

  async close(): Promise<void> {
    this.retire();
    await Promise.all([...this.#all].map((program) => program.dismiss()));
  }

  #turn({ cancellation }: Execution): Promise<void> | undefined {
    if (cancellation.reason) throw cancellation.reason;
    if (this.#running < this.#limit) return void this.#running++;
    return new Promise((resolve, reject) => {
      const stopListening = cancellation.onCancel((reason) => {
        this.#queue.delete(begin);
        reject(reason);
      });
      const begin = (): void => {
        this.#queue.delete(begin);
        stopListening();
        resolve();
      };
      this.#queue.add(begin);
    });
  }

  async #run(request: DataRecord, frame: Frame): Promise<DataRecord> {
    if (this.#all.size >= this.#limit * 8) {
      throw problemError("LIMIT_EXCEEDED", `${this.#plan.service} has ${this.#all.size} processes already`, {
        hint: "a program that invokes itself needs a process for each level; the limit is 8 times MILLRACE_MAX_PROGRAM_CALLS",
      });
    }
    const builtAt = statSync(this.#plan.file, { throwIfNoEntry: false })?.mtimeMs;
    const program = this.#takeIdle(builtAt) ?? this.#start();
    try {
      return await program.call(request, frame);
    } finally {
      if (!program.isReusable || this.#isRetired) this.#dismiss(program);
      else this.#idle.set(program, { builtAt, timer: setTimeout(() => this.#dismiss(program), IDLE_MS) });
    }
  }

  /** One that has died, or whose executable has been rebuilt, is passed over. */
  #takeIdle(builtAt: number | undefined): Program | undefined {
    for (const [program, kept] of this.#idle) {
      clearTimeout(kept.timer);
      this.#idle.delete(program);
      if (program.isReusable && kept.builtAt === builtAt) return program;
      this.#dismiss(program);
    }
    return undefined;
  }

  #start(): Program {
    const program = new Program(this.#plan);
    this.#all.add(program);
    return program;
  }

  #dismiss(program: Program): void {
    clearTimeout(this.#idle.get(program)?.timer);
    this.#idle.delete(program);
    this.#all.delete(program);
    void program.dismiss();
  }
}
