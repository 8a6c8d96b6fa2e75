import { runTask, type Task, wait } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { SequenceStep, Step } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Outcome } from "../runtime/outcome.ts";
import { inOrder } from "./in-order.ts";
import { withShortcuts } from "./shortcut.ts";
import { canAbsorb, type Run, type Site } from "./site.ts";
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
  const children = compileSiblings(site.children(steps));
  // Planned on the first run, since that looks up the services that the steps call.
  let body: Run | undefined;
  return (pipeline, frame) => {
    body ??= inOrder(withShortcuts(children));
    return body(pipeline, frame);
  };
}
