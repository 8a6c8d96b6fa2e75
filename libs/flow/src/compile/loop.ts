import type { MaybePromise } from "@millrace/core";
import { type DataRecord, describeType, List, type Value } from "@millrace/values";
import { formatPath } from "../language/path-text.ts";
import { compileReader } from "../language/read.ts";
import { sameNames } from "../model/path.ts";
import type { LoopStep } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import { Exit, type Outcome } from "../runtime/outcome.ts";
import { compileBody } from "./sequence.ts";
import type { Run, Site } from "./site.ts";
import { startOfPass, Variable } from "./variable.ts";

const ITERATION = "$iteration";

interface Plan {
  readonly site: Site<LoopStep>;
  readonly body: Run;
  readonly input: Variable;
  readonly output: Variable | undefined;
  /** The output list is the input list. */
  readonly inPlace: boolean;
}

export function compileLoop(site: Site<LoopStep>): Run {
  const { input, output, steps } = site.step;
  const { absentLoopInput, scalarLoopInput } = site.unit.dialect;
  if (!input) {
    const message = "the LOOP names no input list";
    return (pipeline, frame) =>
      absentLoopInput === "fails" ? site.fail({ message }, pipeline, frame) : undefined;
  }
  const read = compileReader(input);
  const plan: Plan = {
    site,
    body: compileBody(site, steps),
    input: new Variable(input),
    output: output && new Variable(output),
    inPlace: output !== undefined && sameNames(input.segments, output.segments),
  };

  return (pipeline, frame) => {
    const list = read(pipeline);
    if (list instanceof List) return new Loop(plan, list, pipeline, frame).run();
    const message = `the LOOP input ${formatPath(input)} must be a list, but is ${describeType(list)}`;
    const isAbsent = list === undefined || list === null;
    if ((isAbsent ? absentLoopInput : scalarLoopInput) === "fails")
      return site.fail({ message }, pipeline, frame);
    if (isAbsent) return undefined;
    frame.execution.environment.log.warn(
      { service: site.unit.service, step: site.id },
      `${message}: making one pass`,
    );
    return new Loop(plan, List.from([list]), pipeline, frame).run();
  };
}

/** One run of a LOOP. It is an object so that it can carry on after a pass that had to wait. */
class Loop {
  readonly #plan: Plan;
  readonly #list: List;
  readonly #pipeline: DataRecord;
  readonly #frame: Frame;
  readonly #holder: DataRecord | undefined;
  readonly #inputBefore: Value | undefined;
  readonly #iterationBefore: Value | undefined;
  /** Starts as what the output list held, so that a second loop can add fields to its records. */
  readonly #results: Value[] = [];
  #index = 0;

  constructor(plan: Plan, list: List, pipeline: DataRecord, frame: Frame) {
    this.#plan = plan;
    this.#list = list;
    this.#pipeline = pipeline;
    this.#frame = frame;
    this.#holder = plan.input.holder(pipeline);
    this.#inputBefore = this.#holder?.get(plan.input.name);
    this.#iterationBefore = pipeline.get(ITERATION);
    if (!plan.output) return;
    const before = plan.inPlace ? list : plan.output.get(pipeline);
    this.#results = list.items.map((_, index) =>
      before instanceof List ? (before.items[index] ?? null) : null,
    );
  }

  run(): MaybePromise<Outcome> {
    while (this.#index < this.#list.items.length) {
      const outcome = this.#pass();
      if (outcome instanceof Promise) return this.#runLater(outcome);
      if (!this.#collect(outcome)) return this.#finish(outcome);
    }
    return this.#finish(undefined);
  }

  async #runLater(pending: Promise<Outcome>): Promise<Outcome> {
    let outcome = await pending;
    while (this.#collect(outcome)) {
      if (this.#index >= this.#list.items.length) return this.#finish(undefined);
      const next = this.#pass();
      outcome = next instanceof Promise ? await next : next;
    }
    return this.#finish(outcome);
  }

  #pass(): MaybePromise<Outcome> {
    const { body, input, output, inPlace } = this.#plan;
    const pipeline = this.#pipeline;
    this.#holder?.set(input.name, this.#list.items[this.#index] ?? null);
    if (!inPlace) output?.set(pipeline, startOfPass(this.#results[this.#index]));
    pipeline.set(ITERATION, String(this.#index + 1));
    return runPass(body, this.#plan.site, pipeline, this.#frame);
  }

  /** Takes the output of a pass and moves on, or says that the loop is over. */
  #collect(outcome: Outcome): boolean {
    const { site, output } = this.#plan;
    if (outcome && !endsIteration(outcome, site)) return false;
    if (output) this.#results[this.#index] = output.get(this.#pipeline) ?? null;
    this.#index++;
    return true;
  }

  #finish(outcome: Outcome): Outcome {
    const { input, output } = this.#plan;
    this.#holder?.set(input.name, this.#inputBefore ?? null);
    output?.set(this.#pipeline, List.from(this.#results, this.#list.of));
    restore(this.#pipeline, ITERATION, this.#iterationBefore);
    return outcome;
  }
}

/** One pass of a LOOP or a REPEAT: the place where a long flow lets others run, and where it can be stopped. */
export function runPass(body: Run, site: Site, pipeline: DataRecord, frame: Frame): MaybePromise<Outcome> {
  const { execution } = frame;
  const cancelled = execution.cancellation.reason;
  if (cancelled) return site.failureFrom(cancelled, pipeline, frame);
  const pause = execution.breathe();
  return pause ? pause.then(() => body(pipeline, frame)) : body(pipeline, frame);
}

export function endsIteration(outcome: Outcome, site: Site): boolean {
  return outcome instanceof Exit && outcome.target === site.iteration;
}

export function restore(pipeline: DataRecord, name: string, value: Value | undefined): void {
  if (value === undefined) pipeline.delete(name);
  else pipeline.set(name, value);
}
