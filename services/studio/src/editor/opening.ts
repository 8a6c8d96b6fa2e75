import type { OpenedNode } from "@millrace/authoring/api";
import { create } from "zustand";
import { call } from "../api/client.ts";
import { goTo } from "../shell/route.ts";
import { recall, remember } from "../shell/storage.ts";
import { confirmed } from "../ui/dialogs.tsx";
import { allDrafts, type Draft, draftOf, isUnsaved, keptWork, putDraft, updateDraft } from "./drafts.ts";
import { synced } from "./editing.ts";

const useTabStore = create<{ tabs?: readonly string[] }>(() => ({}));
const NONE: readonly string[] = [];

function tabs(): readonly string[] {
  return useTabStore.getState().tabs ?? recall<string[]>("tabs") ?? [];
}

function setTabs(names: readonly string[]): void {
  remember("tabs", names);
  useTabStore.setState({ tabs: names });
}

export function useTabs(): readonly string[] {
  return useTabStore((state) => state.tabs ?? NONE);
}

/** Adds a tab for the node that is shown. With none, goes back to the one that was shown last. */
export function showTab(name: string | undefined): void {
  const open = tabs();
  setTabs(name === undefined || open.includes(name) ? open : [...open, name]);
  const last = recall<string>("tab");
  if (name !== undefined) remember("tab", name);
  else if (last !== undefined && open.includes(last)) goTo("build", last);
}

export function hasUnsavedWork(name: string): boolean {
  const kept = keptWork(name);
  return draftOf(name) ? isUnsaved(draftOf(name)) : kept?.saved !== undefined || kept?.files !== undefined;
}

export function forgetTabs(names: readonly string[]): void {
  const open = tabs();
  const shown = recall<string>("tab") ?? "";
  const staying = open.filter((name) => !names.includes(name));
  for (const name of open) if (names.includes(name)) putDraft(name, undefined);
  setTabs(staying);
  if (names.includes(shown)) goTo("build", staying[Math.min(open.indexOf(shown), staying.length - 1)]);
}

export async function closeTab(name: string): Promise<void> {
  if (
    !hasUnsavedWork(name) ||
    (await confirmed(`Close ${name}?`, "Discard and close", "Its unsaved changes will be lost."))
  )
    forgetTabs([name]);
}

function asStored(
  node: OpenedNode,
): Pick<Draft, "node" | "saved" | "analysis" | "yaml" | "definition" | "files"> {
  const { analysis, revision } = node;
  return {
    node,
    analysis,
    yaml: analysis.yaml,
    definition: analysis.definition,
    saved: { yaml: analysis.yaml, revision },
    files: {},
  };
}

/** Opens a node, with the work that was left unsaved on it. One that is open and saved takes on what others have stored. */
export async function openDraft(name: string): Promise<void> {
  const asked = draftOf(name);
  const node = await call("openNode", { name });
  const draft = draftOf(name);
  if (!draft) {
    const selected = node.analysis.definition?.steps?.length ? "/0" : undefined;
    putDraft(name, {
      ...asStored(node),
      selected,
      collapsed: [],
      breakpoints: [],
      past: [],
      future: [],
      ...keptWork(name),
    });
    await synced(name);
  } else if (!isUnsaved(draft) && draft.saved === asked?.saved) {
    const isSame = node.revision === draft.saved.revision;
    updateDraft(name, () =>
      isSame
        ? { node, analysis: { ...node.analysis, yaml: draft.yaml } }
        : { ...asStored(node), past: [], future: [] },
    );
  }
}

/** After a change that may have rewritten any node. Those that are gone say so when they are next shown. */
export async function reopenDrafts(): Promise<void> {
  await Promise.allSettled(allDrafts().map(({ node }) => openDraft(node.name)));
}

export async function openFile(name: string, path: string): Promise<void> {
  const saved = await call("readFile", { package: draftOf(name)?.node.package ?? "", path });
  updateDraft(name, ({ files }) => {
    const isEdited = files[path] && files[path].text !== files[path].saved.text;
    return isEdited ? {} : { files: { ...files, [path]: { saved, text: saved.text } } };
  });
}
