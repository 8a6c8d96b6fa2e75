import { setImmediate as breathe } from "node:timers/promises";
import { type Bounds, fromJsonValue, toJsonValue } from "@millrace/authoring/values";
import type { JsonValue, Result, RunCourse, RunState } from "@millrace/contracts";
import { Cancellation, problemError, problemOf } from "@millrace/core";
import {
  type Deadline,
  describeStep,
  Failure,
  type Outcome,
  type Path,
  type StepObserver,
  writePath,
} from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { Trace } from "./trace.ts";

type StepVisit = Parameters<StepObserver>[0];

/** A reply comes after this long even if the run has not paused or ended. */
const PATIENCE_MS = 700;
const SLICE_MS = 2;
const RESULT_BOUNDS: Bounds = { text: 100_000, items: 1000, values: 20_000, depth: 50 };

/** One call on the real engine, with an observer that records its steps and holds it between them. */
export class DebugRun {
  readonly owner: string;
  readonly cancellation = new Cancellation();
  readonly trace = new Trace();
  #course: RunCourse;
  /** Of the step at which the run last paused. */
  #pausedDepth = 0;
  #pause: { pipeline: DataRecord; visit: number; resume(): void } | undefined;
  #ending: Pick<RunState, "status" | "ms" | "output" | "response" | "problem"> | undefined;
  #change = Promise.withResolvers<void>();
  /** One entry for each step that is running. */
  readonly #deadlines: (Deadline | undefined)[] = [];
  /** The start of the run, moved on by all the time that the debugger has taken. */
  #origin = performance.now();
  #sliceEnd = 0;

  constructor(owner: string, course: RunCourse) {
    this.owner = owner;
    this.#course = course;
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  async follow(call: () => Result | Promise<Result>): Promise<void> {
    try {
      const { pipeline, response: { body, status, contentType } = {} } = await call();
      const ms = this.#clock();
      const text = typeof body === "string" ? body : body && Buffer.from(body).toString();
      const response =
        text === undefined ? undefined : { status, contentType, body: text.slice(0, RESULT_BOUNDS.text) };
      this.#ending = {
        status: "done",
        ms,
        output: pipeline && toJsonValue(pipeline, RESULT_BOUNDS),
        response,
      };
    } catch (error) {
      this.#ending = { status: "failed", ms: this.#clock(), problem: problemOf(error) };
    }
    this.#announce();
  }

  readonly observer: StepObserver = async (visit, proceed) => {
    const position = await this.#offTheClock(() => this.#enter(visit));
    this.#deadlines.push(visit.frame.deadline);
    const began = this.#clock();
    let outcome: Outcome;
    try {
      outcome = this.#stopped(visit) ?? (await proceed());
    } finally {
      this.#deadlines.pop();
    }
    const ms = this.#clock() - began;
    const failure = (outcome instanceof Failure ? outcome : outcome?.failure)?.facts.problem.message;
    if (position !== undefined)
      await this.#offTheClock(() => this.trace.end(position, { ms, failure }, visit.pipeline));
    return outcome;
  };

  resume(course: RunCourse): void {
    this.#course = course;
    this.#pause?.resume();
  }

  stop(): void {
    this.cancellation.cancel(problemError("CANCELLED", "the run was stopped"));
  }

  setValue(path: Path, value: JsonValue): void {
    if (!this.#pause) throw problemError("CONFLICT", "a value can only be changed while the run is paused");
    writePath(this.#pause.pipeline, path, fromJsonValue(value));
    this.trace.retake(this.#pause.visit, this.#pause.pipeline);
  }

  async settled(): Promise<RunState> {
    if (!this.#pause && !this.#ending) {
      const timer = setTimeout(() => this.#announce(), PATIENCE_MS);
      await this.#change.promise;
      clearTimeout(timer);
    }
    const { visits, unrecorded } = this.trace;
    const ms = visits.reduce((sum, visit) => sum + (visit.depth === 0 ? (visit.ms ?? 0) : 0), 0);
    return {
      visits: [...visits],
      unrecorded,
      status: this.#pause ? "paused" : "running",
      ms,
      ...this.#ending,
    };
  }

  async #enter({ step, id, frame, pipeline }: StepVisit): Promise<number | undefined> {
    const begun = {
      service: frame.owner.name,
      step: id,
      operation: describeStep(step),
      depth: this.#deadlines.length,
    };
    const { stride, breakpoints } = this.#course;
    const isDue =
      stride === "into" ||
      (stride === "over" && begun.depth <= this.#pausedDepth) ||
      (stride === "out" && begun.depth < this.#pausedDepth) ||
      breakpoints.some((one) => one.step === id && one.service === begun.service);
    if (!isDue || this.cancellation.reason) return this.trace.beginIfRoom(begun, pipeline);

    const { promise, resolve } = Promise.withResolvers<void>();
    const visit = this.trace.begin(begun, pipeline);
    const resume = (): void => {
      this.#pause = undefined;
      resolve();
    };
    this.#pause = { pipeline, visit, resume };
    this.#pausedDepth = begun.depth;
    this.#announce();
    const stopListening = this.cancellation.onCancel(resume);
    const pausedAt = performance.now();
    await promise;
    stopListening();
    // Thinking at a breakpoint must not use up the timeouts of the steps around it.
    for (const deadline of new Set([...this.#deadlines, frame.deadline]))
      if (deadline) Object.assign(deadline, { at: deadline.at + performance.now() - pausedAt });
    return visit;
  }

  /** Once the run is stopped no further step runs, not even one that would not have noticed. */
  #stopped({ pipeline, frame }: StepVisit): Failure | undefined {
    const problem = this.cancellation.reason?.problem;
    const facts = problem && { problem, pipeline, callStack: frame.callStack(), service: frame.owner.name };
    return facts && new Failure({ ...facts, time: new Date() }, true);
  }

  #clock(): number {
    return performance.now() - this.#origin;
  }

  /** Recording is slow work, so it also lets other requests go first. */
  async #offTheClock<T>(work: () => T | Promise<T>): Promise<T> {
    const began = performance.now();
    if (began > this.#sliceEnd) {
      await breathe();
      this.#sliceEnd = performance.now() + SLICE_MS;
    }
    const result = await work();
    this.#origin += performance.now() - began;
    return result;
  }

  #announce(): void {
    this.#change.resolve();
    this.#change = Promise.withResolvers();
  }
}
