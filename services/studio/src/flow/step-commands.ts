import type { JsonStep } from "@millrace/authoring/api";
import {
  ArrowDown,
  ArrowUp,
  Ban,
  CircleDot,
  ClipboardPaste,
  Copy,
  CopyPlus,
  IndentDecrease,
  IndentIncrease,
  Scissors,
  Trash2,
} from "lucide-react";
import { type Draft, draftOf, isFormEditable, updateDraft } from "../editor/drafts.ts";
import { editVersion } from "../editor/editing.ts";
import { openDraft } from "../editor/opening.ts";
import { pickNode } from "../namespace/node-picker.tsx";
import { goTo } from "../shell/route.ts";
import { recall, remember } from "../shell/storage.ts";
import { toggled } from "../ui/format.ts";
import type { Command } from "../ui/menu.tsx";
import { reportFailure } from "../ui/toasts.tsx";
import { STEP_ICONS, type StepWord } from "./step-looks.tsx";
import {
  childrenOf,
  gapAfter,
  isWithin,
  moved,
  parentOf,
  positionOf,
  type Steps,
  shifted,
  spliced,
  stepAt,
  tracked,
} from "./steps.ts";

/** `select` names a step of the edited tree. Without it the selection follows its step. */
function editSteps(
  name: string,
  edit: (steps: Steps) => Steps | undefined,
  select?: (steps: Steps) => string | undefined,
): void {
  editVersion(name, (definition, draft) => {
    const result = tracked(definition.steps ?? [], edit);
    if (!result) return undefined;
    const follow = (ids: readonly string[]): string[] => ids.flatMap((id) => result.idOf.get(id) ?? []);
    const selected = select ? select(result.steps) : result.idOf.get(draft.selected ?? "");
    return {
      definition: { ...definition, steps: result.steps },
      selected,
      breakpoints: follow(draft.breakpoints),
      collapsed: follow(draft.collapsed).filter((id) => !isWithin(parentOf(selected ?? ""), id)),
    };
  });
}

export function selectStep(name: string, id: string): void {
  updateDraft(name, ({ collapsed }) => ({
    selected: id,
    collapsed: collapsed.filter((outer) => !isWithin(parentOf(id), outer)),
  }));
}

/** Goes to a step of any flow. */
export async function showStep(name: string, id: string): Promise<void> {
  if (!draftOf(name)) await openDraft(name).catch(reportFailure);
  selectStep(name, id);
  goTo("build", name);
}

export function changeStep(name: string, id: string, change: Partial<JsonStep>): void {
  editSteps(name, (steps) => {
    const step = stepAt(steps, id);
    return step && spliced(steps, id, 1, { ...step, ...change } as JsonStep);
  });
}

export function moveStep(name: string, from: string, to: string): void {
  editSteps(name, (steps) => moved(steps, from, to));
}

export function toggleBreakpoint(name: string, id: string): void {
  updateDraft(name, ({ breakpoints }) => ({ breakpoints: toggled(breakpoints, id) }));
}

/** Without a gap, the steps go after the selected one. */
export function insertSteps(name: string, added: readonly JsonStep[], gap?: string): void {
  const draft = draftOf(name);
  const at = gap ?? gapAfter(draft?.definition?.steps ?? [], draft?.selected);
  editSteps(
    name,
    (steps) => spliced(steps, at, 0, ...added),
    () => at,
  );
}

export const invokeOf = (service: string): JsonStep => ({ kind: "invoke", service, input: [], output: [] });

const sequence = (form?: "try" | "catch" | "finally"): JsonStep => ({
  kind: "sequence",
  exitOn: "failure",
  form,
  steps: [],
});

const BLANKS: Readonly<Record<Exclude<StepWord, "invoke">, readonly JsonStep[]>> = {
  map: [{ kind: "map", entries: [] }],
  sequence: [sequence()],
  branch: [{ kind: "branch", steps: [] }],
  loop: [{ kind: "loop", steps: [] }],
  repeat: [{ kind: "repeat", count: "3", repeatOn: "failure", steps: [] }],
  try: [sequence("try"), sequence("catch")],
  catch: [sequence("catch")],
  finally: [sequence("finally")],
  exit: [{ kind: "exit", from: "$flow", signal: "success" }],
};

export async function insertBlank(name: string, word: StepWord, gap?: string): Promise<void> {
  const service = word === "invoke" ? await pickNode("Invoke a service", "services") : undefined;
  if (word !== "invoke") insertSteps(name, BLANKS[word], gap);
  else if (service) insertSteps(name, [invokeOf(service)], gap);
}

const INSERTED = ["invoke", "map", "sequence", "branch", "loop", "repeat", "try", "exit"] as const;

export function insertCommands(draft: Draft): (Command & { word: StepWord })[] {
  return INSERTED.map((word) => ({
    word,
    label: `Insert ${word.toUpperCase()}`,
    icon: STEP_ICONS[word],
    keys: word.charAt(0),
    run: isFormEditable(draft) && (() => insertBlank(draft.node.name, word)),
  }));
}

/** What can be done with one step, in groups. */
export function stepCommands(draft: Draft, id = ""): Record<"arranging" | "copying" | "marking", Command[]> {
  const { name } = draft.node;
  const steps = draft.definition?.steps ?? [];
  const step = isFormEditable(draft) ? stepAt(steps, id) : undefined;
  const [previous, next] = step ? [stepAt(steps, shifted(id, -1)), stepAt(steps, shifted(id, 1))] : [];
  const mover = (isPossible: unknown, to: string): Command["run"] =>
    Boolean(isPossible) && (() => moveStep(name, id, to));
  const onStep = (action: (found: JsonStep) => void): Command["run"] =>
    step !== undefined && (() => action(step));
  const copy = (found: JsonStep): unknown => remember("clipboard", found);
  const remove = (): void =>
    editSteps(
      name,
      (all) => spliced(all, id, 1),
      () => (next ? id : positionOf(id) > 0 ? shifted(id, -1) : parentOf(id) || undefined),
    );
  const paste = (): void => {
    const copied = recall<JsonStep>("clipboard");
    if (copied) insertSteps(name, [copied]);
  };
  return {
    arranging: [
      { label: "Move up", icon: ArrowUp, keys: "Alt+ArrowUp", run: mover(previous, shifted(id, -1)) },
      { label: "Move down", icon: ArrowDown, keys: "Alt+ArrowDown", run: mover(next, shifted(id, 2)) },
      {
        label: "Outdent",
        icon: IndentDecrease,
        keys: "Alt+ArrowLeft",
        run: mover(step && parentOf(id), shifted(parentOf(id), 1)),
      },
      {
        label: "Indent",
        icon: IndentIncrease,
        keys: "Alt+ArrowRight",
        run: mover(previous && "steps" in previous, `${shifted(id, -1)}/${childrenOf(previous).length}`),
      },
      { label: "Delete step", icon: Trash2, keys: "Delete", run: onStep(remove) },
    ],
    copying: [
      { label: "Cut", icon: Scissors, keys: "Mod+x", run: onStep((found) => copy(found) && remove()) },
      { label: "Copy", icon: Copy, keys: "Mod+c", run: onStep(copy) },
      { label: "Paste", icon: ClipboardPaste, keys: "Mod+v", run: isFormEditable(draft) && paste },
      {
        label: "Duplicate",
        icon: CopyPlus,
        keys: "Mod+d",
        run: onStep((found) => insertSteps(name, [structuredClone(found)], shifted(id, 1))),
      },
    ],
    marking: [
      {
        label: step?.disabled ? "Enable" : "Disable",
        icon: Ban,
        keys: "Mod+/",
        run: onStep(({ disabled }) => changeStep(name, id, { disabled: !disabled })),
      },
      {
        label: "Toggle breakpoint",
        icon: CircleDot,
        keys: "F9",
        run: onStep(() => toggleBreakpoint(name, id)),
      },
    ],
  };
}
