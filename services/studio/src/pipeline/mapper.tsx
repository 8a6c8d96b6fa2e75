import type { JsonEntry } from "@millrace/authoring/api";
import { Plus } from "lucide-react";
import { type PointerEvent, type ReactNode, useRef, useState } from "react";
import { IconButton } from "../ui/controls.tsx";
import { type Pointer, startDrag } from "../ui/drag.ts";
import { classes, toggled } from "../ui/format.ts";
import { keyMapOf, showMenu } from "../ui/menu.tsx";
import { ROW_HEIGHT, Rows } from "../ui/rows.tsx";
import { summaryOf } from "../values/json-values.ts";
import { TypeIcon } from "../values/type-icon.tsx";
import { whyNotLinkable } from "./entries.ts";
import type { MapActions, MapSelection } from "./map-actions.ts";
import { curve, MapLines } from "./map-lines.tsx";
import { endsOf, keyOf, type Side } from "./mappings.ts";
import { rowIndexOf, type VariableRow, variableRows } from "./variable-rows.ts";

interface MapperProps {
  readonly actions: MapActions;
  readonly selection: MapSelection;
  onSelect(selection: MapSelection): void;
  onOpenNested(position: number): void;
}

const OTHER = { source: "target", target: "source" } as const;

/** Two columns of variables with the lines between them. Dragging from a row to the other column makes a link. */
export function Mapper({ actions, selection, onSelect, onOpenNested }: MapperProps): ReactNode {
  const { mapping, records } = actions;
  const { entries, dropsIn } = mapping;
  const element = useRef<HTMLDivElement>(null);
  const [flipped, setFlipped] = useState<Record<Side, string[]>>({ source: [], target: [] });
  const [scrolled, setScrolled] = useState({ source: 0, target: 0 });
  const [drag, setDrag] = useState<{ side: Side; from: VariableRow; to?: VariableRow; y: number }>();

  const keysOf = (entry: JsonEntry, side: Side): string[] =>
    endsOf(entry, dropsIn)[side].map(({ segments }) => keyOf(segments));
  const rowsOf = (side: Side): VariableRow[] =>
    variableRows(
      mapping[side].variables,
      records,
      entries.flatMap((entry) => keysOf(entry, side)),
      flipped[side],
    );
  const rows = { source: rowsOf("source"), target: rowsOf("target") };
  const heightOf = (side: Side, key: string): number =>
    (rowIndexOf(rows[side], key) + 0.5) * ROW_HEIGHT - scrolled[side];
  const chainsOf = (
    side: Side,
    from: VariableRow,
    to: VariableRow,
  ): [VariableRow["chain"], VariableRow["chain"]] =>
    side === "source" ? [from.chain, to.chain] : [to.chain, from.chain];

  function dragLink(press: PointerEvent, side: Side, from: VariableRow): void {
    const isAcross = (pointer: Pointer): boolean =>
      element.current?.contains(pointer.over(`.column.${OTHER[side]}`) ?? null) ?? false;
    const rowAt = (pointer: Pointer): VariableRow | undefined =>
      isAcross(pointer)
        ? rows[OTHER[side]].find(({ key }) => key === pointer.over("[data-key]")?.dataset.key)
        : undefined;
    const top = element.current?.querySelector(".gutter")?.getBoundingClientRect().top ?? 0;
    startDrag(press, {
      label: from.variable.name,
      move: (pointer) => setDrag({ side, from, to: rowAt(pointer), y: pointer.y - top }),
      end(pointer) {
        setDrag(undefined);
        const to = pointer && rowAt(pointer);
        if (to) actions.link(...chainsOf(side, from, to));
        else if (pointer && isAcross(pointer) && side === "source" && mapping.target.isPipeline)
          void actions.linkToNew(from.chain);
      },
    });
  }

  function pendingLine(): string | undefined {
    if (!drag) return undefined;
    const [start, end] = [
      heightOf(drag.side, drag.from.key),
      drag.to ? heightOf(OTHER[drag.side], drag.to.key) : drag.y,
    ];
    return drag.side === "source" ? curve(0, start, 100, end) : curve(0, end, 100, start);
  }

  function column(side: Side): ReactNode {
    const { title, isPipeline } = mapping[side];
    const selectionAt = (row: VariableRow): MapSelection => ({
      ...selection,
      entry: undefined,
      side,
      [side]: row.chain,
    });
    const entriesAt = Map.groupBy(
      entries.flatMap((entry) => keysOf(entry, side).map((key) => ({ key, entry }))),
      ({ key }) => key,
    );
    const entryAt = (key: string, ...kinds: JsonEntry["kind"][]): JsonEntry | undefined =>
      entriesAt.get(key)?.find(({ entry }) => kinds.includes(entry.kind))?.entry;
    const dropClass = (row: VariableRow): string | false =>
      drag?.to?.key === row.key &&
      drag.side !== side &&
      (whyNotLinkable(...chainsOf(drag.side, drag.from, row)) ? "drop-refused" : "drop-inside");
    const canAdd = side === "target" || selection.target !== undefined;
    return (
      <div className={classes("column", side, !isPipeline && "parameters")}>
        <header>
          <h3>{title}</h3>
          {isPipeline && (
            <IconButton
              icon={Plus}
              label={
                side === "target"
                  ? `Add a variable to ${title}`
                  : "Link the selected target from a variable that is not listed"
              }
              disabled={!canAdd}
              onClick={() => actions.addVariable(side, selection.target)}
            />
          )}
        </header>
        <Rows
          label={title}
          rows={rows[side]}
          selected={selection[side] && keyOf(selection[side])}
          keys={keyMapOf(actions.commands({ ...selection, side }))}
          onSelect={(row) => onSelect(selectionAt(row))}
          onToggle={({ key }) => setFlipped({ ...flipped, [side]: toggled(flipped[side], key) })}
          onOpen={({ chain }) => side === "target" && actions.setValue(chain)}
          onMenu={(event, row) => showMenu(event, actions.commands(selectionAt(row)))}
          onScroll={(top) => setScrolled((before) => ({ ...before, [side]: top }))}
          attributesOf={(row) => ({
            title: row.variable.isImplied
              ? "No signature before this step names this variable"
              : row.variable.comment,
            className: classes(
              row.variable.isImplied && "implied",
              entryAt(row.key, "drop") && "dropped",
              entryAt(row.key, "link", "transform", "forEach") && "linked",
              dropClass(row),
            ),
            onPointerDown: (press) => dragLink(press, side, row),
          })}
        >
          {({ key, variable }) => {
            const set = entryAt(key, "set");
            return (
              <>
                <TypeIcon field={variable} />
                <span className={classes("name", variable.optional && !entriesAt.has(key) && "faint")}>
                  {variable.name}
                </span>
                {set?.kind === "set" && (
                  <span className={classes("constant", set.disabled && "off")}>
                    {set.value === "" ? '""' : summaryOf(set.value)}
                  </span>
                )}
              </>
            );
          }}
        </Rows>
        {rows[side].length === 0 && (
          <p className="nothing">{isPipeline ? "No variables" : "None declared"}</p>
        )}
      </div>
    );
  }

  const { side: litSide = "source" } = selection;
  const litKey = selection[litSide] && keyOf(selection[litSide]);
  return (
    <div ref={element} className="mapper">
      {column("source")}
      <MapLines
        entries={entries}
        pending={pendingLine()}
        heightOf={heightOf}
        isLit={(entry, position) =>
          position === selection.entry || keysOf(entry, litSide).some((key) => key === litKey)
        }
        onSelect={(entry) => onSelect({ entry })}
        onOpen={onOpenNested}
      />
      {column("target")}
    </div>
  );
}
