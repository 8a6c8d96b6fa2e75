import type { PackageOutline, ServiceOutline } from "@millrace/authoring/api";
import { SearchX } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { SearchBox } from "../ui/controls.tsx";
import { ask, Dialog } from "../ui/dialogs.tsx";
import { handleKey } from "../ui/keys.ts";
import { Rows } from "../ui/rows.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { type ItemKind, isService, KindIcon, leafOf, matcherOf } from "./nodes.tsx";

type Wanted = "nodes" | "services" | "record" | "specification";

export interface Choice extends Partial<ServiceOutline> {
  readonly name: string;
  readonly kind: ItemKind;
}

export function choicesOf(
  wanted: Wanted,
  packages: readonly PackageOutline[],
  builtins: readonly ServiceOutline[],
): Choice[] {
  const nodes = new Map(
    packages.flatMap((owner) =>
      owner.nodes.map(([name, kind]): [string, Choice] => [name, { name, kind, summary: owner.name }]),
    ),
  );
  if (wanted === "nodes") return [...nodes.values()];
  if (wanted !== "services") return [...nodes.values()].filter(({ kind }) => kind === wanted);
  for (const builtin of builtins) nodes.set(builtin.name, { ...builtin, kind: "builtin" });
  return [...nodes.values()].filter(({ kind }) => isService(kind));
}

/** What is named so comes first, then what begins so, and last what is only described so. */
function ranked(choices: readonly Choice[], search: string): Choice[] {
  const matches = matcherOf(search);
  const typed = search.trim().toLowerCase();
  const rankOf = ({ name }: Choice): number => {
    const leaf = leafOf(name).toLowerCase();
    return [
      leaf === typed || name.toLowerCase() === typed,
      leaf.startsWith(typed),
      matches(name),
      true,
    ].indexOf(true);
  };
  return choices
    .filter(({ name, summary }) => matches(`${name} ${summary}`))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

export function pickNode(title: string, wanted: Wanted): Promise<string | undefined> {
  return ask((close) => <NodePicker title={title} wanted={wanted} close={close} />);
}

function NodePicker({
  title,
  wanted,
  close,
}: {
  title: string;
  wanted: Wanted;
  close(name?: string): void;
}): ReactNode {
  const outline = useCall("outline", {});
  const builtins = useCall("builtins", {}, { isConstant: true, enabled: wanted === "services" });
  const [search, setSearch] = useState("");
  const [at, setAt] = useState(0);
  const rows = useMemo(
    () =>
      ranked(choicesOf(wanted, outline.data ?? [], builtins.data ?? []), search).map((choice) => ({
        ...choice,
        key: choice.name,
        depth: 0,
      })),
    [wanted, outline.data, builtins.data, search],
  );
  const keys = {
    ArrowDown: () => setAt(Math.min(at + 1, rows.length - 1)),
    ArrowUp: () => setAt(Math.max(at - 1, 0)),
    Enter: () => rows[at] && close(rows[at].name),
    Escape: () => close(),
  };
  return (
    <Dialog title={title} size="picker" onClose={close}>
      <SearchBox
        label={wanted === "services" ? "Search by name or by what it does" : "Search by name"}
        value={search}
        onKeyDown={(event) => handleKey(event, keys)}
        onChange={(text) => {
          setSearch(text);
          setAt(0);
        }}
      />
      <Loaded query={outline}>
        {() =>
          rows.length === 0 && !builtins.isLoading ? (
            <Empty icon={SearchX} title="Nothing matches" />
          ) : (
            <Rows
              label="Matches"
              rows={rows}
              selected={rows[at]?.key}
              onSelect={(row) => setAt(rows.indexOf(row))}
              onOpen={({ name }) => close(name)}
              attributesOf={({ name }) => ({ onClick: () => close(name) })}
            >
              {({ name, kind, summary }) => (
                <>
                  <KindIcon kind={kind} />
                  <ServiceName name={name} />
                  <small className="clipped">{summary}</small>
                </>
              )}
            </Rows>
          )
        }
      </Loaded>
    </Dialog>
  );
}
