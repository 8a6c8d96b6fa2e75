import { useQuery } from "@tanstack/react-query";
import { FileCode } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CodeEditor } from "../ui/code-editor.tsx";
import { Button, Tabs } from "../ui/controls.tsx";
import { Empty, Failed, Loading } from "../ui/states.tsx";
import { type Draft, isFormEditable } from "./drafts.ts";
import { editDefinition, editFile } from "./editing.ts";
import { openFile } from "./opening.ts";

function FileEditor({ draft, path, hint }: { draft: Draft; path: string; hint?: string }): ReactNode {
  const { name } = draft.node;
  const opening = useQuery({
    queryKey: ["file", name, path, draft.saved.revision],
    queryFn: () => openFile(name, path).then(() => null),
    gcTime: 0,
  });
  const file = draft.files[path];
  if (file)
    return (
      <CodeEditor
        key={path}
        path={path}
        label={path}
        text={file.text}
        hint={hint}
        onChange={(text) => editFile(name, path, text)}
      />
    );
  return opening.error ? <Failed error={opening.error} retry={opening.refetch} /> : <Loading />;
}

export function SourceView({ draft }: { draft: Draft }): ReactNode {
  const { sources, package: owner } = draft.node;
  const [path = sources[0] ?? "", setPath] = useState<string>();
  return (
    <>
      <div className="bar">
        {sources.length > 1 && (
          <Tabs
            isSegmented
            label="Files"
            value={path}
            options={Object.fromEntries(sources.map((one) => [one, one.split("/").at(-1)]))}
            onChange={setPath}
          />
        )}
        <span className="mono faint">
          {owner}/{path}
        </span>
      </div>
      <FileEditor draft={draft} path={path} />
    </>
  );
}

export function TemplateView({ draft }: { draft: Draft }): ReactNode {
  const { name, package: owner } = draft.node;
  const settings = draft.definition?.settings;
  if (!settings?.template) {
    const add = (type: string): void =>
      editDefinition(name, {
        settings: { ...settings, template: { name: name.replace(/[.:]/g, "_"), type } },
      });
    const actions = ["html", "xml", "txt"].map((type) => (
      <Button key={type} onClick={() => add(type)}>
        Add {type === "txt" ? "a text" : `an ${type.toUpperCase()}`} template
      </Button>
    ));
    return (
      <Empty icon={FileCode} title="No output template" actions={isFormEditable(draft) && actions}>
        Without one, callers get the whole pipeline as JSON, as XML or as an HTML table.
      </Empty>
    );
  }
  const path = `templates/${settings.template.name}.${settings.template.type}`;
  return (
    <>
      <div className="bar">
        <span className="mono faint">
          {owner}/{path}
        </span>
      </div>
      <FileEditor
        draft={draft}
        path={path}
        hint="Text with tags such as %value total%, %loop lines% … %endloop% and %ifvar note% … %endif%"
      />
    </>
  );
}
