import type { JsonEntry, JsonStep } from "@millrace/authoring/api";
import { formatPath } from "@millrace/flow/model";
import {
  ArrowRightLeft,
  CornerDownLeft,
  Flag,
  LifeBuoy,
  ListOrdered,
  type LucideIcon,
  Repeat,
  RotateCw,
  Shield,
  Split,
  Zap,
} from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "../ui/format.ts";

export type StepWord = JsonStep["kind"] | "try" | "catch" | "finally";

export const STEP_ICONS: Readonly<Record<StepWord, LucideIcon>> = {
  invoke: Zap,
  map: ArrowRightLeft,
  sequence: ListOrdered,
  branch: Split,
  loop: Repeat,
  repeat: RotateCw,
  try: Shield,
  catch: LifeBuoy,
  finally: Flag,
  exit: CornerDownLeft,
};

export function wordOf(step: JsonStep): StepWord {
  return step.kind === "sequence" ? (step.form ?? step.kind) : step.kind;
}

export function StepIcon({ word }: { word: StepWord }): ReactNode {
  const Icon = STEP_ICONS[word];
  return <Icon className={`step-icon ${word}`} />;
}

/** `pub.math:` in grey and `addInts` in full. */
export function ServiceName({ name }: { name: string }): ReactNode {
  const leaf = name.indexOf(":") + 1;
  return (
    <span className="service-name">
      <span>{name.slice(0, leaf)}</span>
      {name.slice(leaf)}
    </span>
  );
}

function targetsOf(entries: readonly JsonEntry[]): string[] {
  return entries.flatMap((entry) => {
    if (entry.kind === "transform") return targetsOf(entry.output);
    return entry.kind === "drop" ? [] : (entry.to.segments.at(-1)?.name ?? "");
  });
}

/** What a step works on, in a few words. */
export function subjectOf(step: JsonStep): string {
  switch (step.kind) {
    case "invoke":
      return step.service;
    case "map":
      return (
        [...new Set(targetsOf(step.entries))].join(", ") ||
        (step.entries.length > 0 ? `drop ${counted(step.entries.length, "variable")}` : "")
      );
    case "sequence":
      if (step.catches)
        return `${step.catches.exclude ? "all but " : ""}${step.catches.errorTypes.join(", ")}`;
      return step.exitOn === "failure" ? "" : `exit on ${step.exitOn}`;
    case "branch":
      return step.switch ? `on ${formatPath(step.switch)}` : "";
    case "loop":
      return [
        step.input && `over ${formatPath(step.input)}`,
        step.output && `into ${formatPath(step.output)}`,
      ]
        .filter(Boolean)
        .join(" ");
    case "repeat":
      return `on ${step.repeatOn}${step.count && step.count !== "-1" ? `, count ${step.count}` : ""}`;
    case "exit":
      return `${step.from}${step.signal === "failure" ? " with failure" : ""}`;
  }
}
