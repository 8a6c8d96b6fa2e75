import type { Dimension, Field } from "@millrace/flow/model";
import { ArrowDown, ArrowUp, ChevronRight, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { pickNode } from "../namespace/node-picker.tsx";
import { Checkbox, IconButton, Select, TextField } from "../ui/controls.tsx";
import { INDENT } from "../ui/rows.tsx";
import { TypeIcon } from "../values/type-icon.tsx";

const TEXT_TYPES = ["string", "integer", "decimal", "boolean", "date", "dateTime"];
const OBJECT_TYPES = [
  "object",
  "byte[]",
  "java.lang.Boolean",
  "java.lang.Long",
  "java.lang.Double",
  "java.util.Date",
];
const PICK_RECORD = "A record by name…";

function typeNameOf({ type, reference, constraints, javaClass }: Field): string {
  return reference ?? constraints?.base ?? javaClass ?? type;
}

async function retyped(field: Field, type: string): Promise<Field> {
  const { name, dimension, optional, notNull, comment, namespace } = field;
  const common = { name, dimension, optional, notNull, comment, namespace };
  if (type === "record") return { ...common, type, fields: field.fields ?? [] };
  if (OBJECT_TYPES.includes(type))
    return { ...common, type: "object", javaClass: type === "object" ? undefined : type };
  if (type !== PICK_RECORD) {
    const constraints = { ...field.constraints, base: type === "string" ? undefined : type };
    const hasAny = Object.values(constraints).some((value) => value !== undefined);
    return {
      ...common,
      type: "string",
      choices: field.choices,
      constraints: hasAny ? constraints : undefined,
    };
  }
  const reference = await pickNode("Use a record", "record");
  return reference ? { ...common, type: "record", reference } : field;
}

interface FieldTableProps {
  /** What one of them is called: `input`. */
  readonly noun: string;
  readonly fields: readonly Field[];
  readonly depth?: number;
  /** Without it the fields are only shown. */
  onChange?(fields: readonly Field[]): void;
}

export function FieldTable({ noun, fields, depth = 0, onChange }: FieldTableProps): ReactNode {
  return (
    <fieldset className="field-table" disabled={!onChange}>
      {fields.map((field, at) => (
        <FieldRow
          key={at}
          field={field}
          depth={depth}
          onChange={
            onChange && ((changed) => onChange(changed ? fields.with(at, changed) : fields.toSpliced(at, 1)))
          }
          moverBy={(distance) =>
            fields[at + distance] &&
            (() => onChange?.(fields.toSpliced(at, 1).toSpliced(at + distance, 0, field)))
          }
        />
      ))}
      {onChange ? (
        <div className="line" style={{ paddingLeft: depth * INDENT + 42 }}>
          <TextField
            className="adder"
            aria-label={`Add ${noun}`}
            placeholder={`Add ${noun}…`}
            value=""
            onCommit={(name) =>
              name.trim() && onChange([...fields, { name: name.trim(), type: "string", dimension: 0 }])
            }
          />
        </div>
      ) : (
        fields.length === 0 && depth === 0 && <p className="faint">None</p>
      )}
    </fieldset>
  );
}

interface FieldRowProps {
  readonly field: Field;
  readonly depth: number;
  /** Undefined removes the field. */
  onChange?(field: Field | undefined): void;
  moverBy(distance: number): (() => void) | undefined;
}

function FieldRow({ field, depth, onChange, moverBy }: FieldRowProps): ReactNode {
  const { name, fields } = field;
  const [isOpen, setOpen] = useState(depth < 2);
  const change = (changed: Partial<Field>): void => onChange?.({ ...field, ...changed });
  const types = [...TEXT_TYPES, "record", PICK_RECORD, ...OBJECT_TYPES, typeNameOf(field)];
  const hasFields = field.type === "record" && field.reference === undefined;
  return (
    <>
      <div className="line field">
        <span className="name" style={{ paddingLeft: depth * INDENT }}>
          {/* biome-ignore lint/a11y/useSemanticElements: a button would be disabled with the fields of a table that is only shown */}
          <span
            className="twisty"
            role="button"
            tabIndex={hasFields ? 0 : -1}
            aria-label={`Fields of ${name}`}
            aria-hidden={!hasFields}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            onKeyDown={({ key }) => key === "Enter" && setOpen(!isOpen)}
          >
            {hasFields && <ChevronRight />}
          </span>
          <TypeIcon field={field} />
          <TextField
            aria-label={`Name of ${name}`}
            value={name}
            onCommit={(text) => text.trim() && change({ name: text.trim() })}
          />
        </span>
        <Select
          label={`Type of ${name}`}
          value={typeNameOf(field)}
          options={Object.fromEntries(types.map((type) => [type, type]))}
          onChange={(type) => retyped(field, type).then(onChange)}
        />
        <Select
          label={`Dimension of ${name}`}
          value={`${field.dimension}`}
          options={{ 0: "single", 1: "list", 2: "table" }}
          onChange={(value) => change({ dimension: Number(value) as Dimension })}
        />
        <Checkbox value={field.optional} onChange={(optional) => change({ optional })}>
          optional
        </Checkbox>
        <TextField
          aria-label={`Comment on ${name}`}
          className="comment"
          placeholder="Comment"
          value={field.comment}
          onCommit={(text) => change({ comment: text || undefined })}
        />
        <span className="tools">
          <IconButton
            icon={ArrowUp}
            label={`Move ${name} up`}
            disabled={!moverBy(-1)}
            onClick={moverBy(-1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move ${name} down`}
            disabled={!moverBy(1)}
            onClick={moverBy(1)}
          />
          <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => onChange?.(undefined)} />
        </span>
      </div>
      {hasFields && isOpen && (
        <FieldTable
          noun={`field to ${name}`}
          fields={fields ?? []}
          depth={depth + 1}
          onChange={onChange && ((changed) => change({ fields: changed }))}
        />
      )}
    </>
  );
}
