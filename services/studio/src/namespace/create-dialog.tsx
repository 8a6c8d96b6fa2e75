import type { Place, Starter } from "@millrace/authoring/api";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { announce, withConsent } from "../editor/writing.tsx";
import { goTo } from "../shell/route.ts";
import { Labelled } from "../ui/controls.tsx";
import { ask, FormDialog } from "../ui/dialogs.tsx";
import { folderOf } from "./nodes.tsx";
import { usePlaceFields } from "./place-fields.tsx";
import { reveal } from "./unfolding.ts";

export const CREATABLE = {
  flow: "flow",
  record: "record",
  specification: "specification",
  typescript: "TypeScript service",
  table: "flows from a table",
  folder: "folder",
  package: "package",
} as const;

export type Creatable = keyof typeof CREATABLE;

interface Creation {
  readonly near?: Place;
  /** For a flow that does not start empty. */
  readonly starter?: Starter;
}

/** Resolves to the place of what was made, if anything was. */
export function askToCreate(what: Creatable, creation: Creation = {}): Promise<Place | undefined> {
  return ask((close) => <CreateDialog what={what} {...creation} close={close} />);
}

function CreateDialog({
  what,
  near,
  starter,
  close,
}: Creation & { what: Creatable; close(place?: Place): void }): ReactNode {
  const level = what === "package" ? what : what === "folder" || what === "table" ? "folder" : "node";
  const { fields, place } = usePlaceFields(level, {
    package: near?.package,
    parent: near?.node ? folderOf(near.node) : near?.folder,
  });
  const [table, setTable] = useState({ alias: "", table: "" });

  async function create(): Promise<void> {
    if (level !== "package" && place.package === "") throw new Error("choose a package, or make one first");
    const blank =
      what === "table"
        ? ({ from: what, ...table } as const)
        : what !== "package" && what !== "folder"
          ? ({ from: "nothing", kind: what } as const)
          : undefined;
    const created = await withConsent((force) => call("create", { place, starter: starter ?? blank, force }));
    await announce(`Created ${place.node ?? place.folder ?? place.package}`, created);
    reveal(place);
    if (created.open) goTo("build", created.open);
    close(place);
  }

  return (
    <FormDialog title={`New ${CREATABLE[what]}`} submit="Create" onClose={close} onSubmit={create}>
      {what === "table" && (
        <>
          <p className="faint">
            Reads the table's columns, and makes a folder with flows that list, find, add, change and remove
            its rows.
          </p>
          <div className="pair">
            <Labelled label="Database alias">
              <input
                data-first
                required
                value={table.alias}
                onChange={({ target }) => setTable({ ...table, alias: target.value })}
              />
            </Labelled>
            <Labelled label="Table">
              <input
                required
                value={table.table}
                onChange={({ target }) => setTable({ ...table, table: target.value })}
              />
            </Labelled>
          </div>
        </>
      )}
      {fields}
    </FormDialog>
  );
}
