import type { MapEntry, Step } from "./steps.ts";

export interface PlacedStep {
  readonly step: Step;
  /** Child positions from 0, disabled steps included: `/2/0`. */
  readonly id: string;
  /** Outermost first. */
  readonly ancestors: readonly Step[];
}

export function childrenOf(step: Step): readonly Step[] {
  return "steps" in step ? step.steps : [];
}

/** Every step that can run, parents before their children. */
export function* enabledSteps(steps: readonly Step[], parent?: PlacedStep): Generator<PlacedStep> {
  const ancestors = parent ? [...parent.ancestors, parent.step] : [];
  for (const [position, step] of steps.entries()) {
    if (step.disabled) continue;
    const placed = { step, id: `${parent?.id ?? ""}/${position}`, ancestors };
    yield placed;
    yield* enabledSteps(childrenOf(step), placed);
  }
}

/** Every map entry of one step that can run, those inside transformers and MAPFOREACH included. */
export function* enabledEntries(owner: Step | MapEntry): Generator<MapEntry> {
  const calls = owner.kind === "invoke" || owner.kind === "transform";
  const entries = calls ? [...owner.input, ...owner.output] : "entries" in owner ? owner.entries : [];
  for (const entry of entries) {
    if (entry.disabled) continue;
    yield entry;
    yield* enabledEntries(entry);
  }
}

/** The names of the services that these steps can call. */
export function servicesCalledBy(steps: readonly Step[]): Set<string> {
  const names = new Set<string>();
  for (const { step } of enabledSteps(steps)) {
    if (step.kind === "invoke") names.add(step.service);
    for (const entry of enabledEntries(step)) {
      if (entry.kind === "transform" && isTransformerUsed(entry.output)) names.add(entry.service);
    }
  }
  return names;
}

/** A transformer with no output linked is never called. */
export function isTransformerUsed(output: readonly MapEntry[]): boolean {
  return output.some((entry) => !entry.disabled && entry.kind !== "drop");
}

/** What a step does, for messages and traces: `INVOKE pub.math:addInts`. */
export function describeStep(step: Step): string {
  if (step.kind === "invoke") return `INVOKE ${step.service}`;
  return (step.kind === "sequence" ? (step.form ?? step.kind) : step.kind).toUpperCase();
}
