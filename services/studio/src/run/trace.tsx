import type { Visit } from "@millrace/authoring/api";
import { ChevronLeft, ChevronRight, CircleAlert, CircleCheck, Pause } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Draft } from "../editor/drafts.ts";
import { selectStep, showStep } from "../flow/step-commands.ts";
import { ServiceName, StepIcon, type StepWord, subjectOf } from "../flow/step-looks.tsx";
import { stepAt } from "../flow/steps.ts";
import { CommandButtons } from "../ui/command-buttons.tsx";
import { classes, counted, formatMs } from "../ui/format.ts";
import { type Row, Rows } from "../ui/rows.tsx";
import { isLive, outcomeOf, type Run, showVisit } from "./runs.ts";
import { isRunOf } from "./step-figures.ts";

interface TraceRow extends Row {
  readonly position: number;
  /** The last row of a run that has ended is its result, and no step. */
  readonly visit?: Visit;
}

/** Deep recursion must not push the rows out of sight. */
const DEEPEST = 10;

export function Trace({ run, draft }: { run: Run; draft: Draft }): ReactNode {
  const { visits, status, ms, unrecorded } = run.state;
  const { name } = draft.node;
  const hasEnded = !isLive(run);
  const rows = useMemo(() => {
    const steps = visits.map(
      (visit, position): TraceRow => ({
        key: `${position}`,
        depth: Math.min(visit.depth, DEEPEST),
        position,
        visit,
      }),
    );
    return hasEnded ? [...steps, { key: `${visits.length}`, depth: 0, position: visits.length }] : steps;
  }, [visits, hasEnded]);
  const steps = isRunOf(run, draft) ? (draft.definition?.steps ?? []) : [];

  function show(position: number): void {
    showVisit(run, position);
    // A step of a flow that this one called is shown by the step that called it.
    const own = visits.findLast(
      (visit, at) =>
        at <= position && visit.service === name && visit.depth <= (visits[position]?.depth ?? -1),
    );
    if (own && steps.length > 0) selectStep(name, own.step);
  }

  function line({ operation, service, step }: Visit): ReactNode {
    const [word = "", called] = operation.split(" ");
    const own = service === name ? stepAt(steps, step) : undefined;
    return (
      <>
        <StepIcon word={word.toLowerCase() as StepWord} />
        <span className="line">
          {called ? (
            <ServiceName name={called} />
          ) : (
            <>
              <b>{word}</b> {own ? subjectOf(own) : <span className="faint">in {service}</span>}
            </>
          )}
        </span>
      </>
    );
  }

  return (
    <section className="pane" aria-label="Trace">
      <header className="heading">
        <h3>Trace</h3>
        <small>
          {counted(visits.length, "step")}
          {unrecorded > 0 && `, and ${unrecorded} not recorded`}
        </small>
        <CommandButtons
          commands={[
            { label: "Back one step", icon: ChevronLeft, run: run.shown > 0 && (() => show(run.shown - 1)) },
            {
              label: "Forward one step",
              icon: ChevronRight,
              run: run.shown < rows.length - 1 && (() => show(run.shown + 1)),
            },
          ]}
        />
      </header>
      <Rows
        label="Trace"
        className="trace"
        rows={rows}
        selected={`${run.shown}`}
        onSelect={({ position }) => show(position)}
        onOpen={({ visit }) => visit && showStep(visit.service, visit.step)}
        attributesOf={({ position }) => ({
          className: classes(status === "paused" && position === visits.length - 1 && "paused"),
        })}
      >
        {({ visit, position }) => {
          const took = visit ? visit.ms : ms;
          return (
            <>
              {visit ? (
                line(visit)
              ) : (
                <>
                  {status === "done" ? <CircleCheck className="good" /> : <CircleAlert className="bad" />}
                  <span className="line">
                    <strong>{outcomeOf(run.state)}</strong>
                  </span>
                </>
              )}
              {visit?.failure !== undefined && <CircleAlert className="bad" />}
              {took === undefined ? (
                status === "paused" && position === visits.length - 1 && <Pause className="warn" />
              ) : (
                <>
                  <span className="meter">
                    <i style={{ width: `${Math.min(100, (100 * took) / (ms || took || 1))}%` }} />
                  </span>
                  <small className="timing">{formatMs(took)}</small>
                </>
              )}
            </>
          );
        }}
      </Rows>
    </section>
  );
}
