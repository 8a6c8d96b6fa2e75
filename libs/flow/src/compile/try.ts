import { compilePattern, runTask, type Task, wait } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { SequenceStep, Step } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import { Failure, type Outcome } from "../runtime/outcome.ts";
import { canAbsorb, type Run, type Site } from "./site.ts";

export interface Child {
  readonly site: Site;
  readonly step: Step;
  readonly run: Run;
}

/** Classes that every failure is an instance of. */
const ROOT_CLASSES = ["java.lang.Throwable", "java.lang.Exception"];

/** Compiles steps that stand side by side. A TRY takes in its CATCH and FINALLY; orphans of those are skipped. */
export function compileSiblings(sites: readonly Site[]): Child[] {
  return sites.flatMap((site, position) => {
    const form = formOf(site);
    if (form === "catch" || form === "finally") return [];
    const run = site.unit.compileStep(site);
    return [
      { site, step: site.step, run: form === "try" ? compileTry(site, run, sites.slice(position + 1)) : run },
    ];
  });
}

function formOf(site: Site | undefined): SequenceStep["form"] {
  return site?.step.kind === "sequence" ? site.step.form : undefined;
}

function compileTry(site: Site, attempt: Run, following: readonly Site[]): Run {
  let count = 0;
  while (formOf(following[count]) === "catch") count++;
  const handlers = following.slice(0, count).map((handler) => ({
    catches: (handler.step as SequenceStep).catches,
    run: site.unit.compileStep(handler),
  }));
  const last = following[count];
  const cleanUp = last && formOf(last) === "finally" ? site.unit.compileStep(last) : undefined;

  function* handle(failure: Failure, pipeline: DataRecord, frame: Frame): Task<Outcome> {
    try {
      const handler = handlers.find(({ catches }) => takes(catches, failure));
      if (!handler) return failure;
      frame.caught = failure;
      return yield* wait(handler.run(pipeline, frame));
    } catch (error) {
      return site.failureFrom(error, pipeline, frame);
    }
  }

  function* tryCatchFinally(pipeline: DataRecord, frame: Frame): Task<Outcome> {
    let outcome = yield* wait(attempt(pipeline, frame));
    if (canAbsorb(outcome)) outcome = yield* handle(outcome, pipeline, frame);
    if (!cleanUp || (outcome instanceof Failure && outcome.fatal)) return outcome;
    // A timeout that is already leaving must not cut the FINALLY short.
    const { deadline } = frame;
    frame.deadline = undefined;
    const replacement = yield* wait(cleanUp(pipeline, frame));
    frame.deadline = deadline;
    return replacement ?? outcome;
  }
  return (pipeline, frame) => runTask(tryCatchFinally(pipeline, frame));
}

function takes(catches: SequenceStep["catches"], { javaClass }: Failure): boolean {
  if (!catches?.errorTypes.length) return true;
  const matches = (name: string): boolean =>
    /[\\{}()[\]^$*]/.test(name)
      ? compilePattern(name, { whole: true }).test(javaClass)
      : name === javaClass || ROOT_CLASSES.includes(name);
  return catches.errorTypes.some(matches) !== (catches.exclude ?? false);
}
