import type { CheckReport, Counts, Status } from "@millrace/authoring/api";
import { CircleCheck, ClipboardCheck, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { matcherOf } from "../namespace/nodes.tsx";
import { linkTo } from "../shell/route.ts";
import { Badge, SearchBox, Tabs } from "../ui/controls.tsx";
import { counted, formatCount, sentence } from "../ui/format.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";

const TONES = { ready: "good", blocked: "warn", broken: "bad" } as const;
const STATUSES = Object.keys(TONES) as Status[];
const MEANINGS = {
  ready: "Can run here unchanged",
  blocked: "Held up by something that is missing",
  broken: "Cannot be loaded",
};
const VIEWS = { services: "Services", missing: "What is missing", packages: "Packages" };

export function MigrationPage(): ReactNode {
  const [view, setView] = useState<keyof typeof VIEWS>("services");
  const [search, setSearch] = useState("");
  const View = { services: Services, missing: Obstacles, packages: Packages }[view];
  return (
    <Page title="Migration report">
      <Loaded query={useCall("migrationReport", {})}>
        {(report) =>
          report.services.length === 0 ? (
            <Empty icon={ClipboardCheck} title="There are no services to check">
              Serve or deploy a package to see what of it runs here.
            </Empty>
          ) : (
            <>
              <div className="tallies">
                {STATUSES.map((status) => (
                  <p key={status}>
                    <Badge tone={TONES[status]}>{status}</Badge>
                    <strong>{counted(report.summary.services[status], "service")}</strong>
                    <small>{MEANINGS[status]}</small>
                  </p>
                ))}
              </div>
              <div className="bar">
                <Tabs label="Parts of the report" value={view} options={VIEWS} onChange={setView} />
                <span className="spacer" />
                <SearchBox label="Filter the report" value={search} onChange={setSearch} />
              </div>
              <View report={report} matches={matcherOf(search)} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

interface ViewProps {
  readonly report: CheckReport;
  matches(text: string): boolean;
}

function Services({ report, matches }: ViewProps): ReactNode {
  const rankOf = ({ status, problems }: CheckReport["services"][number]): number =>
    2 * STATUSES.indexOf(status) + Math.sign(problems.length);
  const services = report.services
    .filter((one) => matches([one.name, one.package, one.status, ...one.missing].join(" ")))
    .sort((a, b) => rankOf(b) - rankOf(a));
  if (services.length === 0) return <Empty icon={SearchX} title="Nothing matches" />;
  return (
    <div className="scroller">
      <Table
        label="Services"
        items={services}
        keyOf={({ name, location }) => `${location} ${name}`}
        columns={[
          { title: "Status", cell: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge> },
          {
            title: "Service",
            cell: ({ name }) => (
              <a href={linkTo("build", name)}>
                <ServiceName name={name} />
              </a>
            ),
          },
          { title: "Package", cell: (service) => service.package },
          { title: "Type", cell: ({ type }) => type },
          {
            title: "Findings",
            kind: "wide",
            cell: (service) => <Findings lines={findingsOf(service)} />,
          },
        ]}
      />
    </div>
  );
}

/** What it lacks only through other services is not among its own problems. */
function findingsOf({ missing, problems }: CheckReport["services"][number]): string[] {
  const own = problems.map(({ message }) => message);
  const further = missing.filter((name) => !own.some((message) => message.includes(name)));
  return further.length > 0 ? [...own, `Needs ${further.join(", ")}`] : own;
}

function Findings({ lines }: { lines: readonly string[] }): ReactNode {
  return [...new Set(lines)].map((line) => (
    <p key={line} className="finding">
      {sentence(line)}
    </p>
  ));
}

function Obstacles({ report, matches }: ViewProps): ReactNode {
  if (report.missing.length === 0) return <Empty icon={CircleCheck} title="Nothing is missing" />;
  return (
    <div className="scroller">
      <Table
        label="What is missing"
        items={report.missing.filter(({ name }) => matches(name))}
        keyOf={({ name }) => name}
        columns={[
          { title: "Missing", kind: "wide", cell: ({ name }) => <ServiceName name={name} /> },
          {
            title: "Flows that lack only this",
            kind: "number",
            cell: ({ unblocks }) => formatCount(unblocks),
          },
          { title: "Flows that reach it", kind: "number", cell: ({ blocks }) => formatCount(blocks) },
        ]}
      />
    </div>
  );
}

function Shares({ counts }: { counts: Counts }): ReactNode {
  return (
    <span className="shares">
      {STATUSES.map((status) => (
        <i key={status} className={TONES[status]} style={{ flexGrow: counts[status] }} />
      ))}
    </span>
  );
}

function Packages({ report, matches }: ViewProps): ReactNode {
  type Checked = CheckReport["packages"][number];
  return (
    <div className="scroller">
      <Table<Checked>
        label="Packages"
        items={report.packages.filter(({ name }) => matches(name))}
        keyOf={({ name, location }) => `${location} ${name}`}
        columns={[
          { title: "Package", cell: ({ name }) => name },
          { title: "Services", cell: ({ services }) => <Shares counts={services} /> },
          ...STATUSES.map((status) => ({
            title: status,
            kind: "number" as const,
            cell: ({ services }: Checked) => formatCount(services[status]),
          })),
          {
            title: "Findings",
            kind: "wide",
            cell: ({ problems }) => <Findings lines={problems.map(({ message }) => message)} />,
          },
        ]}
      />
    </div>
  );
}
