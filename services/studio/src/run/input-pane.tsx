import type { JsonRecord } from "@millrace/authoring/api";
import { FileUp } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { textOfFile } from "../api/files.ts";
import type { Draft } from "../editor/drafts.ts";
import { fieldsOf, knownOf, signatureOf } from "../pipeline/variables.ts";
import { useRemembered } from "../shell/storage.ts";
import { CodeEditor } from "../ui/code-editor.tsx";
import { FileButton, Tabs } from "../ui/controls.tsx";
import { reportFailure } from "../ui/toasts.tsx";
import { RecordForm } from "../values/value-form.tsx";
import { type RunInput, runInputs } from "./runs.ts";

export function InputPane({ draft: { node, definition, analysis } }: { draft: Draft }): ReactNode {
  const known = knownOf(analysis);
  const { input: shape } = signatureOf(definition, known);
  const takesDocument = fieldsOf(shape, known.records).some(
    ({ name, type }) => name === "node" && type === "object",
  );
  const [input, setInput] = useRemembered<RunInput>(`input/${node.name}`, {
    kind: takesDocument ? "document" : "form",
  });
  useEffect(() => void runInputs.set(node.name, input), [node.name, input]);
  return (
    <section className="pane" aria-label="Input">
      <header className="heading">
        <h3>Input</h3>
        <FileButton
          className="icon"
          tone="quiet"
          icon={FileUp}
          aria-label="Load an XML or JSON file"
          title="Load an XML or JSON file"
          accept=".xml,.json,.txt"
          onFile={(file) =>
            textOfFile(file).then(
              (document) => setInput({ ...input, kind: "document", document }),
              reportFailure,
            )
          }
        />
        <Tabs
          isSegmented
          label="Kind of input"
          value={input.kind}
          options={{ form: "Form", document: "Document" }}
          onChange={(kind) => setInput({ ...input, kind })}
        />
      </header>
      {input.kind === "form" ? (
        <div className="scroller padded">
          <RecordForm
            field={{ ...shape, name: "", type: "record", dimension: 0 }}
            path=""
            value={input.form}
            records={known.records}
            onChange={(form) => setInput({ ...input, form: form as JsonRecord | undefined })}
          />
        </div>
      ) : (
        <CodeEditor
          path=".xml"
          label="Input document"
          hint="XML arrives as node, and JSON as variables."
          text={input.document ?? ""}
          onChange={(document) => setInput({ ...input, document })}
        />
      )}
    </section>
  );
}
