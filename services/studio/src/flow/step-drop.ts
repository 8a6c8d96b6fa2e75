import type { PointerEvent } from "react";
import { create } from "zustand";
import { draftOf, isFormEditable } from "../editor/drafts.ts";
import { type Pointer, startDrag } from "../ui/drag.ts";
import { childrenOf, isWithin, shifted, stepAt } from "./steps.ts";

export interface StepDrop {
  readonly flow: string;
  readonly gap: string;
  /** The row that shows where the gap is, and on which side. */
  readonly row: string;
  readonly side: "before" | "after" | "inside";
}

export const useStepDrop = create<{ drop?: StepDrop }>(() => ({}));

/** The gap in the step tree that the pointer is at, if it is over the tree at all. */
export function stepDropAt(pointer: Pointer): StepDrop | undefined {
  const flow = pointer.over("[data-flow]")?.dataset.flow ?? "";
  const draft = draftOf(flow);
  const steps = draft && isFormEditable(draft) ? draft.definition?.steps : undefined;
  if (!steps) return undefined;
  const element = pointer.over("[data-key]");
  const row = element?.dataset.key;
  if (!element || row === undefined) return { flow, gap: `/${steps.length}`, row: "", side: "after" };

  const { top, height } = element.getBoundingClientRect();
  const share = (pointer.y - top) / height;
  const step = stepAt(steps, row);
  const isContainer = step !== undefined && "steps" in step;
  const isOpen = element.ariaExpanded === "true";
  if (share < (isContainer ? 0.25 : 0.5)) return { flow, gap: row, row, side: "before" };
  if (!isContainer || (share > 0.75 && !isOpen)) return { flow, gap: shifted(row, 1), row, side: "after" };
  return { flow, gap: `${row}/${isOpen ? 0 : childrenOf(step).length}`, row, side: "inside" };
}

/** Drags something that becomes, or already is, a step. A step cannot go into itself. */
export function dragToSteps(
  press: PointerEvent,
  what: { label: string; from?: string },
  onDrop: (drop: StepDrop) => void,
): void {
  const dropAt = (pointer: Pointer | undefined): StepDrop | undefined => {
    const drop = pointer && stepDropAt(pointer);
    return drop && !(what.from && isWithin(drop.row, what.from)) ? drop : undefined;
  };
  startDrag(press, {
    label: what.label,
    move: (pointer) => useStepDrop.setState({ drop: dropAt(pointer) }),
    end(pointer) {
      const drop = dropAt(pointer);
      useStepDrop.setState({ drop: undefined });
      if (drop) onDrop(drop);
    },
  });
}
