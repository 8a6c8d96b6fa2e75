import type { PackageStatus } from "@millrace/authoring/api";
import { Boxes } from "lucide-react";
import type { ReactNode } from "react";
import { useCall } from "../api/use-call.ts";
import { goTo, linkTo } from "../shell/route.ts";
import { Badge, type Tone } from "../ui/controls.tsx";
import { Page } from "../ui/page.tsx";
import { Split } from "../ui/split.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { Versions } from "./versions.tsx";

const TONES: Readonly<Record<PackageStatus["state"], Tone>> = {
  "in use": "good",
  disabled: "plain",
  "not loaded": "warn",
  withdrawn: "plain",
};

export function PackagesPage({ subject }: { subject?: string }): ReactNode {
  return (
    <Page title="Packages">
      <Loaded query={useCall("listPackages", {})}>
        {(packages) => {
          const shown = packages.find(({ name }) => name === subject) ?? packages[0];
          if (!shown)
            return (
              <Empty icon={Boxes} title="No packages yet">
                Make one on the Build page, or send one with <code>millrace deploy</code>.
              </Empty>
            );
          return (
            <Split name="packages" share={27}>
              <div className="scroller">
                <Table
                  label="Packages"
                  items={packages}
                  keyOf={({ name }) => name}
                  selected={shown.name}
                  onSelect={({ name }) => goTo("packages", name)}
                  columns={[
                    {
                      title: "Package",
                      kind: "wide",
                      cell: ({ name }) => <a href={linkTo("packages", name)}>{name}</a>,
                    },
                    {
                      title: "Version",
                      kind: "number",
                      cell: ({ version, folder }) =>
                        folder ? <span className="faint">folder</span> : version,
                    },
                    { title: "State", cell: ({ state }) => <Badge tone={TONES[state]}>{state}</Badge> },
                  ]}
                />
              </div>
              <Versions key={shown.name} status={shown} />
            </Split>
          );
        }}
      </Loaded>
    </Page>
  );
}
