import { andThen } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { Step } from "../model/steps.ts";
import { Exit } from "../runtime/outcome.ts";
import { compileNumberSetting } from "./number-setting.ts";
import { canAbsorb, type Run, type Site } from "./site.ts";

export function hasTimeout({ timeout = "" }: Step): boolean {
  return Number(timeout) !== 0;
}

/** A timeout never interrupts a service. It is noticed between steps, and leaves them like an EXIT. */
export function withTimeout(run: Run, site: Site): Run {
  const secondsOf = compileNumberSetting("timeout", site.step.timeout);
  const checked = checkingDeadline(run);
  site.isExited = true;
  return (pipeline, frame) => {
    let seconds: number;
    try {
      seconds = secondsOf(pipeline, frame) ?? 0;
    } catch (error) {
      return site.failureFrom(error, pipeline, frame);
    }
    const outer = frame.deadline;
    const at = performance.now() + seconds * 1000;
    if (seconds <= 0 || (outer && outer.at <= at)) return run(pipeline, frame);

    const exit = (current: DataRecord): Exit => {
      const message = `the step passed its timeout of ${seconds} seconds`;
      const errorType = "com.wm.lang.flow.FlowTimeoutException";
      frame.execution.lastError = site.fail({ code: "TIMED_OUT", message, errorType }, current, frame);
      return new Exit(site, frame.execution.lastError);
    };
    frame.deadline = { at, exit };
    return andThen(checked(pipeline, frame), (outcome) => {
      frame.deadline = outer;
      return outcome;
    });
  };
}

export function checkingDeadline(run: Run): Run {
  return (pipeline, frame) =>
    andThen(run(pipeline, frame), (outcome) => {
      const { deadline } = frame;
      const isLate = deadline !== undefined && performance.now() >= deadline.at;
      return isLate && (outcome === undefined || canAbsorb(outcome)) ? deadline.exit(pipeline) : outcome;
    });
}
