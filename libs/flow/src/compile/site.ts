import { type MaybePromise, type Problem, problemOf } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { Dialect } from "../model/dialect.ts";
import type { Path } from "../model/path.ts";
import type { Step } from "../model/steps.ts";
import { describeStep } from "../model/walk.ts";
import type { Frame } from "../runtime/frame.ts";
import { Failure, FLOW_EXCEPTION, FlowError, type Outcome } from "../runtime/outcome.ts";
import type { Namespace } from "../runtime/service.ts";

/** A compiled step. It never throws, and makes a promise only if it has to wait. */
export type Run = (pipeline: DataRecord, frame: Frame) => MaybePromise<Outcome>;

/** What every step of one flow is compiled with. */
export interface Unit {
  readonly service: string;
  readonly dialect: Dialect;
  readonly namespace: Namespace;
  /** Steps report to the execution's observer. Other calls run a copy of the flow that does not. */
  readonly observed: boolean;
  readonly compileStep: (site: Site) => Run;
}

/** A step's place in its flow. It is also the target of the exits that leave the step. */
export class Site<S extends Step = Step> {
  readonly step: S;
  readonly id: string;
  readonly parent: Site | undefined;
  readonly unit: Unit;
  /** The target of `EXIT $iteration`. */
  readonly iteration = {};
  /** Set while the children compile, so that steps which nothing exits pay nothing. */
  isExited = false;

  constructor(step: S, id: string, parent: Site | undefined, unit: Unit) {
    this.step = step;
    this.id = id;
    this.parent = parent;
    this.unit = unit;
  }

  /** The sites of those children that are not disabled. */
  children(steps: readonly Step[]): Site[] {
    const sites = steps.map((step, position) => new Site(step, `${this.id}/${position}`, this, this.unit));
    return sites.filter(({ step }) => !step.disabled);
  }

  /** Innermost first. The last one stands for the flow. */
  ancestors(): Site[] {
    return this.parent ? [this.parent, ...this.parent.ancestors()] : [];
  }

  /** The lists that enclosing loops have replaced with one element. */
  loopedLists(): Path[] {
    return this.ancestors().flatMap(({ step }) =>
      step.kind === "loop" ? [step.input, step.output].filter((path) => path !== undefined) : [],
    );
  }

  /** The failure for something that this step, or a service that it called, threw. */
  failureFrom(error: unknown, pipeline: DataRecord, frame: Frame, service = this.unit.service): Failure {
    const cancelled = frame.execution.cancellation.reason;
    if (error instanceof FlowError) return new Failure(error.facts, cancelled !== undefined);
    const problem = problemOf(cancelled ?? error);
    return this.#failure({ problem, service, cause: error }, pipeline, frame, cancelled !== undefined);
  }

  /** A failure of the step's own. */
  fail(
    problem: Pick<Problem, "message"> & Partial<Problem>,
    pipeline: DataRecord,
    frame: Frame,
    fatal = false,
  ): Failure {
    const whole: Problem = { code: "SERVICE_FAILED", errorType: FLOW_EXCEPTION, ...problem };
    return this.#failure({ problem: whole, service: this.unit.service }, pipeline, frame, fatal);
  }

  #failure(
    { problem, service, cause }: { problem: Problem; service: string; cause?: unknown },
    pipeline: DataRecord,
    frame: Frame,
    fatal: boolean,
  ): Failure {
    frame.step = this.id;
    const isTransformer = this.step.kind === "map" && service !== this.unit.service;
    const operation = isTransformer ? `MAP through ${service}` : describeStep(this.step);
    const located = { service: this.unit.service, step: this.id, operation, ...problem };
    const facts = { problem: located, service, cause, time: new Date() };
    return new Failure({ ...facts, pipeline: pipeline.copy(), callStack: frame.callStack() }, fatal);
  }
}

export function canAbsorb(outcome: Outcome): outcome is Failure {
  return outcome instanceof Failure && !outcome.fatal;
}

export const succeed: Run = () => undefined;
