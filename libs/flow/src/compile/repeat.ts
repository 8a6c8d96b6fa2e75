import { setTimeout as sleep } from "node:timers/promises";
import { runTask, type Task, wait } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { RepeatStep } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Outcome } from "../runtime/outcome.ts";
import { endsIteration, restore, runPass } from "./loop.ts";
import { compileNumberSetting } from "./number-setting.ts";
import { compileBody } from "./sequence.ts";
import { canAbsorb, type Run, type Site } from "./site.ts";

const RETRIES = "$retries";

/** The longest wait that a timer can hold. */
const MAX_SLEEP_MS = 2 ** 31 - 1;

export function compileRepeat(site: Site<RepeatStep>): Run {
  const { step, unit } = site;
  const body = compileBody(site, step.steps);
  const countOf = compileNumberSetting("count", step.count);
  const backoffOf = compileNumberSetting("back-off", step.backoff);

  function* repeat(pipeline: DataRecord, frame: Frame): Task<Outcome> {
    const retriesBefore = pipeline.get(RETRIES);
    try {
      const count = countOf(pipeline, frame) ?? -1;
      const runs = count < 0 ? Number.POSITIVE_INFINITY : count + unit.dialect.repeatExtraRuns;
      for (let run = 0; run < runs; run++) {
        if (run > 0) yield* backOff(backoffOf(pipeline, frame) ?? 0, frame);
        const late = frame.deadline && performance.now() >= frame.deadline.at;
        if (late) return frame.deadline?.exit(pipeline);
        pipeline.set(RETRIES, String(run));
        const before = pipeline.copy();
        const ending = yield* wait(runPass(body, site, pipeline, frame));
        if (endsIteration(ending, site)) continue;

        if (step.repeatOn === "failure") {
          if (!canAbsorb(ending) || run + 1 >= runs) return ending;
          pipeline.replaceWith(before);
        } else if (ending) {
          return canAbsorb(ending) && unit.dialect.repeatChildFailure === "ends the loop"
            ? undefined
            : ending;
        }
      }
      return undefined;
    } catch (error) {
      return site.failureFrom(error, pipeline, frame);
    } finally {
      restore(pipeline, RETRIES, retriesBefore);
    }
  }
  return (pipeline, frame) => runTask(repeat(pipeline, frame));
}

function* backOff(seconds: number, frame: Frame): Task<void> {
  if (seconds <= 0) return;
  // A millisecond over, so that the deadline has passed when the wait ends.
  const untilDeadline = frame.deadline ? Math.ceil(frame.deadline.at - performance.now()) + 1 : MAX_SLEEP_MS;
  const { signal } = frame.execution.cancellation;
  yield* wait(
    sleep(Math.max(0, Math.min(seconds * 1000, untilDeadline, MAX_SLEEP_MS)), undefined, { signal }),
  );
}
