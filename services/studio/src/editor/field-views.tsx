import type { Shape } from "@millrace/flow/model";
import { BookMarked, X } from "lucide-react";
import type { ReactNode } from "react";
import { pickNode } from "../namespace/node-picker.tsx";
import { knownOf, signatureOf } from "../pipeline/variables.ts";
import { linkTo } from "../shell/route.ts";
import { Button, Checkbox, IconButton } from "../ui/controls.tsx";
import { type Draft, isFormEditable } from "./drafts.ts";
import { editDefinition } from "./editing.ts";
import { FieldTable } from "./field-table.tsx";

/** Names the node that stands in for fields of one's own, or offers to pick one. */
function Borrowed({
  name,
  kind,
  onChange,
}: {
  name: string | undefined;
  kind: "record" | "specification";
  onChange(name?: string): void;
}): ReactNode {
  if (name === undefined)
    return (
      <Button
        tone="quiet"
        icon={BookMarked}
        onClick={() => pickNode(`Use a ${kind}`, kind).then((picked) => picked && onChange(picked))}
      >
        Use a {kind}
      </Button>
    );
  return (
    <span className="with-icon faint">
      As in <a href={linkTo("build", name)}>{name}</a>
      <IconButton icon={X} label={`Stop using ${name}`} onClick={() => onChange()} />
    </span>
  );
}

function ShapeEditor({
  title,
  shape,
  draft,
  onChange,
}: {
  title: string;
  shape: Shape;
  draft: Draft;
  onChange?(shape: Shape): void;
}): ReactNode {
  const { records } = knownOf(draft.analysis);
  const { reference } = shape;
  const fields = (reference === undefined ? shape : records.get(reference))?.fields ?? [];
  const edit =
    onChange && reference === undefined
      ? (changed: typeof fields) => onChange({ ...shape, fields: changed })
      : undefined;
  return (
    <section aria-label={title}>
      <header>
        <h3>{title}</h3>
        {onChange && (
          <Borrowed
            kind="record"
            name={reference}
            onChange={(name) => onChange(name ? { reference: name } : { fields })}
          />
        )}
      </header>
      <FieldTable noun={title.toLowerCase().replace(/s$/, "")} fields={fields} onChange={edit} />
    </section>
  );
}

export function SignatureView({ draft }: { draft: Draft }): ReactNode {
  const { name } = draft.node;
  const { specification, settings } = draft.definition ?? {};
  const signature = signatureOf(draft.definition, knownOf(draft.analysis));
  const isOwn = isFormEditable(draft) && specification === undefined;
  const half = (key: "input" | "output", title: string): ReactNode => (
    <ShapeEditor
      title={title}
      shape={signature[key]}
      draft={draft}
      onChange={
        isOwn ? (shape) => editDefinition(name, { signature: { ...signature, [key]: shape } }) : undefined
      }
    />
  );
  return (
    <div className="scroller shapes">
      {half("input", "Input")}
      {half("output", "Output")}
      <footer>
        {draft.node.editing === "fixed" && (
          <span className="faint">This signature comes from the service's source.</span>
        )}
        {settings && isFormEditable(draft) && (
          <Borrowed
            kind="specification"
            name={specification}
            onChange={(picked) => editDefinition(name, { specification: picked })}
          />
        )}
      </footer>
    </div>
  );
}

export function RecordView({ draft }: { draft: Draft }): ReactNode {
  const { name } = draft.node;
  const { shape = {}, publishable } = draft.definition ?? {};
  return (
    <fieldset className="scroller shapes" disabled={!isFormEditable(draft)}>
      <ShapeEditor
        title="Fields"
        shape={shape}
        draft={draft}
        onChange={(changed) => editDefinition(name, { shape: changed })}
      />
      <footer>
        <Checkbox
          value={shape.closed}
          onChange={(closed) => editDefinition(name, { shape: { ...shape, closed } })}
        >
          Validation refuses other fields
        </Checkbox>
        <Checkbox value={publishable} onChange={(value) => editDefinition(name, { publishable: value })}>
          Can be published
        </Checkbox>
      </footer>
    </fieldset>
  );
}
