import { useMemo } from "react";
import type { Draft } from "../editor/drafts.ts";
import { isLive, type Run, useRun } from "./runs.ts";

export interface StepFigures {
  readonly runs: number;
  readonly ms: number;
  readonly hasFailed: boolean;
}

/** Whether a run's steps are those that the draft has now. */
export function isRunOf(run: Run | undefined, { node, yaml, saved, ahead }: Draft): run is Run {
  return run !== undefined && ahead !== "definition" && (run.texts.get(node.name) ?? saved.yaml) === yaml;
}

/** What the latest run says about each step of a flow. */
export function useStepFigures(draft: Draft): {
  figures: ReadonlyMap<string, StepFigures>;
  pausedAt?: string;
} {
  const run = useRun();
  const { name } = draft.node;
  const state = isRunOf(run, draft) ? run.state : undefined;
  const figures = useMemo(() => {
    const sums = new Map<string, StepFigures>();
    for (const { service, step, ms, failure } of state?.visits ?? []) {
      if (service !== name || ms === undefined) continue;
      const sum = sums.get(step) ?? { runs: 0, ms: 0, hasFailed: false };
      sums.set(step, {
        runs: sum.runs + 1,
        ms: sum.ms + ms,
        hasFailed: sum.hasFailed || failure !== undefined,
      });
    }
    return sums;
  }, [state, name]);
  const last = isLive(run) && state?.status === "paused" ? state.visits.at(-1) : undefined;
  return { figures, pausedAt: last?.service === name ? last.step : undefined };
}
