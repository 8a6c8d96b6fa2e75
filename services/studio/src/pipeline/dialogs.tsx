import type { JsonEntry, JsonValue } from "@millrace/authoring/api";
import { type Dimension, type FieldType, formatPath, parsePath } from "@millrace/flow/model";
import { type ReactNode, useState } from "react";
import { Checkbox, Labelled, Select } from "../ui/controls.tsx";
import { ask, FormDialog } from "../ui/dialogs.tsx";
import { fieldFor } from "../values/json-values.ts";
import { emptyOf, ValueForm } from "../values/value-form.tsx";
import { pathTo } from "./entries.ts";
import { type Records, type Variable, type Variables, variableAt } from "./variables.ts";

export type SetEntry = Extract<JsonEntry, { kind: "set" }>;

export function askForValue(
  chain: Variables,
  entry: SetEntry | undefined,
  records: Records,
): Promise<SetEntry | undefined> {
  return ask((close) => <SetValue chain={chain} entry={entry} records={records} close={close} />);
}

function SetValue({
  chain,
  entry,
  records,
  close,
}: {
  chain: Variables;
  entry?: SetEntry;
  records: Records;
  close(entry?: SetEntry): void;
}): ReactNode {
  const declared = chain.at(-1) as Variable;
  const isIndexed = entry?.to.segments.at(-1)?.indexes !== undefined;
  const field =
    entry && (isIndexed || declared.isImplied)
      ? fieldFor(declared.name, entry.value)
      : { ...declared, optional: false };
  const [value, setValue] = useState<JsonValue | undefined>(entry?.value);
  const [options, setOptions] = useState<Pick<SetEntry, "keepExisting" | "variables" | "globals">>(
    entry ?? {},
  );
  const to =
    entry?.to ??
    pathTo(chain, {
      isTyped: declared.type !== "object" || declared.javaClass !== undefined,
      isTarget: true,
    });
  // Text that names a variable is most likely meant to be substituted.
  const {
    variables = !entry && /%[^%\s]+%/.test(JSON.stringify(value ?? "")),
    globals,
    keepExisting,
  } = options;
  const isText =
    field.type === "string" && field.dimension === 0 && !field.choices && typeof value !== "object";
  return (
    <FormDialog
      title={`Set ${formatPath(to)}`}
      submit="Set value"
      onClose={close}
      onSubmit={() =>
        close({
          ...entry,
          kind: "set",
          to,
          value: value === undefined ? emptyOf(field) : value,
          variables,
          globals,
          keepExisting,
        })
      }
    >
      {isText ? (
        <Labelled label="Value" help={field.comment ?? "Shift+Enter begins a new line."}>
          <textarea
            className="mono"
            rows={2}
            spellCheck={false}
            value={String(value ?? "")}
            onChange={({ target }) => setValue(target.value)}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.shiftKey) return;
              event.preventDefault();
              event.currentTarget.form?.requestSubmit();
            }}
          />
        </Labelled>
      ) : (
        <ValueForm field={field} value={value} records={records} path={field.name} onChange={setValue} />
      )}
      <div>
        <Checkbox value={variables} onChange={(checked) => setOptions({ ...options, variables: checked })}>
          Replace each %variable% from the pipeline
        </Checkbox>
        <Checkbox value={globals} onChange={(checked) => setOptions({ ...options, globals: checked })}>
          Replace each %name% from the global variables
        </Checkbox>
        <Checkbox
          value={keepExisting}
          onChange={(checked) => setOptions({ ...options, keepExisting: checked })}
        >
          Only if it has no value yet
        </Checkbox>
      </div>
    </FormDialog>
  );
}

/** Resolves to the chain of a new variable among others. With `like`, it gets that one's type. */
export function askForVariable(
  among: Variables,
  records: Records,
  like?: Variable,
): Promise<Variables | undefined> {
  return ask((close) => <NewVariable among={among} records={records} like={like} close={close} />);
}

function NewVariable({
  among,
  records,
  like,
  close,
}: {
  among: Variables;
  records: Records;
  like?: Variable;
  close(chain?: Variables): void;
}): ReactNode {
  const [text, setText] = useState(like?.name ?? "");
  const [type, setType] = useState<FieldType>(like?.type ?? "string");
  const [dimension, setDimension] = useState<Dimension>(like?.dimension ?? 0);
  const chainOf = (): Variables => {
    const { segments } = parsePath(text.trim());
    return segments.map(({ name }, position) =>
      position === segments.length - 1
        ? { name, type, dimension }
        : (variableAt(among, segments.slice(0, position + 1), records) ?? {
            name,
            type: "record",
            dimension: 0,
          }),
    );
  };
  return (
    <FormDialog
      title={like ? `Link ${like.name} to a new variable` : "New variable"}
      submit={like ? "Link" : "Add"}
      onClose={close}
      onSubmit={() => close(chainOf())}
    >
      <Labelled label="Name" help="order/total puts it inside a record.">
        <input
          required
          pattern=".*\S.*"
          value={text}
          spellCheck={false}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
        />
      </Labelled>
      <div className="pair">
        <Labelled label="Type">
          <Select
            value={type}
            options={{ string: "String", record: "Record", object: "Object" }}
            onChange={setType}
          />
        </Labelled>
        <Labelled label="Dimension">
          <Select
            value={`${dimension}`}
            options={{ 0: "Single", 1: "List", 2: "Table" }}
            onChange={(value) => setDimension(Number(value) as Dimension)}
          />
        </Labelled>
      </div>
    </FormDialog>
  );
}
