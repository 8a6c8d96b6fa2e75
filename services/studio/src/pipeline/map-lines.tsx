import type { JsonEntry } from "@millrace/authoring/api";
import { formatPath } from "@millrace/flow/model";
import type { ReactNode } from "react";
import { leafOf } from "../namespace/nodes.tsx";
import { classes } from "../ui/format.ts";
import { ROW_HEIGHT } from "../ui/rows.tsx";
import { type Entries, endsOf, isNested, keyOf, type Side } from "./mappings.ts";

/** Across the gutter, x runs from 0 to 100. */
export function curve(x1: number, y1: number, x2: number, y2: number): string {
  const middle = (x1 + x2) / 2;
  return `M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${x2} ${y2}`;
}

interface MapLinesProps {
  readonly entries: Entries;
  /** The line that is being dragged. */
  readonly pending: string | undefined;
  /** How far down the gutter a variable's row is at the moment. */
  heightOf(side: Side, key: string): number;
  isLit(entry: JsonEntry, position: number): boolean;
  onSelect(position: number): void;
  onOpen(position: number): void;
}

/** The gutter between two columns: a line for each link, and a box with its lines for each transformer. */
export function MapLines({ entries, pending, heightOf, isLit, onSelect, onOpen }: MapLinesProps): ReactNode {
  const drawn = entries.flatMap((entry, position) => {
    if (entry.kind === "set" || entry.kind === "drop") return [];
    const ends = endsOf(entry);
    const heights = (side: Side): number[] =>
      ends[side].map(({ segments }) => heightOf(side, keyOf(segments)));
    const [sources, targets] = [heights("source"), heights("target")];
    const all = [...sources, ...targets];
    return {
      entry,
      position,
      sources,
      targets,
      y: all.length > 0 ? all.reduce((sum, y) => sum + y) / all.length : ROW_HEIGHT / 2,
    };
  });
  // Boxes stand level with their variables, but never on top of each other.
  const boxes = drawn.filter(({ entry }) => isNested(entry)).sort((a, b) => a.y - b.y);
  for (const [index, box] of boxes.entries())
    box.y = Math.max(box.y, (boxes[index - 1]?.y ?? Number.NEGATIVE_INFINITY) + ROW_HEIGHT + 2);

  return (
    <div className={classes("gutter", boxes.length > 0 && "roomy")}>
      <svg viewBox="0 0 100 4000" preserveAspectRatio="none" aria-hidden>
        {drawn.map(({ entry, position, sources, targets, y }) => {
          const path = isNested(entry)
            ? [
                ...sources.map((from) => `${curve(0, from, 25, y)}H50`),
                ...targets.map((to) => `${curve(100, to, 75, y)}H50`),
              ].join("")
            : curve(0, sources[0] ?? 0, 100, targets[0] ?? 0);
          const isConditional = entry.kind === "link" && entry.condition !== undefined;
          return (
            <g
              key={position}
              className={classes(
                entry.kind,
                isConditional && "conditional",
                entry.disabled && "off",
                isLit(entry, position) && "lit",
              )}
              onPointerDown={() => onSelect(position)}
            >
              {entry.kind === "link" && (
                <title>{`${formatPath(entry.from)} → ${formatPath(entry.to)}`}</title>
              )}
              <path className="reach" d={path} />
              <path d={path} />
            </g>
          );
        })}
        {pending && <path className="pending" d={pending} />}
      </svg>
      {boxes.map(({ entry, position, y }) => (
        <button
          key={position}
          type="button"
          className={classes("transformer", entry.disabled && "off")}
          style={{ top: y }}
          title="Open its map"
          onClick={() => onOpen(position)}
        >
          {entry.kind === "transform" ? leafOf(entry.service) : "for each"}
        </button>
      ))}
    </div>
  );
}
