import type { JsonValue } from "@millrace/authoring/api";
import { formatPath, type Path } from "@millrace/flow/model";
import { Braces, Pencil } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { IconButton, Labelled } from "../ui/controls.tsx";
import { ask, Dialog, FormDialog } from "../ui/dialogs.tsx";
import { classes, toggled } from "../ui/format.ts";
import { Rows } from "../ui/rows.tsx";
import { Empty } from "../ui/states.tsx";
import { classOf, fieldFor, isList, isRecord, isTypable, summaryOf, valueOfText } from "./json-values.ts";
import { TypeIcon } from "./type-icon.tsx";
import { type ValueRow, valueRows } from "./value-rows.ts";

type SetValue = (path: Path, value: JsonValue) => Promise<void>;

interface ValueTreeProps {
  readonly label: string;
  readonly value: JsonValue;
  /** What differs from this is highlighted. */
  readonly before?: JsonValue;
  readonly onSet?: SetValue;
}

const MARKS = { added: "+", changed: "~", removed: "−", inside: "" };

export function ValueTree({ label, value, before, onSet }: ValueTreeProps): ReactNode {
  const [flipped, setFlipped] = useState<string[]>([]);
  const [selected, setSelected] = useState<string>();
  const rows = useMemo(() => valueRows(value, before, flipped), [value, before, flipped]);
  const toggle = ({ key }: ValueRow): void => setFlipped(toggled(flipped, key));
  const canSet = (row: ValueRow): boolean =>
    onSet !== undefined && row.change !== "removed" && isTypable(row.value);
  const open = (row: ValueRow): void => {
    if (row.isOpen !== undefined) toggle(row);
    else
      void ask((close) =>
        onSet && canSet(row) ? (
          <EditValue row={row} onSet={onSet} onClose={close} />
        ) : (
          <WholeValue row={row} onClose={close} />
        ),
      );
  };
  if (rows.length === 0) return <Empty icon={Braces} title="The pipeline is empty" />;
  return (
    <Rows
      label={label}
      className="values"
      rows={rows}
      selected={selected}
      onSelect={({ key }) => setSelected(key)}
      onToggle={toggle}
      onOpen={open}
      attributesOf={({ change }) => ({ className: change })}
      margin={({ change }) => (
        <span className="mark" title={change}>
          {change && MARKS[change]}
        </span>
      )}
    >
      {(row) => (
        <>
          <TypeIcon field={fieldFor("", isRecord(row.value) ? { record: [] } : row.value)} />
          <span className="name">{row.label}</span>
          {row.change === "changed" && (
            <del className="value">{summaryOf(row.previous ?? null).slice(0, 60)}</del>
          )}
          <span
            className={classes(
              "value",
              (row.value === null || row.value === "" || isRecord(row.value) || isList(row.value)) && "faint",
            )}
          >
            {row.value === "" ? "empty" : summaryOf(row.value).slice(0, 500)}
          </span>
          <small>{classOf(row.value)}</small>
          {canSet(row) && (
            <IconButton icon={Pencil} label={`Change ${row.label}`} tabIndex={-1} onClick={() => open(row)} />
          )}
        </>
      )}
    </Rows>
  );
}

function WholeValue({ row, onClose }: { row: ValueRow; onClose(): void }): ReactNode {
  return (
    <Dialog title={formatPath({ segments: row.path })} size="wide" onClose={onClose}>
      <pre className="text-block">{summaryOf(row.value)}</pre>
    </Dialog>
  );
}

function EditValue({ row, onSet, onClose }: { row: ValueRow; onSet: SetValue; onClose(): void }): ReactNode {
  const [text, setText] = useState(row.value === null ? "" : summaryOf(row.value));
  const path = { segments: row.path };
  const Input = summaryOf(row.value).includes("\n") ? "textarea" : "input";
  return (
    <FormDialog
      title={`Change ${formatPath(path)}`}
      submit="Change"
      onClose={onClose}
      onSubmit={() => onSet(path, valueOfText(text, classOf(row.value)))}
    >
      <Labelled label="Value" help="The run goes on with this value. The flow itself does not change.">
        <Input
          className="mono"
          value={text}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
        />
      </Labelled>
    </FormDialog>
  );
}
