import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { Draft } from "../editor/drafts.ts";
import { CommandButtons } from "../ui/command-buttons.tsx";
import { Badge, Keys } from "../ui/controls.tsx";
import { formatMs } from "../ui/format.ts";
import { Split } from "../ui/split.tsx";
import { Empty, Failed } from "../ui/states.tsx";
import { InputPane } from "./input-pane.tsx";
import { Moment } from "./moment.tsx";
import { isLive, type Run, runCommands, useRun } from "./runs.ts";
import { Trace } from "./trace.tsx";

export function RunPanel({ draft, tabs }: { draft: Draft; tabs?: ReactNode }): ReactNode {
  const latest = useRun();
  const { name } = draft.node;
  const isRelevant =
    latest &&
    (isLive(latest) ||
      latest.service === name ||
      latest.state.visits.some(({ service }) => service === name));
  const run = isRelevant ? latest : undefined;
  const { start, step, ...debugging } = runCommands(draft, run);
  return (
    <section className="pane" aria-label="Run and trace">
      <div className="bar tight">
        {tabs}
        <span className="spacer" />
        {run && !run.error && <Status run={run} name={name} />}
        <span className="spacer" />
        <CommandButtons hasLabels commands={isLive(run) ? Object.values(debugging) : tabs ? [step] : []} />
      </div>
      <Split name="input" share={28}>
        <InputPane draft={draft} />
        {!run ? (
          <Empty icon={Play} title="Not run yet">
            Fill in the input, then press <Keys keys={start.keys ?? ""} />. It runs on the real engine, with
            your unsaved changes.
          </Empty>
        ) : run.error ? (
          <Failed error={run.error} />
        ) : (
          <Split name="trace" share={48}>
            <Trace run={run} draft={draft} />
            <Moment run={run} />
          </Split>
        )}
      </Split>
    </section>
  );
}

const TONES = { running: "info", paused: "warn", done: "good", failed: "bad" } as const;

function Status({ run: { state, service }, name }: { run: Run; name: string }): ReactNode {
  const words = {
    running: "Running",
    paused: "Paused",
    done: `Done in ${formatMs(state.ms)}`,
    failed: state.problem?.code === "CANCELLED" ? "Stopped" : "Failed",
  };
  return (
    <span className="with-icon" role="status" aria-label="Status of the run">
      <Badge tone={TONES[state.status]}>{words[state.status]}</Badge>
      {service !== name && <small>in a run of {service}</small>}
    </span>
  );
}
