import type { Definition } from "@millrace/authoring/api";
import { ApiError, call } from "../api/client.ts";
import { reportFailure, toast } from "../ui/toasts.tsx";
import { type Draft, draftOf, isFormEditable, updateDraft, type Version } from "./drafts.ts";

const TYPING_PAUSE_MS = 200;
/** Keys that follow each other this closely are undone together. */
const TYPING_BURST_MS = 800;
const MOST_VERSIONS = 200;

const syncing = new Map<string, Promise<void>>();
const timers = new Map<string, ReturnType<typeof setTimeout>>();
let lastTyped = 0;

function versionOf({ yaml, definition, ahead, selected, collapsed, breakpoints }: Draft): Version {
  return { yaml, definition, selected, collapsed, breakpoints, ahead: ahead ?? "yaml" };
}

function withHistory(draft: Draft): Pick<Draft, "past" | "future"> {
  return { past: [...draft.past.slice(-MOST_VERSIONS), versionOf(draft)], future: [] };
}

/** An edit from a form or the step tree. It shows at once, and the YAML follows. */
export function editVersion(
  name: string,
  edit: (definition: Definition, draft: Draft) => Partial<Version> | undefined,
): void {
  const draft = draftOf(name);
  if (draft?.ahead === "yaml") {
    synced(name).then(() => editVersion(name, edit), reportFailure);
    return;
  }
  const change = draft?.definition && isFormEditable(draft) && edit(draft.definition, draft);
  if (!change) return;
  lastTyped = 0;
  updateDraft(name, (current) => ({ ...withHistory(current), ...change, ahead: "definition" }));
  synced(name).catch(reportFailure);
}

export function editDefinition(name: string, change: Partial<Definition>): void {
  editVersion(name, (definition) => ({ definition: { ...definition, ...change } }));
}

export function editYaml(name: string, yaml: string): void {
  const isBurst = Date.now() - lastTyped < TYPING_BURST_MS;
  lastTyped = Date.now();
  updateDraft(name, (draft) => ({ ...(!isBurst && withHistory(draft)), yaml, ahead: "yaml" }));
  clearTimeout(timers.get(name));
  timers.set(
    name,
    setTimeout(() => synced(name).catch(reportFailure), TYPING_PAUSE_MS),
  );
}

export function editFile(name: string, path: string, text: string): void {
  updateDraft(name, ({ files }) =>
    files[path] ? { files: { ...files, [path]: { ...files[path], text } } } : {},
  );
}

function travel(name: string, from: "past" | "future", to: "past" | "future"): void {
  lastTyped = 0;
  updateDraft(name, (draft) => {
    const version = draft[from].at(-1);
    return version
      ? { ...version, [from]: draft[from].slice(0, -1), [to]: [...draft[to], versionOf(draft)] }
      : {};
  });
  synced(name).catch(reportFailure);
}

export const undo = (name: string): void => travel(name, "past", "future");
export const redo = (name: string): void => travel(name, "future", "past");

/** Resolves once the YAML and the definition say the same. One request is under way at a time. */
export async function synced(name: string): Promise<void> {
  while (draftOf(name)?.ahead) {
    if (!syncing.has(name))
      syncing.set(
        name,
        syncOnce(name).finally(() => syncing.delete(name)),
      );
    await syncing.get(name);
  }
}

async function syncOnce(name: string): Promise<void> {
  const sent = draftOf(name) as Draft;
  const definition = sent.ahead === "definition" ? sent.definition : undefined;
  try {
    const analysis = await call("analyze", { name, yaml: sent.yaml, definition });
    if (analysis.reformatted)
      toast(
        "warn",
        "The YAML had to be written anew for this edit",
        "undo brings its layout and comments back",
      );
    updateDraft(name, (now) => {
      if (now.yaml !== sent.yaml || now.ahead !== sent.ahead) return {};
      if (now.definition !== sent.definition)
        return now.past.length > sent.past.length ? { yaml: analysis.yaml } : {};
      return {
        yaml: analysis.yaml,
        definition: analysis.definition ?? now.definition,
        analysis,
        ahead: undefined,
      };
    });
  } catch (error) {
    if (!definition || !(error instanceof ApiError) || ![400, 500].includes(error.status)) throw error;
    // The edit has no YAML, so the forms go back to what the YAML says.
    updateDraft(name, ({ past }) => ({ ahead: "yaml", past: past.slice(0, -1) }));
    reportFailure(error);
  }
}
