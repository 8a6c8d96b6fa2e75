import type { Place } from "@millrace/authoring/api";
import { create } from "zustand";
import { foldersDownTo, keyOfPlace } from "./items.ts";
import { folderOf } from "./nodes.tsx";

interface Unfolding {
  /** The packages and folders that the user has opened or closed, by their keys. */
  readonly open: ReadonlyMap<string, boolean>;
  readonly selected?: Place;
}

export const useUnfolding = create<Unfolding>(() => ({ open: new Map() }));

export function setOpen(keys: readonly string[], isOpen: boolean): void {
  useUnfolding.setState(({ open }) => ({
    open: new Map([...open, ...keys.map((key) => [key, isOpen] as const)]),
  }));
}

/** Selects a place, and opens the way to it. */
export function reveal(place: Place): void {
  const folders = foldersDownTo(place.node ? folderOf(place.node) : (place.folder ?? ""));
  setOpen([place.package, ...folders.map((folder) => keyOfPlace({ package: place.package, folder }))], true);
  useUnfolding.setState({ selected: place });
}
