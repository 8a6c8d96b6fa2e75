import type { JsonEntry } from "@millrace/authoring/api";
import { Eraser, Link2, PenLine, Trash2 } from "lucide-react";
import type { Command } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";
import { askForValue, askForVariable, type SetEntry } from "./dialogs.tsx";
import { linkBetween, whyNotLinkable, withDropToggled, withWriter } from "./entries.ts";
import { type Entries, endsOf, keyOf, type Mapping, type Side } from "./mappings.ts";
import type { Records, Variables } from "./variables.ts";

/** What is selected in one mapping: a variable in each column, or an entry. */
export interface MapSelection extends Partial<Record<Side, Variables>> {
  /** The column that was last touched. */
  readonly side?: Side;
  readonly entry?: number;
}

/** The edits of one mapping, whether a drag, a key or a button asks for them. */
export class MapActions {
  readonly mapping: Mapping;
  readonly records: Records;
  readonly #alwaysTyped: boolean;
  readonly #store: (entries: Entries) => void;

  constructor(
    mapping: Mapping,
    options: { records: Records; alwaysTyped: boolean; store(entries: Entries): void },
  ) {
    this.mapping = mapping;
    this.records = options.records;
    this.#alwaysTyped = options.alwaysTyped;
    this.#store = options.store;
  }

  link(source: Variables, target: Variables): void {
    const refusal = whyNotLinkable(source, target);
    const link = linkBetween(source, target, this.#alwaysTyped);
    if (refusal) toast("warn", refusal);
    else if ("to" in link) this.#store(withWriter(this.mapping.entries, link));
  }

  async linkToNew(source: Variables): Promise<void> {
    const target = await askForVariable(this.mapping.target.variables, this.records, source.at(-1));
    if (target) this.link(source, target);
  }

  /** A variable is there only by being written or read, so a new one gets a value or a link at once. */
  async addVariable(side: Side, target?: Variables): Promise<void> {
    const chain = await askForVariable(this.mapping[side].variables, this.records);
    if (chain && side === "target") await this.setValue(chain);
    else if (chain && target) this.link(chain, target);
  }

  async setValue(target: Variables): Promise<void> {
    const { entries } = this.mapping;
    const at = entries.findIndex(
      (entry) => entry.kind === "set" && keyOf(entry.to.segments) === keyOf(target),
    );
    const entry = await askForValue(target, entries[at] as SetEntry | undefined, this.records);
    if (entry) this.#store(at < 0 ? withWriter(entries, entry) : entries.with(at, entry));
  }

  /** Undefined removes the entry. */
  replace(position: number, entry: JsonEntry | undefined): void {
    this.#store(this.mapping.entries.toSpliced(position, 1, ...(entry ? [entry] : [])));
  }

  commands({ source, target, side, entry }: MapSelection): Command[] {
    const { entries, dropsIn } = this.mapping;
    const current = side && { source, target }[side];
    const isDroppable = dropsIn !== undefined && side !== undefined && this.mapping[side].isPipeline;
    const isAtCurrent = (one: JsonEntry): boolean =>
      one.kind !== "transform" &&
      side !== undefined &&
      endsOf(one, dropsIn)[side].some(({ segments }) => keyOf(segments) === keyOf(current ?? []));
    const staying = entries.filter((one, position) =>
      entry === undefined ? !isAtCurrent(one) : position !== entry,
    );
    return [
      { label: "Link", icon: Link2, keys: "l", run: source && target && (() => this.link(source, target)) },
      {
        label: "Set value",
        icon: PenLine,
        keys: "Enter",
        run: side === "target" && target && (() => this.setValue(target)),
      },
      {
        label: "Drop",
        icon: Eraser,
        keys: "d",
        run: isDroppable && current && (() => this.#store(withDropToggled(entries, current))),
      },
      {
        label: "Remove",
        icon: Trash2,
        keys: "Delete",
        run: staying.length < entries.length && (() => this.#store(staying)),
      },
    ];
  }
}
