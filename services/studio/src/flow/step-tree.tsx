import type { JsonStep } from "@millrace/authoring/api";
import { CircleAlert, TriangleAlert, Workflow } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { type Draft, isFormEditable, updateDraft } from "../editor/drafts.ts";
import { useKinds } from "../namespace/nodes.tsx";
import { type StepFigures, useStepFigures } from "../run/step-figures.ts";
import { goTo } from "../shell/route.ts";
import { CommandButtons } from "../ui/command-buttons.tsx";
import { Button, IconButton } from "../ui/controls.tsx";
import { classes, formatMs, toggled } from "../ui/format.ts";
import { handleKey } from "../ui/keys.ts";
import { keyMapOf, showMenu } from "../ui/menu.tsx";
import { type Row, Rows } from "../ui/rows.tsx";
import { Empty } from "../ui/states.tsx";
import {
  insertBlank,
  insertCommands,
  moveStep,
  selectStep,
  stepCommands,
  toggleBreakpoint,
} from "./step-commands.ts";
import { dragToSteps, useStepDrop } from "./step-drop.ts";
import { ServiceName, StepIcon, subjectOf, wordOf } from "./step-looks.tsx";
import { childrenOf, type Steps } from "./steps.ts";

interface StepRow extends Row {
  readonly step: JsonStep;
  /** It, or a step around it, is disabled. */
  readonly isOff: boolean;
}

function stepRows(steps: Steps, collapsed: readonly string[], parent?: StepRow): StepRow[] {
  return steps.flatMap((step, position) => {
    const key = `${parent?.key ?? ""}/${position}`;
    const isOpen = childrenOf(step).length > 0 ? !collapsed.includes(key) : undefined;
    const row = {
      key,
      step,
      isOpen,
      depth: parent ? parent.depth + 1 : 0,
      isOff: Boolean(step.disabled || parent?.isOff),
    };
    return [row, ...(isOpen ? stepRows(childrenOf(step), collapsed, row) : [])];
  });
}

const focusTree = (): void => document.querySelector<HTMLElement>(".steps")?.focus();

export function StepTree({ draft }: { draft: Draft }): ReactNode {
  const { node, definition, collapsed, selected, breakpoints, analysis } = draft;
  const { name } = node;
  const rows = useMemo(() => stepRows(definition?.steps ?? [], collapsed), [definition?.steps, collapsed]);
  const { drop } = useStepDrop();
  const { figures, pausedAt } = useStepFigures(draft);
  const kinds = useKinds();
  const inserting = insertCommands(draft);
  const commands = stepCommands(draft, selected);
  const keys = {
    ...keyMapOf([...inserting, ...Object.values(commands).flat()]),
    Backspace: commands.arranging.at(-1)?.run || undefined,
  };

  return (
    <section className="pane" aria-label="Step tree">
      <div
        className="bar tight"
        role="toolbar"
        aria-label="Steps"
        onKeyDown={(event) => handleKey(event, keyMapOf(inserting))}
      >
        {inserting.map(({ word, run, ...look }) => (
          <IconButton
            key={word}
            {...look}
            className={`step-icon ${word}`}
            disabled={!run}
            onClick={() => insertBlank(name, word).then(focusTree)}
            onPointerDown={(press) =>
              dragToSteps(press, { label: word.toUpperCase() }, ({ gap }) => insertBlank(name, word, gap))
            }
          />
        ))}
        <span className="spacer" />
        <CommandButtons commands={commands.arranging} />
      </div>
      {!isFormEditable(draft) && (
        <div className="note warn">
          <TriangleAlert />
          The YAML has a mistake. These are the steps from before it.
        </div>
      )}
      <div className={classes("pane", drop?.row === "" && "drop-at-end")} data-flow={name}>
        {rows.length === 0 ? (
          <Empty
            icon={Workflow}
            title="No steps yet"
            actions={<Button onClick={() => insertBlank(name, "invoke")}>Invoke a service</Button>}
          >
            Click a kind of step above, or drag one here. A service can be dragged in from the left.
          </Empty>
        ) : (
          <Rows
            label="Steps"
            className={classes("steps", !isFormEditable(draft) && "stale")}
            rows={rows}
            selected={selected}
            keys={keys}
            onSelect={({ key }) => selectStep(name, key)}
            onToggle={({ key }) => updateDraft(name, () => ({ collapsed: toggled(collapsed, key) }))}
            onOpen={({ step }) =>
              step.kind === "invoke" && kinds.has(step.service)
                ? goTo("build", step.service)
                : document.querySelector<HTMLElement>(".properties :is(input, select)")?.focus()
            }
            onMenu={(event, { key }) => showMenu(event, ...Object.values(stepCommands(draft, key)))}
            attributesOf={({ key, step, isOff }) => ({
              className: classes(
                isOff && "off",
                key === pausedAt && "paused",
                drop?.row === key && `drop-${drop.side}`,
              ),
              onPointerDown: (press) =>
                dragToSteps(
                  press,
                  { label: `${wordOf(step).toUpperCase()} ${subjectOf(step)}`, from: key },
                  ({ gap }) => moveStep(name, key, gap),
                ),
            })}
            margin={({ key }) => (
              <button
                type="button"
                className="breakpoint"
                tabIndex={-1}
                aria-label="Breakpoint"
                title="Breakpoint (F9)"
                aria-pressed={breakpoints.includes(key)}
                onClick={() => toggleBreakpoint(name, key)}
              />
            )}
          >
            {({ key, step }) => {
              const finding = analysis.findings.find((one) => one.step === key);
              const Sign = finding?.severity === "error" ? CircleAlert : TriangleAlert;
              return (
                <>
                  <StepLine step={step} />
                  {finding && (
                    <span title={finding.message} className={finding.severity === "error" ? "bad" : "warn"}>
                      <Sign />
                    </span>
                  )}
                  <Timing figures={figures.get(key)} />
                </>
              );
            }}
          </Rows>
        )}
      </div>
    </section>
  );
}

function StepLine({ step }: { step: JsonStep }): ReactNode {
  const word = wordOf(step);
  return (
    <>
      <StepIcon word={word} />
      <span className="line">
        {step.label && <span className="step-label">{step.label}</span>}
        {step.kind === "invoke" ? (
          <ServiceName name={step.service} />
        ) : (
          <>
            <b>{word.toUpperCase()}</b> {subjectOf(step)}
          </>
        )}
        {step.comment && <span className="comment"> {step.comment}</span>}
      </span>
    </>
  );
}

function Timing({ figures }: { figures: StepFigures | undefined }): ReactNode {
  return (
    figures && (
      <small className={figures.hasFailed ? "timing bad" : "timing"}>
        {figures.runs > 1 && `${figures.runs}× `}
        {formatMs(figures.ms)}
      </small>
    )
  );
}
