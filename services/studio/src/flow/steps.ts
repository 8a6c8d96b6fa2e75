import type { JsonStep } from "@millrace/authoring/api";

/* The step tree as plain functions. A step's id is its child positions, `/2/0`, and the flow itself is "". */

export type Steps = readonly JsonStep[];

export const childrenOf = (step: JsonStep | undefined): Steps => (step && "steps" in step ? step.steps : []);
export const parentOf = (id: string): string => id.slice(0, id.lastIndexOf("/"));
export const positionOf = (id: string): number => Number(id.slice(id.lastIndexOf("/") + 1));
export const positionsIn = (id: string): number[] => id.split("/").slice(1).map(Number);
export const isWithin = (id: string, outer: string): boolean => `${id}/`.startsWith(`${outer}/`);
export const shifted = (id: string, distance: number): string =>
  `${parentOf(id)}/${positionOf(id) + distance}`;

export function stepsUnder(steps: Steps, id: string): Steps {
  return positionsIn(id).reduce((siblings, position) => childrenOf(siblings[position]), steps);
}

export function stepAt(steps: Steps, id: string): JsonStep | undefined {
  return id === "" ? undefined : stepsUnder(steps, parentOf(id))[positionOf(id)];
}

export function* allSteps(steps: Steps, parent = ""): Generator<[id: string, step: JsonStep]> {
  for (const [position, step] of steps.entries()) {
    yield [`${parent}/${position}`, step];
    yield* allSteps(childrenOf(step), `${parent}/${position}`);
  }
}

/** The last step that begins on or before a line of the YAML. */
export function stepAtLine(steps: Steps, line: number): string | undefined {
  return [...allSteps(steps)].findLast(([, { at }]) => at !== undefined && at.line <= line)?.[0];
}

/** Takes `count` steps out from an id on, and puts others there. */
export function spliced(steps: Steps, id: string, count: number, ...added: JsonStep[]): Steps {
  const [position = 0, ...deeper] = positionsIn(id);
  if (deeper.length === 0) return steps.toSpliced(position, count, ...added);
  const parent = steps[position] as JsonStep;
  return steps.with(position, {
    ...parent,
    steps: spliced(childrenOf(parent), `/${deeper.join("/")}`, count, ...added),
  } as JsonStep);
}

/** `to` is the gap that the step goes into, named as the tree is before the move. */
export function moved(steps: Steps, from: string, to: string): Steps | undefined {
  const step = stepAt(steps, from);
  if (!step || isWithin(to, from) || to === shifted(from, 1)) return undefined;
  const [source, target] = [positionsIn(from), positionsIn(to)];
  const level = source.length - 1;
  const closesUp =
    isWithin(parentOf(to), parentOf(from)) && (target[level] as number) > (source[level] as number);
  const gap = closesUp ? target.with(level, (target[level] as number) - 1) : target;
  return spliced(spliced(steps, from, 1), `/${gap.join("/")}`, 0, step);
}

/** The gap for a new step: after the selected one, or inside it if it is an empty container. */
export function gapAfter(steps: Steps, selected: string | undefined): string {
  const step = selected === undefined ? undefined : stepAt(steps, selected);
  if (!step || selected === undefined) return `/${steps.length}`;
  return "steps" in step && step.steps.length === 0 ? `${selected}/0` : shifted(selected, 1);
}

const FORMER_ID = Symbol("former id");

/** Makes an edit, and tells where each step has gone, so that a breakpoint can follow its step. */
export function tracked(
  steps: Steps,
  edit: (steps: Steps) => Steps | undefined,
): { steps: Steps; idOf: Map<string, string> } | undefined {
  const mark = (siblings: Steps, parent: string): Steps =>
    siblings.map((step, position) => {
      const id = `${parent}/${position}`;
      return { ...step, [FORMER_ID]: id, ...("steps" in step && { steps: mark(step.steps, id) }) };
    });
  const edited = edit(mark(steps, ""));
  return (
    edited && {
      steps: edited,
      idOf: new Map([...allSteps(edited)].map(([id, step]) => [Reflect.get(step, FORMER_ID), id])),
    }
  );
}
