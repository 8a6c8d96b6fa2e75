import { type MaybePromise, runTask, type Task, wait } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { SequenceStep, Step } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Outcome } from "../runtime/outcome.ts";
import { canAbsorb, type Run, type Site, succeed } from "./site.ts";
import { type Child, compileSiblings } from "./try.ts";

export function compileSequence(site: Site<SequenceStep>): Run {
  const { exitOn, steps } = site.step;
  if (exitOn === "failure") return compileBody(site, steps);
  const children = compileSiblings(site.children(steps));
  const isSuccess = ({ step }: Child): boolean =>
    exitOn === "success" && (step.kind !== "map" || site.unit.dialect.mapEndsSequence);

  function* absorbing(pipeline: DataRecord, frame: Frame): Task<Outcome> {
    let last: Outcome;
    for (const child of children) {
      const before = pipeline.copy();
      last = yield* wait(child.run(pipeline, frame));
      if (canAbsorb(last)) pipeline.replaceWith(before);
      else if (last || isSuccess(child)) return last;
    }
    return exitOn === "success" ? last : undefined;
  }
  return (pipeline, frame) => runTask(absorbing(pipeline, frame));
}

/** The children of a step, run until one fails or exits. */
export function compileBody(site: Site, steps: readonly Step[]): Run {
  return inOrder(compileSiblings(site.children(steps)).map((child) => child.run));
}

export function inOrder(runs: readonly Run[]): Run {
  if (runs.length <= 1) return runs[0] ?? succeed;
  const runFrom = (start: number, pipeline: DataRecord, frame: Frame): MaybePromise<Outcome> => {
    for (let position = start; position < runs.length; position++) {
      const outcome = (runs[position] as Run)(pipeline, frame);
      if (outcome === undefined) continue;
      return outcome instanceof Promise ? resume(outcome, position + 1, pipeline, frame) : outcome;
    }
    return undefined;
  };
  const resume = (
    pending: Promise<Outcome>,
    next: number,
    pipeline: DataRecord,
    frame: Frame,
  ): Promise<Outcome> => pending.then((outcome) => outcome ?? runFrom(next, pipeline, frame));
  return (pipeline, frame) => runFrom(0, pipeline, frame);
}
