import { Play, Redo2, Save, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { FlowView } from "../flow/flow-view.tsx";
import { KIND_NAMES, leafOf } from "../namespace/nodes.tsx";
import { RunPanel } from "../run/run-panel.tsx";
import { runCommands, useRun } from "../run/runs.ts";
import { CommandButtons } from "../ui/command-buttons.tsx";
import { Badge, Button, Tabs } from "../ui/controls.tsx";
import { useShortcuts } from "../ui/keys.ts";
import { type Command, keyMapOf } from "../ui/menu.tsx";
import { Split } from "../ui/split.tsx";
import { useAction } from "../ui/states.tsx";
import { reportFailure } from "../ui/toasts.tsx";
import { type Draft, isUnsaved } from "./drafts.ts";
import { redo, undo } from "./editing.ts";
import { RecordView, SignatureView } from "./field-views.tsx";
import { SourceView, TemplateView } from "./file-views.tsx";
import { ProblemList } from "./problem-list.tsx";
import { save } from "./saving.tsx";
import { SettingsView } from "./settings-view.tsx";
import { UsagesView } from "./usages-view.tsx";
import { YamlPane } from "./yaml-pane.tsx";

type View = "flow" | "source" | "fields" | "signature" | "settings" | "template" | "yaml" | "run" | "usages";

/** The views that a node has, its main one first. */
function viewsOf({ definition, node }: Draft): Partial<Record<View, string | false | undefined>> {
  const isScript = node.sources.some((path) => path.endsWith(".ts"));
  const isFlow = definition?.steps !== undefined;
  const hasForms = Boolean(definition?.signature ?? definition?.shape);
  return {
    flow: isFlow && "Flow",
    source: node.sources.length > 0 && (isScript ? "TypeScript" : "Source"),
    fields: definition?.shape && "Fields",
    yaml: node.editing !== "fixed" && !hasForms && "YAML",
    signature: definition?.signature && "Signature",
    settings: definition?.settings && "Settings",
    template: definition?.settings && "Template",
    run: definition?.settings && !isFlow && "Run",
    usages: "Used by",
  };
}

export function NodeEditor({ draft }: { draft: Draft }): ReactNode {
  const { name, package: owner, kind, file, isDeployed } = draft.node;
  const views = viewsOf(draft);
  const [chosen, setView] = useState<View>();
  const view =
    chosen && views[chosen] ? chosen : ((Object.keys(views) as View[]).find((one) => views[one]) as View);
  const saving = useAction(() => save(name).catch(reportFailure));
  const { start, step, ...debugging } = runCommands(draft, useRun(), () =>
    setView(views.flow ? "flow" : "run"),
  );
  const history: Command[] = [
    { label: "Undo", icon: Undo2, keys: "Mod+z", run: draft.past.length > 0 && (() => undo(name)) },
    { label: "Redo", icon: Redo2, keys: "Mod+Shift+z", run: draft.future.length > 0 && (() => redo(name)) },
  ];
  useShortcuts({
    ...keyMapOf([...history, start, ...Object.values(debugging)]),
    "Mod+y": () => redo(name),
    "Mod+s": () => saving.isBusy || saving.run(),
  });

  return (
    <div className="node-editor">
      <header>
        <h1 title={`${owner}/${file}`}>
          <span>{name.slice(0, -leafOf(name).length)}</span>
          {leafOf(name)}
        </h1>
        <Badge tone={kind === "broken" && !draft.definition ? "bad" : "plain"}>
          {draft.node.editing === "xml" && kind === "flow"
            ? "flow.xml"
            : KIND_NAMES[draft.definition?.kind ?? kind]}
        </Badge>
        <Tabs label="Views" value={view} options={views} onChange={setView} />
        <span className="spacer" />
        <CommandButtons commands={history} />
        {draft.definition?.settings && (
          <Button icon={Play} keys={start.keys} disabled={!start.run} onClick={start.run || undefined}>
            Run
          </Button>
        )}
        <Button
          icon={Save}
          tone="primary"
          keys="Mod+s"
          disabled={!isUnsaved(draft)}
          isBusy={saving.isBusy}
          onClick={() => saving.run()}
        >
          {isDeployed ? "Save and deploy" : "Save"}
        </Button>
      </header>
      <ViewOf view={view} draft={draft} />
      {view !== "flow" && view !== "run" && draft.analysis.findings.length > 0 && (
        <footer>
          <ProblemList draft={draft} />
        </footer>
      )}
    </div>
  );
}

const FORMS = { fields: RecordView, signature: SignatureView, settings: SettingsView };
const OTHERS = {
  flow: FlowView,
  source: SourceView,
  template: TemplateView,
  yaml: YamlPane,
  run: RunPanel,
  usages: UsagesView,
};

/** A form has the YAML that it writes beside it. */
function ViewOf({ view, draft }: { view: View; draft: Draft }): ReactNode {
  if (view in OTHERS) {
    const Other = OTHERS[view as keyof typeof OTHERS];
    return <Other draft={draft} />;
  }
  const Form = FORMS[view as keyof typeof FORMS];
  return (
    <Split name="forms" share={64}>
      <Form draft={draft} />
      {draft.node.editing !== "fixed" && <YamlPane draft={draft} />}
    </Split>
  );
}
