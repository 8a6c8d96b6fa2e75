import type { FileChange, PackageStatus, VersionSummary } from "@millrace/authoring/api";
import { Equal, FolderOpen, History } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { refreshAll, useCall } from "../api/use-call.ts";
import { reopenDrafts } from "../editor/opening.ts";
import { Comparison } from "../ui/comparison.tsx";
import { Badge, Button, Select } from "../ui/controls.tsx";
import { confirmed } from "../ui/dialogs.tsx";
import { formatTime } from "../ui/format.ts";
import { Split } from "../ui/split.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { toast } from "../ui/toasts.tsx";

function askToActivate(name: string, version: number, verb: string): void {
  void confirmed(
    `Use version ${version} of ${name}?`,
    verb,
    "New calls get it at once. Calls that are running finish on the version that they began on.",
    async () => {
      await call("activateVersion", { name, version });
      toast("good", `${name} is now at version ${version}`);
      await Promise.all([refreshAll(), reopenDrafts()]);
    },
  );
}

export function Versions({
  status: { name, version: active, latest, folder },
}: {
  status: PackageStatus;
}): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const action = ({ version }: VersionSummary): ReactNode => {
    if (version === active) return <Badge tone="good">active</Badge>;
    const verb = version < (active ?? 0) ? "Roll back" : "Activate";
    return (
      <Button
        tone="quiet"
        icon={History}
        aria-label={`${verb} to version ${version}`}
        onClick={() => askToActivate(name, version, verb)}
      >
        {verb}
      </Button>
    );
  };
  const query = useCall("listVersions", { name }, { enabled: latest !== undefined });
  if (latest === undefined)
    return (
      <Empty icon={FolderOpen} title={`${name} has no deployed versions`}>
        {folder && (
          <>
            It is served from <code>{folder}</code>, and saving writes there.
          </>
        )}
      </Empty>
    );
  return (
    <Loaded query={query}>
      {(all) => {
        const versions = all.toSorted((a, b) => b.version - a.version);
        const shown = chosen ?? active ?? latest;
        return (
          <Split name="versions" share={30} isStacked>
            <div className="scroller">
              <Table
                label="Versions"
                items={versions}
                keyOf={({ version }) => `${version}`}
                selected={`${shown}`}
                onSelect={({ version }) => setChosen(version)}
                columns={[
                  {
                    title: "Version",
                    cell: ({ version }) => (
                      <button type="button" className="link" onClick={() => setChosen(version)}>
                        Version {version}
                      </button>
                    ),
                  },
                  { title: "Note", kind: "wide", cell: ({ note }) => note },
                  { title: "By", cell: ({ deployedBy }) => deployedBy },
                  { title: "Deployed", kind: "number", cell: ({ deployedAt }) => formatTime(deployedAt) },
                  { title: "Use", kind: "tools", cell: action },
                ]}
              />
            </div>
            <Changes
              key={shown}
              name={name}
              after={shown}
              others={versions.map(({ version }) => version).filter((version) => version !== shown)}
            />
          </Split>
        );
      }}
    </Loaded>
  );
}

function Changes({
  name,
  after,
  others,
}: {
  name: string;
  after: number;
  others: readonly number[];
}): ReactNode {
  const [base, setBase] = useState(`${others.find((version) => version < after) ?? 0}`);
  const before = Number(base) || undefined;
  const titles = { before: before ? `Version ${before}` : "Nothing", after: `Version ${after}` };
  return (
    <section className="pane" aria-label="Changes">
      <div className="bar">
        <h2>Version {after}</h2>
        <span className="faint">compared with</span>
        <Select
          label="Compare with"
          value={base}
          options={Object.fromEntries([0, ...others].map((one) => [one, one ? `version ${one}` : "nothing"]))}
          onChange={setBase}
        />
      </div>
      <Loaded query={useCall("compareVersions", { name, before, after }, { isConstant: true })}>
        {(files) =>
          files.length === 0 ? (
            <Empty icon={Equal} title="The files are the same" />
          ) : (
            <div className="scroller">
              {files.map((file, position) => (
                <ChangedFile
                  key={`${base} ${file.path}`}
                  file={file}
                  titles={titles}
                  startsOpen={position < 3}
                />
              ))}
            </div>
          )
        }
      </Loaded>
    </section>
  );
}

function ChangedFile({
  file: { path, before, after },
  titles,
  startsOpen,
}: {
  file: FileChange;
  titles: Record<"before" | "after", string>;
  startsOpen: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details
      className="changed-file"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <span className="mono">{path}</span> {before === undefined && <Badge tone="good">added</Badge>}
        {after === undefined && <Badge tone="bad">removed</Badge>}
      </summary>
      {isOpen &&
        (before === null || after === null ? (
          <p className="faint padded">It is not text, or is too large to show.</p>
        ) : (
          <Comparison
            path={path}
            left={{ title: titles.before, text: before ?? "" }}
            right={{ title: titles.after, text: after ?? "" }}
          />
        ))}
    </details>
  );
}
