import type { NamedQuery, RecordedRequest } from "@millrace/authoring/api";
import { FileQuestion, FileUp, Radio, Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { call } from "../api/client.ts";
import { textOfFile } from "../api/files.ts";
import { askToCreate } from "../namespace/create-dialog.tsx";
import { Button, FileButton } from "../ui/controls.tsx";
import { ask } from "../ui/dialogs.tsx";
import { toggled } from "../ui/format.ts";
import { Page } from "../ui/page.tsx";
import { Split } from "../ui/split.tsx";
import { Empty, Failed, Loading, useAction } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { QueryBuilder } from "./query-builder.tsx";
import { WebTapDialog } from "./webtap-dialog.tsx";

/** Requests go by their positions. A recording holds cookies and passwords, so the browser does not store it. */
interface Work {
  readonly har: string;
  readonly requests: readonly RecordedRequest[];
  readonly picked: readonly number[];
  readonly shown: number;
  readonly queries: Readonly<Record<number, readonly NamedQuery[]>>;
}

const useWork = create<Work>(() => ({ har: "", requests: [], picked: [], shown: 0, queries: {} }));

async function open(source: Promise<string>): Promise<void> {
  const har = await source;
  const requests = await call("readRecording", { har });
  if (requests.length === 0) throw new Error("the recording has no requests");
  const picked = requests.flatMap(({ isSuggested }, position) => (isSuggested ? position : []));
  useWork.setState({ har, requests, picked, shown: picked.at(-1) ?? 0, queries: {} });
}

export function RecordingPage({ tabs }: { tabs: ReactNode }): ReactNode {
  const { har, picked, queries } = useWork();
  const opening = useAction(open);
  const record = async (): Promise<void> => {
    const recorded = await ask<string>((close) => <WebTapDialog close={close} />);
    if (recorded !== undefined) opening.run(Promise.resolve(recorded));
  };
  const sources = (
    <>
      <Button icon={Radio} onClick={record}>
        Record with WebTap
      </Button>
      <FileButton icon={FileUp} accept=".har,.json" onFile={(file) => opening.run(textOfFile(file))}>
        Open a HAR file
      </FileButton>
    </>
  );
  const inOrder = picked
    .toSorted((a, b) => a - b)
    .map((position) => ({ position, queries: queries[position] ?? [] }));
  const tools = (
    <>
      {tabs}
      {har && sources}
      <span className="spacer" />
      <Button
        icon={Workflow}
        tone="primary"
        disabled={picked.length === 0}
        onClick={() => askToCreate("flow", { starter: { from: "recording", har, picked: inOrder } })}
      >
        Create a flow
      </Button>
    </>
  );
  function body(): ReactNode {
    if (opening.isBusy) return <Loading />;
    if (opening.error) return <Failed error={opening.error} retry={opening.reset} />;
    if (har) return <Recording />;
    return (
      <Empty icon={Radio} title="Turn a recording into steps" actions={sources}>
        Click through a site in WebTap, or save a HAR file from the Network tab of your browser's developer
        tools.
      </Empty>
    );
  }
  return (
    <Page title="Queries" tools={tools}>
      {body()}
    </Page>
  );
}

function Recording(): ReactNode {
  const { requests, picked, shown, queries } = useWork();
  const response = requests[shown]?.response;
  const show = ({ position }: RecordedRequest & { position: number }): void =>
    useWork.setState({ shown: position });
  return (
    <Split name="recording" share={28} isStacked>
      <div className="scroller">
        <Table
          label="Recorded requests"
          items={requests.map((request, position) => ({ ...request, position }))}
          keyOf={({ position }) => `${position}`}
          selected={`${shown}`}
          onSelect={show}
          columns={[
            {
              title: "Use",
              cell: ({ position, url }) => (
                <input
                  type="checkbox"
                  aria-label={`Use ${url}`}
                  checked={picked.includes(position)}
                  onChange={() => useWork.setState({ picked: toggled(picked, position) })}
                />
              ),
            },
            { title: "Method", cell: ({ method }) => method },
            {
              title: "URL",
              kind: "wide",
              cell: (request) => (
                <button type="button" className="link mono" onClick={() => show(request)}>
                  {request.url}
                </button>
              ),
            },
            { title: "Type", cell: ({ contentType }) => <span className="faint">{contentType}</span> },
            { title: "Status", kind: "number", cell: ({ status }) => status || "" },
            { title: "Queries", kind: "number", cell: ({ position }) => queries[position]?.length || "" },
          ]}
        />
      </div>
      {response ? (
        <QueryBuilder
          key={shown}
          text={response}
          queries={queries[shown] ?? []}
          taken={Object.values(queries).flat()}
          onChange={(changed) =>
            useWork.setState({
              queries: { ...queries, [shown]: changed },
              picked: [...new Set([...picked, shown])],
            })
          }
        />
      ) : (
        <Empty icon={FileQuestion} title="There is no page or XML to query here">
          The request can still become a step.
        </Empty>
      )}
    </Split>
  );
}
