import { runTask, type Task, wait } from "@millrace/core";
import { type DataRecord, List, type Value } from "@millrace/values";
import { compileConditionLazily } from "../language/condition.ts";
import { sameNames } from "../model/path.ts";
import type { ForEachEntry } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Outcome } from "../runtime/outcome.ts";
import type { Run, Site } from "./site.ts";
import { startOfPass, Variable } from "./variable.ts";

export function compileForEach(entry: ForEachEntry, body: Run, site: Site): Run {
  const [input, output] = [new Variable(entry.from), new Variable(entry.to)];
  const inPlace = sameNames(entry.from.segments, entry.to.segments);
  const selects = entry.condition ? compileConditionLazily(entry.condition) : () => true;

  function* forEach(pipeline: DataRecord, frame: Frame): Task<Outcome> {
    const source = input.get(pipeline);
    if (source === undefined || source === null) return undefined;
    const before = output.get(pipeline);
    const results: Value[] = before instanceof List && entry.mode !== "overwrite" ? [...before.items] : [];
    let next = entry.mode === "append" ? results.length : 0;
    try {
      for (const [index, item] of (source instanceof List ? source.items : [source]).entries()) {
        input.set(pipeline, item);
        if (!selects(pipeline)) continue;
        if (inPlace && entry.mode === "merge") next = index;
        if (!inPlace) output.set(pipeline, startOfPass(results[next]));
        const outcome = yield* wait(body(pipeline, frame));
        if (outcome) return outcome;
        results[next++] = output.get(pipeline) ?? null;
        yield* wait(frame.execution.breathe());
      }
      return undefined;
    } catch (error) {
      return site.failureFrom(error, pipeline, frame);
    } finally {
      input.set(pipeline, source);
      output.set(pipeline, List.from(results, entry.to.type));
    }
  }
  return (pipeline, frame) => runTask(forEach(pipeline, frame));
}
