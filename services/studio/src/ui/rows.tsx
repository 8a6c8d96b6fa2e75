import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight } from "lucide-react";
import { type ComponentProps, type MouseEvent, type ReactNode, useEffect, useId, useRef } from "react";
import { classes } from "./format.ts";
import { handleKey, type KeyMap } from "./keys.ts";

export const ROW_HEIGHT = 26;
export const INDENT = 16;

export interface Row {
  readonly key: string;
  readonly depth: number;
  /** Absent for a row that has nothing under it. */
  readonly isOpen?: boolean;
}

interface RowsProps<Item extends Row> {
  readonly label: string;
  readonly rows: readonly Item[];
  readonly selected: string | undefined;
  readonly className?: string;
  readonly keys?: KeyMap;
  /** Stands before the indentation. */
  margin?(row: Item): ReactNode;
  children(row: Item): ReactNode;
  attributesOf?(row: Item): ComponentProps<"div">;
  onSelect(row: Item): void;
  onToggle?(row: Item): void;
  /** A double click, or Enter. */
  onOpen?(row: Item): void;
  onMenu?(event: MouseEvent, row: Item): void;
  onScroll?(top: number): void;
}

/** A tree or a list of any length: only the rows in view exist. It is one stop for the Tab key. */
export function Rows<Item extends Row>(props: RowsProps<Item>): ReactNode {
  const { rows, selected, onSelect, onToggle, onOpen, onMenu } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const view = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    useFlushSync: false,
  });
  const at = rows.findIndex(({ key }) => key === selected);
  const current = rows[at];
  useEffect(() => {
    if (at >= 0) view.scrollToIndex(at);
  }, [at, view]);

  const goTo = (position: number): void => {
    const row = rows[Math.max(0, Math.min(rows.length - 1, position))];
    if (row) onSelect(row);
  };
  const parentAt = rows.findLastIndex((row, position) => position < at && row.depth < (current?.depth ?? 0));
  const page = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1;
  const navigation: KeyMap = {
    ArrowDown: () => goTo(at + 1),
    ArrowUp: () => goTo(at - 1),
    PageDown: () => goTo(at + page),
    PageUp: () => goTo(at - page),
    Home: () => goTo(0),
    End: () => goTo(rows.length),
    ArrowRight: () => (current?.isOpen === false ? onToggle?.(current) : goTo(at + 1)),
    ArrowLeft: () => (current?.isOpen ? onToggle?.(current) : parentAt >= 0 && goTo(parentAt)),
    Enter: () => current && onOpen?.(current),
  };

  return (
    <div
      ref={scroller}
      role="tree"
      tabIndex={0}
      className={classes("rows", props.className)}
      aria-label={props.label}
      aria-activedescendant={current && `${id}${at}`}
      onKeyDown={(event) =>
        event.target === event.currentTarget && handleKey(event, { ...navigation, ...props.keys })
      }
      onContextMenu={(event) => current && onMenu?.(event, current)}
      onScroll={({ currentTarget }) => props.onScroll?.(currentTarget.scrollTop)}
    >
      <div style={{ height: view.getTotalSize() }}>
        {view.getVirtualItems().map(({ index, start }) => {
          const row = rows[index] as Item;
          const { className, onPointerDown, ...attributes } = props.attributesOf?.(row) ?? {};
          return (
            // biome-ignore lint/a11y/useFocusableInteractive: the tree has the focus, and names its active row
            <div
              key={row.key}
              id={`${id}${index}`}
              role="treeitem"
              aria-level={row.depth + 1}
              aria-expanded={row.isOpen}
              aria-selected={index === at}
              data-key={row.key}
              className={classes("row", className)}
              style={{ top: start }}
              onPointerDown={(press) => {
                if ((press.target as Element).closest("button, input, .twisty")) return;
                onSelect(row);
                onPointerDown?.(press);
              }}
              onDoubleClick={({ target }) =>
                (target as Element).closest("button, input, .twisty") || onOpen?.(row)
              }
              onContextMenu={(event) => onMenu?.(event, row)}
              {...attributes}
            >
              {props.margin?.(row)}
              <span className="indent" style={{ width: row.depth * INDENT }} />
              {onToggle && (
                <span
                  className="twisty"
                  aria-hidden
                  onClick={() => row.isOpen !== undefined && onToggle(row)}
                >
                  {row.isOpen !== undefined && <ChevronRight />}
                </span>
              )}
              {props.children(row)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
