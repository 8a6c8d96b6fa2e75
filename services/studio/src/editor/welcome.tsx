import { CodeXml, Database, Globe, type LucideIcon, Package, Radio, Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { askToCreate } from "../namespace/create-dialog.tsx";
import { goTo } from "../shell/route.ts";
import { Keys } from "../ui/controls.tsx";

const WAYS: readonly [icon: LucideIcon, title: string, says: string, start: () => unknown][] = [
  [Workflow, "An empty flow", "Add steps, and map between them.", () => askToCreate("flow")],
  [CodeXml, "From an XML sample", "Click the values that you need in a document.", () => goTo("queries")],
  [Globe, "From a URL", "Load a page or a feed, and query it.", () => goTo("queries", "url")],
  [Database, "From a database table", "Get flows that read and write its rows.", () => askToCreate("table")],
  [
    Radio,
    "From a recording",
    "Turn WebTap traffic or a HAR file into steps.",
    () => goTo("queries", "recording"),
  ],
  [Package, "A new package", "A home for flows, records and templates.", () => askToCreate("package")],
];

export function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <h1>Start a flow</h1>
      <p>
        Or open one on the left. <Keys keys="Mod+k" /> finds any node by its name.
      </p>
      <div className="cards">
        {WAYS.map(([Icon, title, says, start]) => (
          <button key={title} type="button" onClick={start}>
            <Icon />
            <strong>{title}</strong>
            <span>{says}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
