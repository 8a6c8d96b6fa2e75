import type { JsonRecord, JsonValue } from "@millrace/authoring/api";
import type { Dimension, Field } from "@millrace/flow/model";
import { ChevronRight, Plus, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { fieldsOf, type Records } from "../pipeline/variables.ts";
import { Button, IconButton, TextField } from "../ui/controls.tsx";
import { classOf, fieldFor, isList, isRecord, isTypable, summaryOf, valueOfText } from "./json-values.ts";
import { TypeIcon } from "./type-icon.tsx";

interface FormProps {
  readonly field: Field;
  /** Undefined is a variable that is not there. */
  readonly value: JsonValue | undefined;
  readonly records: Records;
  /** From the top of the form, for those who cannot see the indentation. */
  readonly path: string;
  readonly depth?: number;
  onChange(value: JsonValue | undefined): void;
  onRemove?(): void;
}

/** Inputs for one variable, made from its declaration. */
export function ValueForm(props: FormProps): ReactNode {
  const { field, value, path, depth = 0, onRemove } = props;
  const isGroup = field.dimension > 0 || field.type === "record";
  // A record may refer to itself, so the form must not open it all the way down.
  const [isOpen, setOpen] = useState(value !== undefined || (depth < 3 && !field.optional));
  const name = (
    <>
      <TypeIcon field={field} />
      <span className={field.optional ? "name faint" : "name"} title={field.comment}>
        {field.name}
      </span>
    </>
  );
  return (
    <div className="value-form">
      <div className="line">
        {isGroup ? (
          <button type="button" className="group" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {name}
            <ChevronRight />
          </button>
        ) : (
          <>
            <span className="label">{name}</span>
            <ScalarInput {...props} />
          </>
        )}
        {onRemove && <IconButton icon={X} label={`Remove ${path}`} onClick={onRemove} />}
      </div>
      {isGroup && isOpen && (
        <div className="members">
          {field.dimension > 0 ? (
            <ListForm {...props} depth={depth + 1} />
          ) : (
            <RecordForm {...props} depth={depth + 1} />
          )}
        </div>
      )}
    </div>
  );
}

function ScalarInput({ field, value, path, onChange }: FormProps): ReactNode {
  const list = useId();
  const javaClass = (value !== undefined && classOf(value)) || field.javaClass;
  const choices = javaClass?.endsWith("Boolean")
    ? ["true", "false"]
    : (field.choices ?? field.constraints?.enumeration);
  const text = value === undefined || value === null ? "" : summaryOf(value);
  const change = (typed: string): void => onChange(typed === "" ? undefined : valueOfText(typed, javaClass));
  const shared = {
    "aria-label": path,
    className: "mono",
    disabled: value !== undefined && !isTypable(value),
  };
  if (javaClass?.endsWith("Boolean"))
    return <TextField {...shared} value={text} suggestions={choices} onCommit={change} />;
  if (text.includes("\n"))
    return <textarea {...shared} value={text} onChange={({ target }) => change(target.value)} />;
  return (
    <>
      <input
        {...shared}
        value={text}
        list={choices && list}
        spellCheck={false}
        placeholder={value === null ? "null" : (field.constraints?.base ?? javaClass?.split(".").at(-1))}
        onChange={({ target }) => change(target.value)}
      />
      {choices && (
        <datalist id={list}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** The declared fields, then any others that the value has. */
export function RecordForm({ field, value, records, path, depth, onChange }: FormProps): ReactNode {
  const declared = fieldsOf(field, records);
  const entries: JsonRecord["record"] = isRecord(value) ? value.record : [];
  const others = entries.filter(([name]) => !declared.some((one) => one.name === name));
  const put = (name: string, item: JsonValue | undefined): void => {
    const at = entries.findIndex(([key]) => key === name);
    const record = entries.toSpliced(
      at < 0 ? entries.length : at,
      1,
      ...(item === undefined ? [] : [[name, item] as const]),
    );
    onChange(record.length > 0 ? { record } : undefined);
  };
  return (
    <>
      {[...declared, ...others.map(([name, item]) => fieldFor(name, item))].map((member, position) => {
        const isDeclared = position < declared.length;
        return (
          <ValueForm
            key={`${position} ${member.name}`}
            field={member}
            value={entries.find(([name]) => name === member.name)?.[1]}
            records={records}
            path={path ? `${path}/${member.name}` : member.name}
            depth={depth}
            onChange={(item) => put(member.name, isDeclared ? item : (item ?? emptyOf(member)))}
            onRemove={isDeclared ? undefined : () => put(member.name, undefined)}
          />
        );
      })}
      {declared.length === 0 && (
        <TextField
          className="adder"
          aria-label={`Add a field to ${path || "the input"}`}
          placeholder="Add a field…"
          value=""
          onCommit={(name) => put(name, "")}
        />
      )}
    </>
  );
}

export function emptyOf({ type, dimension }: Pick<Field, "type" | "dimension">): JsonValue {
  if (dimension > 0) return { list: [], of: dimension === 2 && type === "string" ? "strings" : type };
  return type === "record" ? { record: [] } : "";
}

function ListForm({ field, value, records, path, depth, onChange }: FormProps): ReactNode {
  const items = isList(value) ? value.list : [];
  const element = { ...field, dimension: (field.dimension - 1) as Dimension, optional: false };
  const put = (list: readonly JsonValue[]): void =>
    onChange(list.length > 0 ? ({ ...(emptyOf(field) as object), list } as JsonValue) : undefined);
  return (
    <>
      {items.map((item, index) => (
        <ValueForm
          key={index}
          field={{ ...element, name: `[${index}]` }}
          value={item}
          records={records}
          path={`${path}[${index}]`}
          depth={depth}
          onChange={(changed) => put(items.with(index, changed ?? emptyOf(element)))}
          onRemove={() => put(items.toSpliced(index, 1))}
        />
      ))}
      <Button
        tone="quiet"
        icon={Plus}
        aria-label={`Add an item to ${path}`}
        onClick={() => put([...items, emptyOf(element)])}
      >
        Add an item
      </Button>
    </>
  );
}
