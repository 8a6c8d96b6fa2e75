import type { MaybePromise } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { Frame } from "../runtime/frame.ts";
import type { Outcome } from "../runtime/outcome.ts";
import { type Run, succeed } from "./site.ts";

/** Runs each until one fails or exits. */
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
