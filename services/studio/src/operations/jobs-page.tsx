import type { JobPage } from "@millrace/authoring/api";
import { ChevronLeft, ChevronRight, Inbox } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAdmin } from "../api/use-call.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { goTo, linkTo } from "../shell/route.ts";
import { IconButton, SearchBox, Tabs } from "../ui/controls.tsx";
import { formatTime } from "../ui/format.ts";
import { Page } from "../ui/page.tsx";
import { Split } from "../ui/split.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { JobDetail } from "./job-detail.tsx";
import { JobStatus } from "./job-status.tsx";

const FILTERS = {
  all: "All",
  errors: "With errors",
  NEW: "Waiting",
  PENDING: "Running",
  DONE: "Done",
  FAILED: "Failed",
};

interface Listing {
  readonly filter: keyof typeof FILTERS;
  readonly search: string;
  /** Where each page after the first begins, up to the one that is shown. */
  readonly cursors: readonly string[];
}

export function JobsPage({ subject }: { subject?: string }): ReactNode {
  const [listing, setListing] = useState<Listing>({ filter: "all", search: "", cursors: [] });
  const { filter, search, cursors } = listing;
  const request = {
    status: filter !== "all" && filter !== "errors" && filter,
    errors: filter === "errors",
    service: search.trim() && `*${search.trim()}*`,
    after: cursors.at(-1),
  };
  const query = useAdmin<JobPage>(["jobs"], request, { everyMs: 2000, isSmooth: true });
  const next = query.data?.next;
  const tools = (
    <>
      <Tabs
        isSegmented
        label="Status"
        value={filter}
        options={FILTERS}
        onChange={(chosen) => setListing({ search, filter: chosen, cursors: [] })}
      />
      <span className="spacer" />
      <SearchBox
        label="Filter by service"
        value={search}
        onChange={(text) => setListing({ filter, search: text, cursors: [] })}
      />
      <IconButton
        icon={ChevronLeft}
        label="Newer jobs"
        disabled={cursors.length === 0}
        onClick={() => setListing({ ...listing, cursors: cursors.slice(0, -1) })}
      />
      <IconButton
        icon={ChevronRight}
        label="Older jobs"
        disabled={!next || query.isPlaceholderData}
        onClick={() => next && setListing({ ...listing, cursors: [...cursors, next] })}
      />
    </>
  );
  return (
    <Page title="Jobs" tools={tools}>
      <Split name="job" share={56}>
        <Loaded query={query}>
          {({ jobs }) =>
            jobs.length === 0 ? (
              <Empty icon={Inbox} title={filter === "all" && !search ? "No jobs yet" : "No job matches"}>
                A call with <code>Prefer: respond-async</code> or an <code>Idempotency-Key</code> becomes a
                job. So does a published document.
              </Empty>
            ) : (
              <div className="scroller">
                <Table
                  label="Jobs"
                  items={jobs}
                  keyOf={({ tid }) => tid}
                  selected={subject}
                  onSelect={({ tid }) => goTo("jobs", tid)}
                  columns={[
                    { title: "Status", cell: (job) => <JobStatus job={job} /> },
                    {
                      title: "Service",
                      kind: "wide",
                      cell: ({ tid, service, lastError }) => (
                        <>
                          <a href={linkTo("jobs", tid)}>
                            {service ? <ServiceName name={service} /> : "Nothing submitted yet"}
                          </a>{" "}
                          <span className="faint">{lastError}</span>
                        </>
                      ),
                    },
                    { title: "Owner", cell: ({ owner }) => owner },
                    { title: "Attempts", kind: "number", cell: ({ attempts }) => attempts },
                    {
                      title: "Time",
                      kind: "number",
                      cell: ({ finishedAt, createdAt }) => formatTime(finishedAt ?? createdAt),
                    },
                  ]}
                />
              </div>
            )
          }
        </Loaded>
        {subject && <JobDetail key={subject} tid={subject} />}
      </Split>
    </Page>
  );
}
