import type { ReactNode } from "react";
import type { Draft } from "../editor/drafts.ts";
import { ProblemList } from "../editor/problem-list.tsx";
import { YamlPane } from "../editor/yaml-pane.tsx";
import { PipelineEditor } from "../pipeline/pipeline-editor.tsx";
import { RunPanel } from "../run/run-panel.tsx";
import { Badge, Tabs } from "../ui/controls.tsx";
import { Split } from "../ui/split.tsx";
import { showPanel, usePanel } from "./panel.ts";
import { StepProperties } from "./step-properties.tsx";
import { StepTree } from "./step-tree.tsx";

export function FlowView({ draft }: { draft: Draft }): ReactNode {
  return (
    <Split name="panel" share={52} isStacked>
      <Split name="yaml" share={60}>
        <Split name="properties" share={62}>
          <StepTree draft={draft} />
          <StepProperties draft={draft} />
        </Split>
        <YamlPane draft={draft} marksStep />
      </Split>
      <Panel draft={draft} />
    </Split>
  );
}

function Panel({ draft }: { draft: Draft }): ReactNode {
  const { panel } = usePanel();
  const { findings } = draft.analysis;
  const problems = (
    <>
      Problems
      {findings.length > 0 && (
        <Badge tone={findings.some(({ severity }) => severity === "error") ? "bad" : "warn"}>
          {findings.length}
        </Badge>
      )}
    </>
  );
  const tabs = (
    <Tabs
      label="Panels"
      value={panel}
      options={{ pipeline: "Pipeline", run: "Run and trace", problems }}
      onChange={showPanel}
    />
  );
  if (panel === "pipeline") return <PipelineEditor draft={draft} tabs={tabs} />;
  if (panel === "run") return <RunPanel draft={draft} tabs={tabs} />;
  return (
    <>
      <div className="bar">{tabs}</div>
      <ProblemList draft={draft} />
    </>
  );
}
