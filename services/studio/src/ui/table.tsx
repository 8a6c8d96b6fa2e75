import { type ReactNode, useState } from "react";
import { Button } from "./controls.tsx";
import { formatCount } from "./format.ts";

export interface Column<Item> {
  readonly title: string;
  /** `tools` has a title only for those who cannot see the buttons. */
  readonly kind?: "number" | "tools" | "wide";
  cell(item: Item): ReactNode;
}

interface TableProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly columns: readonly Column<Item>[];
  readonly selected?: string;
  keyOf(item: Item): string;
  /** A click anywhere in the row. One of its cells must offer the same to the keyboard. */
  onSelect?(item: Item): void;
}

const PAGE = 200;

export function Table<Item>({
  label,
  items,
  columns,
  selected,
  keyOf,
  onSelect,
}: TableProps<Item>): ReactNode {
  const [most, setMost] = useState(PAGE);
  return (
    <>
      <table className={onSelect ? "table selectable" : "table"} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} className={kind}>
                <span>{title}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.slice(0, most).map((item) => (
            <tr
              key={keyOf(item)}
              aria-current={keyOf(item) === selected}
              onClick={({ target }) => (target as Element).closest("a, button, input") || onSelect?.(item)}
            >
              {columns.map(({ title, kind, cell }) => (
                <td key={title} className={kind}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > most && (
        <Button className="more" onClick={() => setMost(most + PAGE)}>
          Show more of the other {formatCount(items.length - most)}
        </Button>
      )}
    </>
  );
}
