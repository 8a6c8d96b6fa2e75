import type { Analysis, Definition, OpenedNode, TextFile } from "@millrace/authoring/api";
import { create } from "zustand";
import { recall, remember } from "../shell/storage.ts";
import { toast } from "../ui/toasts.tsx";

/** What undo goes back to. */
export interface Version {
  readonly yaml: string;
  /** While the YAML has mistakes, this is what it last meant. */
  readonly definition?: Definition;
  /** The side that was edited, until the server has brought the other one up to date. */
  readonly ahead?: "yaml" | "definition";
  /** Steps, by their positions. */
  readonly selected?: string;
  readonly collapsed: readonly string[];
  readonly breakpoints: readonly string[];
}

export interface EditedFile {
  readonly saved: TextFile;
  readonly text: string;
}

/** A node that is open. Its YAML is the one form in which it is checked, run and saved. */
export interface Draft extends Version {
  readonly node: OpenedNode;
  readonly saved: { readonly yaml: string; readonly revision: string };
  readonly analysis: Analysis;
  /** Its template and its sources, by path, once they have been looked at. */
  readonly files: Readonly<Record<string, EditedFile>>;
  readonly past: readonly Version[];
  readonly future: readonly Version[];
}

export const useDrafts = create<{ drafts: ReadonlyMap<string, Draft> }>(() => ({ drafts: new Map() }));

export function draftOf(name: string): Draft | undefined {
  return useDrafts.getState().drafts.get(name);
}

export function allDrafts(): Draft[] {
  return [...useDrafts.getState().drafts.values()];
}

export function editedFiles({ files }: Draft): EditedFile[] {
  return Object.values(files).filter(({ saved, text }) => text !== saved.text);
}

export function hasEditedDefinition({ yaml, saved, ahead }: Draft): boolean {
  return yaml !== saved.yaml || ahead === "definition";
}

export function isUnsaved(draft: Draft | undefined): boolean {
  return draft !== undefined && (hasEditedDefinition(draft) || editedFiles(draft).length > 0);
}

/** Forms may change it only while they show what the YAML says. */
export function isFormEditable({ node, analysis }: Draft): boolean {
  return node.editing !== "fixed" && analysis.definition !== undefined;
}

/** What a reload must not lose. */
export type KeptWork = Partial<
  Pick<Draft, "saved" | "yaml" | "definition" | "ahead" | "files" | "breakpoints">
>;

export function keptWork(name: string): KeptWork | undefined {
  return recall(`draft/${name}`);
}

function keep(name: string, draft: Draft | undefined): void {
  const work: KeptWork = {};
  if (draft && hasEditedDefinition(draft)) {
    const { saved, yaml, definition, ahead } = draft;
    Object.assign(work, { saved, yaml, ahead: "yaml" }, ahead === "definition" && { definition, ahead });
  }
  const files = draft ? editedFiles(draft) : [];
  if (files.length > 0)
    Object.assign(work, { files: Object.fromEntries(files.map((file) => [file.saved.path, file])) });
  if (draft?.breakpoints.length) Object.assign(work, { breakpoints: draft.breakpoints });
  if (!remember(`draft/${name}`, Object.keys(work).length > 0 ? work : undefined))
    toast("warn", "This browser has no room to keep unsaved work", "save before you reload");
}

/** Undefined closes the draft, and forgets its unsaved work. */
export function putDraft(name: string, draft: Draft | undefined): void {
  const drafts = new Map(useDrafts.getState().drafts);
  const before = drafts.get(name);
  if (draft) drafts.set(name, draft);
  else drafts.delete(name);
  useDrafts.setState({ drafts });
  const parts = ["yaml", "definition", "saved", "files", "breakpoints"] as const;
  if (!draft || parts.some((part) => draft[part] !== before?.[part])) keep(name, draft);
}

export function updateDraft(name: string, change: (draft: Draft) => Partial<Draft>): void {
  const draft = draftOf(name);
  if (draft) putDraft(name, { ...draft, ...change(draft) });
}
