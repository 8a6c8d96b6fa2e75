import type { Place } from "@millrace/authoring/api";
import { type ReactNode, useId, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { Labelled, Select } from "../ui/controls.tsx";
import { foldersDownTo } from "./items.ts";
import { folderOf } from "./nodes.tsx";

export type Level = "package" | "folder" | "node";

/** A place as a form has it: the package, the folder around it, and its own name. */
export interface PlaceParts {
  readonly package?: string;
  readonly parent?: string;
  readonly name?: string;
}

/** The inputs that say where something goes, and the place that they name so far. */
export function usePlaceFields(level: Level, initial: PlaceParts): { fields: ReactNode; place: Place } {
  const { data: packages = [] } = useCall("outline", {});
  const [parts, setParts] = useState(initial);
  const list = useId();
  const owner = packages.find(({ name }) => name === parts.package) ?? packages[0];
  const folders = [
    ...new Set(
      [...(owner?.nodes ?? []).map(([name]) => folderOf(name)), ...(owner?.folders ?? [])].flatMap(
        foldersDownTo,
      ),
    ),
  ].sort();
  const {
    parent = level === "node" ? (folders[0] ?? owner?.name.toLowerCase().replace(/\W/g, "_") ?? "") : "",
    name = "",
  } = parts;
  const [outer, own] = [parent.trim(), name.trim()];
  const places: Record<Level, Place> = {
    package: { package: own },
    folder: { package: owner?.name ?? "", folder: [outer, own].filter(Boolean).join(".") },
    node: { package: owner?.name ?? "", node: `${outer}:${own}` },
  };
  const fields = (
    <>
      {level !== "package" && (
        <div className="pair">
          <Labelled label="Package">
            <Select
              value={owner?.name ?? ""}
              options={Object.fromEntries(packages.map((one) => [one.name, one.name]))}
              onChange={(chosen) => setParts({ ...parts, package: chosen })}
            />
          </Labelled>
          <Labelled label={level === "node" ? "Folder" : "Inside folder"}>
            <input
              list={list}
              value={parent}
              required={level === "node"}
              placeholder={level === "node" ? "shop.orders" : "None"}
              spellCheck={false}
              onChange={({ target }) => setParts({ ...parts, parent: target.value })}
            />
          </Labelled>
          <datalist id={list}>
            {folders.map((folder) => (
              <option key={folder} value={folder} />
            ))}
          </datalist>
        </div>
      )}
      <Labelled label="Name">
        <input
          data-first
          required
          value={name}
          spellCheck={false}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setParts({ ...parts, name: target.value })}
        />
      </Labelled>
    </>
  );
  return { fields, place: places[level] };
}
