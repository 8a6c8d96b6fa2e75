import type { JsonEntry } from "@millrace/authoring/api";
import { formatPath } from "@millrace/flow/model";
import type { ReactNode } from "react";
import { Checkbox, Labelled, Select, TextField } from "../ui/controls.tsx";
import { retypedPath } from "./entries.ts";

/** The details of one link: indexes in its paths, and its condition. */
export function EntryBar({
  entry,
  onChange,
}: {
  entry: JsonEntry;
  onChange(entry: JsonEntry): void;
}): ReactNode {
  if (entry.kind !== "link" && entry.kind !== "forEach") return null;
  const end = (label: string, key: "from" | "to"): ReactNode => (
    <Labelled label={label}>
      <TextField
        className="mono"
        value={formatPath(entry[key])}
        onCommit={(text) => text && onChange({ ...entry, [key]: retypedPath(entry[key], text) })}
      />
    </Labelled>
  );
  return (
    <div className="entry-bar">
      {end("From", "from")}
      {end("To", "to")}
      <Labelled label="Only if">
        <TextField
          className="mono"
          value={entry.condition}
          placeholder="%qty% > 9"
          onCommit={(text) => onChange({ ...entry, condition: text || undefined })}
        />
      </Labelled>
      {entry.kind === "forEach" && (
        <Select
          label="Mode"
          value={entry.mode}
          options={{ merge: "Merge", append: "Append", overwrite: "Overwrite" }}
          onChange={(mode) => onChange({ ...entry, mode })}
        />
      )}
      <Checkbox value={entry.disabled} onChange={(disabled) => onChange({ ...entry, disabled })}>
        Disabled
      </Checkbox>
    </div>
  );
}
