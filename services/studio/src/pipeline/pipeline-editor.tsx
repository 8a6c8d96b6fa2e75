import type { Definition, JsonEntry, JsonStep } from "@millrace/authoring/api";
import { ArrowLeft, ArrowRightLeft, SquareFunction, Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { type Draft, isFormEditable } from "../editor/drafts.ts";
import { changeStep } from "../flow/step-commands.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { stepAt } from "../flow/steps.ts";
import { pickNode } from "../namespace/node-picker.tsx";
import { CommandButtons } from "../ui/command-buttons.tsx";
import { Button, IconButton } from "../ui/controls.tsx";
import { handleKey } from "../ui/keys.ts";
import { keyMapOf } from "../ui/menu.tsx";
import { Empty } from "../ui/states.tsx";
import { EntryBar } from "./entry-bar.tsx";
import { MapActions, type MapSelection } from "./map-actions.ts";
import { Mapper } from "./mapper.tsx";
import { type Entries, isNested, keyOf, mappingsOf } from "./mappings.ts";
import { knownOf } from "./variables.ts";

interface PipelineEditorProps {
  readonly draft: Draft;
  /** The panel's tabs, which share a bar with the tools. */
  readonly tabs: ReactNode;
}

export function PipelineEditor({ draft, tabs }: PipelineEditorProps): ReactNode {
  const { definition, selected = "" } = draft;
  const step = stepAt(definition?.steps ?? [], selected);
  if (definition && (step?.kind === "invoke" || step?.kind === "map"))
    return (
      <StepMaps
        key={`${selected} ${step.kind}`}
        draft={draft}
        tabs={tabs}
        definition={definition}
        step={step}
        id={selected}
      />
    );
  return (
    <>
      <div className="bar">{tabs}</div>
      <Empty
        icon={ArrowRightLeft}
        title={
          step ? `A ${step.kind.toUpperCase()} maps nothing`.replace(/^A E/, "An E") : "No step is selected"
        }
      >
        Select an INVOKE or a MAP to see the pipeline there, and to link its variables.
      </Empty>
    </>
  );
}

/** The selected entry, or the one link that ends at the selected variable. */
function entryIn(entries: Entries, { entry, side, target }: MapSelection): number {
  const isToTarget = (one: JsonEntry): boolean =>
    one.kind === "link" && side === "target" && keyOf(one.to.segments) === keyOf(target ?? []);
  return entry ?? entries.findIndex(isToTarget);
}

function StepMaps({
  draft,
  tabs,
  definition,
  step,
  id,
}: PipelineEditorProps & { definition: Definition; step: JsonStep; id: string }): ReactNode {
  const { node, analysis, yaml } = draft;
  const [openAt, setOpenAt] = useState<number>();
  const [{ half, ...selection }, setSelection] = useState<MapSelection & { half: number }>({ half: 0 });
  const known = useMemo(() => knownOf(analysis), [analysis]);
  const mappings = useMemo(
    () => mappingsOf(definition, step, id, openAt, known),
    [definition, step, id, openAt, known],
  );
  const alwaysTyped = node.editing === "xml" || /^linkType:\s*["']?string/m.test(yaml);
  const all = mappings.map(
    (mapping) =>
      new MapActions(mapping, {
        records: known.records,
        alwaysTyped,
        store: (entries) => changeStep(node.name, id, mapping.change(entries)),
      }),
  );
  const actions = (all[half] ?? all[0]) as MapActions;
  const commands = actions.commands(selection);
  const entryAt = entryIn(actions.mapping.entries, selection);
  const entry = actions.mapping.entries[entryAt];

  const own = step.kind === "map" ? step.entries : [];
  const nested = own[openAt ?? -1];
  const open = (position?: number): void => {
    setOpenAt(position);
    setSelection({ half: 0 });
  };
  const replaceNested = (...changed: JsonEntry[]): void =>
    changeStep(node.name, id, { entries: own.toSpliced(openAt ?? 0, 1, ...changed) });
  async function addTransformer(): Promise<void> {
    const service = await pickNode("Add a transformer", "services");
    if (!service) return;
    const position = own.filter(({ kind }) => kind !== "drop").length;
    changeStep(node.name, id, {
      entries: own.toSpliced(position, 0, { kind: "transform", service, input: [], output: [] }),
    });
    open(position);
  }

  return (
    <section className="pane pipeline" aria-label="Pipeline editor">
      <div className="bar tight">
        {tabs}
        <span className="spacer" />
        {isNested(nested) ? (
          <span className="crumbs">
            <Button tone="quiet" icon={ArrowLeft} onClick={() => open()}>
              Whole map
            </Button>
            {nested.kind === "transform" ? <ServiceName name={nested.service} /> : "for each"}
            <IconButton
              icon={Trash2}
              label="Remove this transformer"
              onClick={() => {
                replaceNested();
                open();
              }}
            />
          </span>
        ) : (
          step.kind === "invoke" && <ServiceName name={step.service} />
        )}
        <span className="spacer" />
        <CommandButtons hasLabels commands={commands} />
        {step.kind === "map" && (
          <CommandButtons
            hasLabels
            commands={[{ label: "Transformer", icon: SquareFunction, run: addTransformer }]}
          />
        )}
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it takes the focus, and Delete, for a line that is clicked */}
      <div
        className="mappers"
        tabIndex={-1}
        inert={!isFormEditable(draft)}
        onKeyDown={(event) => event.target === event.currentTarget && handleKey(event, keyMapOf(commands))}
      >
        {all.map((one, position) => (
          <Mapper
            key={`${openAt} ${position}`}
            actions={one}
            selection={position === half ? selection : {}}
            onSelect={(picked) => setSelection({ ...picked, half: position })}
            onOpenNested={(at) => step.kind === "map" && openAt === undefined && open(at)}
          />
        ))}
      </div>
      {entry ? (
        <EntryBar entry={entry} onChange={(changed) => actions.replace(entryAt, changed)} />
      ) : (
        nested && <EntryBar entry={nested} onChange={replaceNested} />
      )}
    </section>
  );
}
