import type { DataRecord } from "@millrace/values";
import { readPath } from "../language/read.ts";
import { compileSubstitution } from "../language/substitution.ts";
import type { ExitStep } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import { Exit, Failure, FLOW_EXCEPTION } from "../runtime/outcome.ts";
import type { Run, Site } from "./site.ts";

const CLASS_NAME = /^[\w$]+(?:\.[\w$]+)+$/;

export function compileExit(site: Site<ExitStep>): Run {
  const { from, signal } = site.step;
  const target = targetOf(site);
  const refuse =
    (message: string): Run =>
    (pipeline, frame) =>
      site.fail({ message }, pipeline, frame, true);
  if (!target)
    return refuse(
      `EXIT from ${from} is not inside ${from.startsWith("$") ? "a loop" : "a step with that label"}`,
    );

  if (from === "$iteration") {
    const next = new Exit(target.iteration);
    return signal === "success" ? () => next : refuse("EXIT from $iteration cannot signal failure");
  }
  target.isExited = true;
  if (signal === "success") {
    const exit = new Exit(target);
    return () => exit;
  }
  const failure = compileFailure(site);
  // Failing the whole flow passes every CATCH and FINALLY in it.
  if (from === "$flow") return (pipeline, frame) => failure(pipeline, frame, true);
  return (pipeline, frame) => new Exit(target, failure(pipeline, frame, false));
}

function targetOf(site: Site<ExitStep>): Site | undefined {
  const { from } = site.step;
  const ancestors = site.ancestors();
  if (from === "$flow") return ancestors.at(-1);
  if (from === "$parent") return ancestors[0];
  const wantsLoop = from === "$loop" || from === "$iteration";
  return ancestors.find(({ step }) =>
    wantsLoop ? step.kind === "loop" || step.kind === "repeat" : step.label === from,
  );
}

function compileFailure(
  site: Site<ExitStep>,
): (pipeline: DataRecord, frame: Frame, fatal: boolean) => Failure {
  const { message, errorType: named = "", rethrow } = site.step;
  const substitute = compileSubstitution(message || "the flow exited with a failure");
  // Authors also use this property for prose.
  const errorType = CLASS_NAME.test(named) ? named : FLOW_EXCEPTION;
  return (pipeline, frame, fatal) => {
    const caught = rethrow && readPath(pipeline, rethrow);
    if (caught instanceof Failure) return new Failure(caught.facts, fatal);
    return site.fail({ message: substitute(pipeline), errorType }, pipeline, frame, fatal);
  };
}
