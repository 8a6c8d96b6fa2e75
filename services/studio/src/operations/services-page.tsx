import type { ServiceCalls } from "@millrace/authoring/api";
import { Activity, SearchX } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { create } from "zustand";
import { useCall } from "../api/use-call.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { matcherOf } from "../namespace/nodes.tsx";
import { goTo, linkTo } from "../shell/route.ts";
import { Button, SearchBox } from "../ui/controls.tsx";
import { formatCount, formatMs } from "../ui/format.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { intervalsOf, quantileMs, type Reading, totalOf } from "./call-figures.ts";
import { Chart } from "./chart.tsx";

const EVERY_MS = 2000;
const SLOTS = 60;

const useReadings = create<{ readings: readonly Reading[] }>(() => ({ readings: [] }));

/** After a gap, the bars would no longer stand for equal times, so the charts begin again. */
function addReading(reading: Reading): void {
  useReadings.setState(({ readings }) => {
    const gap = reading.at - (readings.at(-1)?.at ?? 0);
    return gap < EVERY_MS / 2
      ? {}
      : { readings: [...(gap > 5 * EVERY_MS ? [] : readings.slice(-SLOTS)), reading] };
  });
}

const latency = (ms: number | undefined): string => (ms === undefined ? "–" : formatMs(ms));

export function ServicesPage({ subject }: { subject?: string }): ReactNode {
  const query = useCall("serviceCalls", {}, { everyMs: EVERY_MS });
  const { data, dataUpdatedAt: at } = query;
  const [search, setSearch] = useState("");
  useEffect(() => data && addReading({ at, services: data.services }), [data, at]);
  const tools = (
    <>
      {subject && (
        <>
          <ServiceName name={subject} />
          <Button onClick={() => goTo("services")}>Show all</Button>
        </>
      )}
      <span className="spacer" />
      <SearchBox label="Filter services" value={search} onChange={setSearch} />
    </>
  );
  return (
    <Page title="Services" tools={tools}>
      <Loaded query={query}>
        {({ bounds, services }) =>
          services.length === 0 ? (
            <Empty icon={Activity} title="No service has been called yet">
              Calls, errors and latency appear here as they happen.
            </Empty>
          ) : (
            <>
              <Charts latest={{ at, services }} bounds={bounds} subject={subject} />
              <ServiceTable
                services={services.filter(({ service }) => matcherOf(search)(service))}
                bounds={bounds}
                subject={subject}
              />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

interface Shown {
  readonly bounds: readonly number[];
  readonly subject: string | undefined;
}

function Charts({ latest, bounds, subject }: Shown & { latest: Reading }): ReactNode {
  const intervals = intervalsOf(useReadings().readings, subject);
  const total = totalOf(latest, subject);
  const time = { slots: SLOTS, span: `${(SLOTS * EVERY_MS) / 60_000} min` };
  const rates = (key: "calls" | "errors") =>
    intervals.map((one) => ({ at: one.at, values: [one[key] / one.elapsed] }));
  return (
    <div className="charts">
      <Chart
        {...time}
        title="Calls"
        caption="in all"
        figure={formatCount(total.calls)}
        series={[{ name: "per second", tone: "accent" }]}
        bars={rates("calls")}
        format={formatCount}
      />
      <Chart
        {...time}
        title="Errors"
        caption="in all"
        figure={formatCount(total.errors)}
        series={[{ name: "per second", tone: "bad" }]}
        bars={rates("errors")}
        format={formatCount}
      />
      <Chart
        {...time}
        title="Latency"
        caption="median of all"
        figure={latency(quantileMs(total, bounds, 0.5))}
        series={[
          { name: "p95", tone: "soft" },
          { name: "median", tone: "accent" },
        ]}
        bars={intervals.map((one) => ({
          at: one.at,
          values: [0.95, 0.5].map((share) => quantileMs(one, bounds, share)),
        }))}
        format={formatMs}
      />
    </div>
  );
}

function ServiceTable({
  services,
  bounds,
  subject,
}: Shown & { services: readonly ServiceCalls[] }): ReactNode {
  if (services.length === 0) return <Empty icon={SearchX} title="Nothing matches" />;
  return (
    <div className="scroller">
      <Table
        label="Services"
        items={services.toSorted((a, b) => b.calls - a.calls || a.service.localeCompare(b.service))}
        keyOf={({ service }) => service}
        selected={subject}
        onSelect={({ service }) => goTo("services", service)}
        columns={[
          {
            title: "Service",
            kind: "wide",
            cell: ({ service }) => (
              <a href={linkTo("services", service)}>
                <ServiceName name={service} />
              </a>
            ),
          },
          { title: "Calls", kind: "number", cell: ({ calls }) => formatCount(calls) },
          {
            title: "Errors",
            kind: "number",
            cell: ({ errors }) => <span className={errors > 0 ? "bad" : "faint"}>{formatCount(errors)}</span>,
          },
          {
            title: "Mean",
            kind: "number",
            cell: ({ seconds, calls }) => latency(calls > 0 ? (1000 * seconds) / calls : undefined),
          },
          { title: "Median", kind: "number", cell: (one) => latency(quantileMs(one, bounds, 0.5)) },
          { title: "p95", kind: "number", cell: (one) => latency(quantileMs(one, bounds, 0.95)) },
          { title: "p99", kind: "number", cell: (one) => latency(quantileMs(one, bounds, 0.99)) },
        ]}
      />
    </div>
  );
}
