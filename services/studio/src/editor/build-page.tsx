import { useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { NamespaceBrowser } from "../namespace/browser.tsx";
import { KindIcon, leafOf, useKinds } from "../namespace/nodes.tsx";
import { linkTo } from "../shell/route.ts";
import { IconButton } from "../ui/controls.tsx";
import { classes } from "../ui/format.ts";
import { Split } from "../ui/split.tsx";
import { Boundary, Failed, Loading } from "../ui/states.tsx";
import { keptWork, useDrafts } from "./drafts.ts";
import { NodeEditor } from "./node-editor.tsx";
import { closeTab, hasUnsavedWork, openDraft, showTab, useTabs } from "./opening.ts";
import { Welcome } from "./welcome.tsx";

export function BuildPage({ subject }: { subject?: string }): ReactNode {
  useEffect(() => showTab(subject), [subject]);
  return (
    <Split name="namespace" share={17}>
      <NamespaceBrowser shown={subject} />
      {subject ? (
        <>
          <OpenTabs shown={subject} />
          <Boundary key={subject}>
            <OpenNode name={subject} />
          </Boundary>
        </>
      ) : (
        <Welcome />
      )}
    </Split>
  );
}

function OpenTabs({ shown }: { shown: string }): ReactNode {
  const kinds = useKinds();
  useDrafts();
  return (
    <nav className="open-tabs" aria-label="Open nodes">
      {useTabs().map((name) => (
        <div key={name} className={classes(name === shown && "shown", hasUnsavedWork(name) && "unsaved")}>
          <a href={linkTo("build", name)} title={name} aria-current={name === shown}>
            <KindIcon kind={kinds.get(name) ?? "other"} />
            {leafOf(name)}
          </a>
          <IconButton icon={X} label={`Close ${name}`} onClick={() => closeTab(name)} />
        </div>
      ))}
    </nav>
  );
}

function OpenNode({ name }: { name: string }): ReactNode {
  const draft = useDrafts(({ drafts }) => drafts.get(name));
  // As a query, it is opened again whenever the window gets the focus back.
  const opening = useQuery({
    queryKey: ["draft", name],
    queryFn: () => openDraft(name).then(() => null),
    gcTime: 0,
  });
  if (draft) return <NodeEditor draft={draft} />;
  if (!opening.error) return <Loading />;
  const orphan = keptWork(name)?.yaml;
  return (
    <>
      <Failed error={opening.error} retry={opening.refetch} />
      {orphan && (
        <section className="orphan">
          <h3>Your unsaved work on it</h3>
          <pre className="text-block">{orphan}</pre>
        </section>
      )}
    </>
  );
}
