import type { SampleNode } from "@millrace/authoring/api";
import { type ReactNode, useMemo, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { matcherOf } from "../namespace/nodes.tsx";
import { SearchBox } from "../ui/controls.tsx";
import { counted, toggled } from "../ui/format.ts";
import { type Row, Rows } from "../ui/rows.tsx";
import { Loaded } from "../ui/states.tsx";

type NodeRow = Row & SampleNode;

/** A row's key is its node's position. A search lists what matches, whatever is folded. */
function rowsOf(nodes: readonly SampleNode[], folded: readonly string[], search: string): NodeRow[] {
  const all = nodes.map((node, position) => ({ ...node, key: `${position}` }));
  const matches = matcherOf(search);
  if (search.trim())
    return all.filter(({ name, text }) => matches(`${name} ${text}`)).map((row) => ({ ...row, depth: 0 }));
  let hiddenBelow = Number.POSITIVE_INFINITY;
  return all.flatMap((row, position) => {
    if (row.depth > hiddenBelow) return [];
    const isOpen = (nodes[position + 1]?.depth ?? 0) > row.depth ? !folded.includes(row.key) : undefined;
    hiddenBelow = isOpen === false ? row.depth : Number.POSITIVE_INFINITY;
    return { ...row, isOpen };
  });
}

export function SampleTree({
  text,
  selected,
  onSelect,
}: {
  text: string;
  selected: number | undefined;
  onSelect(node: number): void;
}): ReactNode {
  const sample = useCall("readSample", { text }, { isConstant: true });
  const [folded, setFolded] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  const { nodes, isHtml, more = 0 } = sample.data ?? {};
  const rows = useMemo(() => rowsOf(nodes ?? [], folded, search), [nodes, folded, search]);
  return (
    <section className="pane" aria-label="Sample">
      <div className="bar">
        <h2>{isHtml ? "HTML page" : "Document"}</h2>
        {more > 0 && <small>{counted(more, "more node")} can be queried, but not clicked</small>}
        <span className="spacer" />
        <SearchBox label="Find a name or a value" value={search} onChange={setSearch} />
      </div>
      <Loaded query={sample}>
        {() => (
          <Rows
            label="Nodes"
            className="sample"
            rows={rows}
            selected={selected?.toString()}
            onSelect={({ key }) => onSelect(Number(key))}
            onToggle={({ key }) => setFolded(toggled(folded, key))}
          >
            {(node) => (
              <>
                <span className={node.kind}>{node.kind === "attribute" ? `@${node.name}` : node.name}</span>
                <span className="line">{node.text}</span>
              </>
            )}
          </Rows>
        )}
      </Loaded>
    </section>
  );
}
