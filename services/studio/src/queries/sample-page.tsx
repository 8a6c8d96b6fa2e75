import type { NamedQuery } from "@millrace/authoring/api";
import { ClipboardPaste, CodeXml, FileUp, Globe, Workflow } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { textOfFile } from "../api/files.ts";
import { askToCreate } from "../namespace/create-dialog.tsx";
import { useRemembered } from "../shell/storage.ts";
import { CodeEditor } from "../ui/code-editor.tsx";
import { Button, FileButton } from "../ui/controls.tsx";
import { ask, FormDialog } from "../ui/dialogs.tsx";
import { Page } from "../ui/page.tsx";
import { Empty, Failed, Loading, useAction } from "../ui/states.tsx";
import { QueryBuilder } from "./query-builder.tsx";

interface Work {
  readonly url: string;
  readonly text: string;
  readonly queries: readonly NamedQuery[];
}

export function SamplePage({ from, tabs }: { from: "sample" | "url"; tabs: ReactNode }): ReactNode {
  const [work, setWork] = useRemembered<Work>(`queries/${from}`, { url: "", text: "", queries: [] });
  const { url, text, queries } = work;
  const loading = useAction(async (load: () => Promise<Partial<Work>>) =>
    setWork({ ...work, ...(await load()) }),
  );
  const paste = async (): Promise<void> => {
    const pasted = await ask<string>((close) => <PasteDialog initial={text} close={close} />);
    if (pasted !== undefined) loading.run(async () => ({ text: pasted }));
  };
  const fileTools = (
    <>
      <FileButton
        icon={FileUp}
        onFile={(file) => loading.run(async () => ({ text: await textOfFile(file) }))}
      >
        Open a file
      </FileButton>
      <Button icon={ClipboardPaste} onClick={paste}>
        {text ? "Edit the text" : "Paste text"}
      </Button>
    </>
  );
  const urlTools = (
    <form
      className="address"
      onSubmit={(event) => {
        event.preventDefault();
        const typed = String(new FormData(event.currentTarget).get("url"));
        loading.run(async () => ({ url: typed, ...(await call("fetchSample", { url: typed })) }));
      }}
    >
      <input
        name="url"
        type="url"
        aria-label="URL"
        required
        defaultValue={url}
        placeholder="https://example.com/prices.xml"
      />
      <Button type="submit" isBusy={loading.isBusy}>
        Load
      </Button>
    </form>
  );
  const tools = (
    <>
      {tabs}
      {from === "url" ? urlTools : text && fileTools}
      <span className="spacer" />
      <Button
        icon={Workflow}
        tone="primary"
        disabled={!text || queries.length === 0}
        onClick={() => askToCreate("flow", { starter: { from, url, queries } })}
      >
        Create a flow
      </Button>
    </>
  );

  function body(): ReactNode {
    if (loading.isBusy) return <Loading />;
    if (loading.error) return <Failed error={loading.error} retry={loading.reset} />;
    if (text)
      return (
        <QueryBuilder
          text={text}
          queries={queries}
          onChange={(changed) => setWork({ ...work, queries: changed })}
        />
      );
    return from === "url" ? (
      <Empty icon={Globe} title="Load a page or a feed">
        The server fetches it as a flow would. Then click the values that you need.
      </Empty>
    ) : (
      <Empty icon={CodeXml} title="Load a sample document" actions={fileTools}>
        XML or HTML. Click a value in it to get its WQL or XQL query.
      </Empty>
    );
  }
  return (
    <Page title="Queries" tools={tools}>
      {body()}
    </Page>
  );
}

function PasteDialog({ initial, close }: { initial: string; close(text?: string): void }): ReactNode {
  const [text, setText] = useState(initial);
  return (
    <FormDialog
      title="Sample document"
      size="full"
      submit="Use it"
      onClose={close}
      onSubmit={() => close(text)}
    >
      <CodeEditor
        path=".xml"
        label="Sample text"
        hint="Paste XML or HTML here."
        text={text}
        onChange={setText}
        onView={(view) => setTimeout(() => view.focus())}
      />
    </FormDialog>
  );
}
