import { compilePattern, ProblemError } from "@millrace/core";
import {
  type BranchStep,
  compileCondition,
  type ExitStep,
  enabledEntries,
  formatPath,
  isNumeric,
  type MapEntry,
  type PlacedStep,
  patternOfLabel,
  type Step,
} from "@millrace/flow";
import { type Finding, warningFinding } from "./inspector.ts";
import { hasPlaceholder } from "./known-inputs.ts";

/** The likely mistakes in one step. None keeps a flow from being ready: it would be the same on any server. */
export function stepWarnings({ step, ancestors }: PlacedStep): Finding[] {
  return [...ownWarnings(step, ancestors), ...[...enabledEntries(step)].flatMap(entryWarnings)];
}

function ownWarnings(step: Step, ancestors: readonly Step[]): Finding[] {
  if (step.kind === "exit") return exitWarnings(step, ancestors);
  if (step.kind === "branch") return branchWarnings(step);
  if (step.kind === "loop" && !step.input)
    return [warningFinding("UNFINISHED_STEP", "the LOOP names no list")];
  const count = step.kind === "repeat" ? step.count?.trim() : undefined;
  if (!count || isNumeric(count) || count.includes("%")) return [];
  return [
    warningFinding(
      "BAD_CONSTANT",
      `the REPEAT count "${count}" is not a number`,
      `a variable is written %${count}%`,
    ),
  ];
}

function exitWarnings({ from }: ExitStep, ancestors: readonly Step[]): Finding[] {
  if (from === "$flow" || from === "$parent") return [];
  const wantsLoop = from === "$loop" || from === "$iteration";
  const targets = ancestors.filter(({ kind, label }) =>
    wantsLoop ? kind === "loop" || kind === "repeat" : label === from,
  );
  if (targets.length === 0) {
    const wanted = wantsLoop ? "a loop" : "a step with that label";
    return [
      warningFinding(
        "EXIT_TO_NO_LABEL",
        `EXIT from ${from} is not inside ${wanted}, and fails when it is reached`,
      ),
    ];
  }
  if (wantsLoop || targets.length === 1) return [];
  return [
    warningFinding(
      "DUPLICATE_LABEL",
      `${targets.length} steps around this EXIT have the label "${from}": it leaves the nearest`,
    ),
  ];
}

function branchWarnings(branch: BranchStep): Finding[] {
  const labels = branch.steps.flatMap(({ label = "", disabled }) => (disabled ? [] : label));
  const repeated = new Set(labels.filter((label, position) => labels.indexOf(label) < position));
  const duplicates = [...repeated].map((label) => {
    const which = label === "" ? "no label" : `the duplicate label "${label}"`;
    return warningFinding(
      "DUPLICATE_LABEL",
      `several cases of the BRANCH have ${which}: only the first can run`,
    );
  });
  const malformed = labels.flatMap((label) => {
    if (!branch.switch)
      return /^(?:\$default|\$null|\s*)$/.test(label) ? [] : unlessCompiles(() => compileCondition(label));
    const pattern = patternOfLabel(label);
    return pattern === undefined ? [] : unlessCompiles(() => compilePattern(pattern, { multiline: true }));
  });
  return [...duplicates, ...malformed];
}

function entryWarnings(entry: MapEntry): Finding[] {
  if (
    entry.kind === "set" &&
    entry.variables &&
    typeof entry.value === "string" &&
    isXmlTemplate(entry.value)
  ) {
    const message = `variables are pasted unescaped into the XML in ${formatPath(entry.to)}`;
    return [
      warningFinding("UNESCAPED_XML", message, "build a record, and write it with pub.web:recordToDocument"),
    ];
  }
  const isConditional = entry.kind === "forEach" || (entry.kind === "link" && !entry.conditionDisabled);
  const condition = isConditional ? entry.condition : undefined;
  return condition?.trim() ? unlessCompiles(() => compileCondition(condition)) : [];
}

function isXmlTemplate(text: string): boolean {
  return /^\s*<[?!\p{L}]/u.test(text) && /<\/|\/>/.test(text) && hasPlaceholder(text);
}

function unlessCompiles(compile: () => unknown): Finding[] {
  try {
    compile();
    return [];
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return [warningFinding("BAD_EXPRESSION", error.problem.message, error.problem.hint)];
  }
}
