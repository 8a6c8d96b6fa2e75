import type { SaveResult, TextFile } from "@millrace/authoring/api";
import { type ReactNode, useRef } from "react";
import { call } from "../api/client.ts";
import { Comparison } from "../ui/comparison.tsx";
import { Button } from "../ui/controls.tsx";
import { ask, FormDialog } from "../ui/dialogs.tsx";
import { commitField } from "../ui/keys.ts";
import { type Draft, draftOf, editedFiles, hasEditedDefinition, isUnsaved, updateDraft } from "./drafts.ts";
import { editYaml, synced } from "./editing.ts";
import { announce, withConsent } from "./writing.tsx";

export async function save(name: string): Promise<void> {
  commitField();
  await synced(name);
  const draft = draftOf(name);
  if (!draft || !isUnsaved(draft)) return;
  const definition = hasEditedDefinition(draft)
    ? { yaml: draft.yaml, revision: draft.saved.revision }
    : undefined;
  const files = editedFiles(draft).map(({ saved, text }) => ({ ...saved, text }));
  const result: SaveResult = await withConsent((force) => call("save", { name, definition, files, force }));
  if ("conflicts" in result) {
    for (const theirs of result.conflicts) if (!(await settle(draft, theirs))) return;
    return save(name);
  }

  // Whatever was typed meanwhile is still unsaved.
  const { revision, stored } = result;
  updateDraft(name, (now) => ({
    saved: definition ? { yaml: definition.yaml, revision } : now.saved,
    files: {
      ...now.files,
      ...Object.fromEntries(
        stored.map((saved) => [saved.path, { saved, text: now.files[saved.path]?.text ?? saved.text }]),
      ),
    },
  }));
  await announce(`Saved ${name}`, result);
}

/** Shows both versions. Unless the user gives up, the draft then builds on theirs. */
async function settle(draft: Draft, theirs: TextFile): Promise<boolean> {
  const { name } = draft.node;
  const { path } = theirs;
  const mine = path === "" ? draft.yaml : (draft.files[path]?.text ?? "");
  const text = await ask<string>((close) => (
    <Conflict title={path || name} theirs={theirs} mine={mine} close={close} />
  ));
  if (text === undefined) return false;
  if (path !== "")
    updateDraft(name, ({ files }) => ({ files: { ...files, [path]: { saved: theirs, text } } }));
  else {
    updateDraft(name, () => ({ saved: { yaml: theirs.text, revision: theirs.revision } }));
    editYaml(name, text);
  }
  return true;
}

function Conflict({
  title,
  theirs,
  mine,
  close,
}: {
  title: string;
  theirs: TextFile;
  mine: string;
  close(text?: string): void;
}): ReactNode {
  const merged = useRef(mine);
  return (
    <FormDialog
      title={`Someone else has changed ${title}`}
      size="full"
      submit="Save the right side"
      otherActions={<Button onClick={() => close(theirs.text)}>Discard mine, keep theirs</Button>}
      onSubmit={() => close(merged.current)}
      onClose={close}
    >
      <p className="faint">
        Nothing was saved. The arrows take their changes over into your version, which you can also edit here.
      </p>
      <Comparison
        path={theirs.path || ".yaml"}
        left={{ title: "Theirs, as stored now", text: theirs.text }}
        right={{ title: "Yours", text: mine }}
        onChange={(text) => {
          merged.current = text;
        }}
      />
    </FormDialog>
  );
}
