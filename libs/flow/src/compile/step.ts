import { andThen } from "@millrace/core";
import { DataRecord, describeType } from "@millrace/values";
import { formatPath } from "../language/path-text.ts";
import { compileReader } from "../language/read.ts";
import { writePath } from "../language/write.ts";
import type { Path } from "../model/path.ts";
import type { Step } from "../model/steps.ts";
import { Exit, type Outcome } from "../runtime/outcome.ts";
import { compileBranch } from "./branch.ts";
import { compileExit } from "./exit.ts";
import { compileLoop } from "./loop.ts";
import { compileInvoke, compileMap } from "./map.ts";
import { compileRepeat } from "./repeat.ts";
import { compileSequence } from "./sequence.ts";
import type { Run, Site } from "./site.ts";
import { checkingDeadline, hasTimeout, withTimeout } from "./timeout.ts";

const compilers: { [Kind in Step["kind"]]: (site: Site<Extract<Step, { kind: Kind }>>) => Run } = {
  invoke: compileInvoke,
  map: (site) => compileMap(site.step.entries, { site, looped: site.loopedLists() }),
  sequence: compileSequence,
  branch: compileBranch,
  loop: compileLoop,
  repeat: compileRepeat,
  exit: compileExit,
};

/** A step of any kind, inside whichever of the common properties it uses. */
export function compileStep(site: Site): Run {
  const { step } = site;
  let run = (compilers[step.kind] as (site: Site) => Run)(site);
  if (step.scope) run = inScope(run, step.scope, site);
  if (hasTimeout(step)) run = withTimeout(run, site);
  if (site.isExited) run = endingExits(run, site);
  if (site.ancestors().some((ancestor) => hasTimeout(ancestor.step))) run = checkingDeadline(run);
  return site.unit.observed && site.parent ? observed(run, site) : run;
}

function inScope(run: Run, scope: Path, site: Site): Run {
  const read = compileReader(scope);
  return (pipeline, frame) => {
    const found = read(pipeline) ?? null;
    if (found instanceof DataRecord) return run(found, frame);
    if (found !== null) {
      const message = `the scope ${formatPath(scope)} must be a record, but is ${describeType(found)}`;
      return site.fail({ message }, pipeline, frame);
    }
    const record = new DataRecord();
    writePath(pipeline, scope, record);
    return run(record, frame);
  };
}

function endingExits(run: Run, site: Site): Run {
  const land = (outcome: Outcome): Outcome =>
    outcome instanceof Exit && outcome.target === site ? outcome.failure : outcome;
  return (pipeline, frame) => andThen(run(pipeline, frame), land);
}

function observed(run: Run, { step, id }: Site): Run {
  return (pipeline, frame) => {
    const { observer } = frame.execution;
    return observer
      ? observer({ step, id, pipeline, frame }, () => run(pipeline, frame))
      : run(pipeline, frame);
  };
}
