import type { Place } from "@millrace/authoring/api";
import type { ReactNode } from "react";
import { call } from "../api/client.ts";
import { useCall } from "../api/use-call.ts";
import { forgetTabs, hasUnsavedWork, reopenDrafts } from "../editor/opening.ts";
import { announce, withConsent } from "../editor/writing.tsx";
import { goTo } from "../shell/route.ts";
import { ask, confirmed, FormDialog } from "../ui/dialogs.tsx";
import { counted } from "../ui/format.ts";
import { foldersDownTo } from "./items.ts";
import { folderOf, leafOf } from "./nodes.tsx";
import { type Level, type PlaceParts, usePlaceFields } from "./place-fields.tsx";
import { reveal } from "./unfolding.ts";

/** A place, with the names of the nodes that are at it or under it. */
export interface Subject {
  readonly place: Place;
  readonly nodes: readonly string[];
}

const nameAt = ({ package: owner, folder, node }: Place): string => node ?? folder ?? owner;
const levelOf = ({ folder, node }: Place): Level => (node ? "node" : folder ? "folder" : "package");

function partsOf({ package: owner, folder, node }: Place): PlaceParts {
  if (node) return { package: owner, parent: folderOf(node), name: leafOf(node) };
  return folder
    ? { package: owner, parent: foldersDownTo(folder).at(-2) ?? "", name: folder.split(".").at(-1) }
    : { name: owner };
}

/** `into` is where it was dragged to. */
export function askToRelocate(subject: Subject, copy: boolean, into?: Place): void {
  void ask((close) => <RelocateDialog subject={subject} copy={copy} into={into} onClose={close} />);
}

function RelocateDialog({
  subject: { place: from, nodes },
  copy,
  into,
  onClose,
}: {
  subject: Subject;
  copy: boolean;
  into?: Place;
  onClose(): void;
}): ReactNode {
  const level = levelOf(from);
  const parts = partsOf(from);
  const destination = into && {
    package: into.package,
    parent: into.folder ?? (level === "node" ? parts.parent : ""),
  };
  const { fields, place: to } = usePlaceFields(level, {
    ...parts,
    ...destination,
    name: copy ? `${parts.name}Copy` : parts.name,
  });

  async function relocate(): Promise<void> {
    const unsaved = nodes.find(hasUnsavedWork);
    if (unsaved) throw new Error(`save or close ${unsaved} first`);
    const written = await withConsent((force) => call("relocate", { from, to, copy, force }));
    if (!copy) forgetTabs(nodes);
    await Promise.all([announce(`${copy ? "Copied" : "Moved"} to ${nameAt(to)}`, written), reopenDrafts()]);
    reveal(to);
    if (to.node) goTo("build", to.node);
  }

  const verb = copy ? "Copy" : level === "package" ? "Rename" : "Rename or move";
  const note = copy
    ? level === "package" &&
      "All packages share one namespace, so the copy's nodes go under a top folder with its name."
    : level !== "package" &&
      "Flows, records, scripts and triggers that refer to it are corrected. Clients that call it are not.";
  return (
    <FormDialog title={`${verb} ${nameAt(from)}`} submit={verb} onClose={onClose} onSubmit={relocate}>
      {fields}
      {note && <p className="faint">{note}</p>}
    </FormDialog>
  );
}

export function askToDelete(subject: Subject, isDeployed: boolean): void {
  const { place, nodes } = subject;
  void confirmed(
    `Delete ${nameAt(place)}?`,
    "Delete",
    <Consequences subject={subject} isDeployed={isDeployed} />,
    async () => {
      const written = await withConsent((force) => call("remove", { place, force }));
      forgetTabs(nodes);
      await announce(`Deleted ${nameAt(place)}`, written);
    },
  );
}

function Consequences({
  subject: { place, nodes },
  isDeployed,
}: {
  subject: Subject;
  isDeployed: boolean;
}): ReactNode {
  const { data: usages = [] } = useCall(
    "usages",
    { name: place.node ?? "" },
    { enabled: place.node !== undefined },
  );
  const users = [...new Set(usages.map(({ name }) => name))].filter((name) => name !== place.node);
  return (
    <>
      <p>
        {!place.node && `It holds ${counted(nodes.length, "node")}. `}
        {isDeployed
          ? "The versions deployed so far are kept, so a rollback brings it back."
          : "Its files are removed from the server's disk."}
      </p>
      {users.length > 0 && (
        <p className="note warn">
          Still used by {users.slice(0, 8).join(", ")}
          {users.length > 8 && ` and ${users.length - 8} more`}.
        </p>
      )}
    </>
  );
}
