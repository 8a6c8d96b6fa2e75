import type { NamedQuery, QueryLanguage } from "@millrace/authoring/api";
import { MousePointerClick, Plus, SearchX, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { Button, Checkbox, IconButton, Tabs } from "../ui/controls.tsx";
import { counted } from "../ui/format.ts";
import { Split } from "../ui/split.tsx";
import { Empty, ErrorNote, Loading } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { TypeIcon } from "../values/type-icon.tsx";
import { SampleTree } from "./sample-tree.tsx";

interface QueryBuilderProps {
  readonly text: string;
  /** Those that the flow will have. */
  readonly queries: readonly NamedQuery[];
  /** Those of the flow's other documents too, whose names a new one must not have. */
  readonly taken?: readonly NamedQuery[];
  onChange(queries: readonly NamedQuery[]): void;
}

function unusedName(stem: string, taken: readonly NamedQuery[], count = 1): string {
  const name = count === 1 ? stem : `${stem}${count}`;
  return taken.some((other) => other.name === name) ? unusedName(stem, taken, count + 1) : name;
}

/** A sample on the left. On the right, the query for the node that is clicked, with its result. */
export function QueryBuilder({ text, queries, taken = queries, onChange }: QueryBuilderProps): ReactNode {
  const [clicked, setClicked] = useState<{ text: string; node: number }>();
  const [language, setLanguage] = useState<QueryLanguage>("XQL");
  /** What the user has changed in the first suggestion. */
  const [edits, setEdits] = useState<Partial<NamedQuery>>({});
  const node = clicked?.text === text ? clicked.node : undefined;
  const suggesting = useCall(
    "suggestQueries",
    { text, node: node ?? 0, language },
    { isConstant: true, enabled: node !== undefined },
  );
  const suggestions = node === undefined ? [] : (suggesting.data ?? []);
  const { name: stem = "value", query = "", isList = false } = { ...suggestions[0], ...edits };
  const name = edits.name ?? unusedName(stem, taken);

  function edit(changed: Partial<NamedQuery>): void {
    setEdits({ ...edits, ...changed });
  }
  /** A query with the name of an earlier one takes its place. */
  function add(): void {
    const at = queries.findIndex((other) => other.name === name.trim());
    onChange(
      queries.toSpliced(at < 0 ? queries.length : at, 1, { name: name.trim(), language, query, isList }),
    );
    edit({ name: undefined });
  }
  function recall(added: NamedQuery): void {
    setClicked(undefined);
    setLanguage(added.language);
    setEdits(added);
  }

  return (
    <Split name="sample" share={46}>
      <SampleTree
        text={text}
        selected={node}
        onSelect={(position) => {
          setClicked({ text, node: position });
          setEdits({});
        }}
      />
      <section className="pane query" aria-label="Query builder">
        <div className="bar">
          <h2>Query</h2>
          <span className="spacer" />
          <Tabs
            isSegmented
            label="Language"
            value={language}
            options={{ XQL: "XQL", WQL: "WQL" }}
            onChange={(chosen) => {
              setLanguage(chosen);
              if (node !== undefined) setEdits({});
            }}
          />
        </div>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            add();
          }}
        >
          <input
            className="mono"
            aria-label="Query"
            required
            spellCheck={false}
            value={query}
            placeholder={language === "XQL" ? "//line/@sku" : "doc.line[].sku"}
            onChange={({ target }) => edit({ query: target.value })}
          />
          {suggestions.length > 1 && (
            <div className="chips">
              {suggestions.map(({ means, ...one }) => (
                <button
                  key={one.query}
                  type="button"
                  title={one.query}
                  aria-pressed={one.query === query}
                  onClick={() => setEdits({ ...one, name: unusedName(one.name, taken) })}
                >
                  {means}
                </button>
              ))}
            </div>
          )}
          <div className="naming">
            <span className="faint">Keep it as</span>
            <input
              aria-label="Variable"
              required
              pattern=".*\S.*"
              spellCheck={false}
              value={name}
              onChange={({ target }) => edit({ name: target.value })}
            />
            <Checkbox value={isList} onChange={(checked) => edit({ isList: checked })}>
              a list
            </Checkbox>
            <span className="spacer" />
            <Button type="submit" icon={Plus} disabled={!query.trim()}>
              Add to the flow
            </Button>
          </div>
        </form>
        {query.trim() ? (
          <Result text={text} query={query} language={language} />
        ) : node !== undefined && suggesting.error ? (
          <ErrorNote error={suggesting.error} />
        ) : (
          <Empty icon={MousePointerClick} title="Click a node, or type a query" />
        )}
        {queries.length > 0 && <Outputs queries={queries} onSelect={recall} onChange={onChange} />}
      </section>
    </Split>
  );
}

function Result(request: { text: string; query: string; language: QueryLanguage }): ReactNode {
  const { data, error } = useCall("runQuery", request, { isConstant: true, isSmooth: true });
  if (error)
    return (
      <div className="pane">
        <ErrorNote error={error} />
      </div>
    );
  if (!data) return <Loading />;
  if (data.values.length === 0) return <Empty icon={SearchX} title="It finds nothing in this sample" />;
  return (
    <>
      <header className="heading">
        <h3>Result</h3>
        <small>
          {counted(data.values.length + data.more, "value")}
          {data.more > 0 && `, the first ${data.values.length} shown`}
        </small>
      </header>
      <ol className="scroller results" start={0} aria-label="Result">
        {data.values.map((value, position) => (
          <li key={position} className={value ? undefined : "faint"}>
            {value === "" ? "empty" : (value ?? "null")}
          </li>
        ))}
      </ol>
    </>
  );
}

function Outputs({
  queries,
  onSelect,
  onChange,
}: Pick<QueryBuilderProps, "queries" | "onChange"> & { onSelect(query: NamedQuery): void }): ReactNode {
  const nameCell = (one: NamedQuery): ReactNode => (
    <button type="button" className="link with-icon" onClick={() => onSelect(one)}>
      <TypeIcon field={{ type: "string", dimension: one.isList ? 1 : 0 }} />
      {one.name}
    </button>
  );
  return (
    <div className="scroller outputs">
      <Table
        label="The flow's output"
        items={queries}
        keyOf={({ name }) => name}
        onSelect={onSelect}
        columns={[
          { title: "The flow's output", cell: nameCell },
          { title: "Query", kind: "wide", cell: ({ query }) => <span className="mono">{query}</span> },
          {
            title: "Remove",
            kind: "tools",
            cell: (one) => (
              <IconButton
                icon={Trash2}
                label={`Remove ${one.name}`}
                onClick={() => onChange(queries.filter((other) => other !== one))}
              />
            ),
          },
        ]}
      />
    </div>
  );
}
