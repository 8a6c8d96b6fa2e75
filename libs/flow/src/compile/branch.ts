import { compilePattern, lazy } from "@millrace/core";
import { type DataRecord, textOf } from "@millrace/values";
import { compileConditionLazily } from "../language/condition.ts";
import { formatPath } from "../language/path-text.ts";
import { compileReader } from "../language/read.ts";
import { compileSubstitution } from "../language/substitution.ts";
import type { Path } from "../model/path.ts";
import type { BranchStep } from "../model/steps.ts";
import { type Run, type Site, succeed } from "./site.ts";
import { type Child, compileSiblings } from "./try.ts";

type Chooser = (pipeline: DataRecord) => Run;

export function compileBranch(site: Site<BranchStep>): Run {
  const children = compileSiblings(site.children(site.step.steps));
  const cases = children.filter(({ step }) => step.label !== "$default");
  const otherwise = children.find(({ step }) => step.label === "$default")?.run;
  const path = site.step.switch;
  const choose = path ? bySwitch(site, path, cases, otherwise) : byExpression(cases, otherwise ?? succeed);
  return (pipeline, frame) => {
    let chosen: Run;
    try {
      chosen = choose(pipeline);
    } catch (error) {
      return site.failureFrom(error, pipeline, frame);
    }
    return chosen(pipeline, frame);
  };
}

function byExpression(children: readonly Child[], otherwise: Run): Chooser {
  const cases = children.flatMap(({ step: { label = "" }, run }) =>
    label.trim() === "" || label === "$null" ? [] : [{ holds: compileConditionLazily(label), run }],
  );
  return (pipeline) => {
    for (const { holds, run } of cases) if (holds(pipeline)) return run;
    return otherwise;
  };
}

function bySwitch(site: Site, path: Path, children: readonly Child[], otherwise: Run | undefined): Chooser {
  const read = compileReader(path);
  const onNull = children.find(({ step }) => step.label === "$null")?.run ?? otherwise;
  const message = `the switch variable ${formatPath(path)} is not in the pipeline`;
  const onAbsent: Run =
    site.unit.dialect.absentSwitch === "fails"
      ? (pipeline, frame) => site.fail({ message }, pipeline, frame)
      : succeed;
  const cases = children
    .filter(({ step }) => step.label !== "$null")
    .map(({ step, run }) => ({ matches: compileLabel(step.label ?? ""), run }));

  return (pipeline) => {
    const value = read(pipeline);
    if (value === undefined || value === null) return onNull ?? (value === null ? succeed : onAbsent);
    const text = textOf(value);
    for (const { matches, run } of cases) if (matches(text, pipeline)) return run;
    return otherwise ?? succeed;
  };
}

/** The pattern of a `/regex/` label. */
export function patternOfLabel(label: string): string | undefined {
  return /^\/(.+)\/$/s.exec(label)?.[1];
}

function compileLabel(label: string): (text: string, pipeline: DataRecord) => boolean {
  const source = patternOfLabel(label);
  if (source !== undefined) {
    const pattern = lazy(() => compilePattern(source, { multiline: true }));
    return (text) => pattern().test(text);
  }
  if (!label.includes("%")) return (text) => text === label;
  const substitute = compileSubstitution(label);
  return (text, pipeline) => text === label || text === substitute(pipeline);
}
