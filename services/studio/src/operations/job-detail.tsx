import type { AuditEntry, JobSummary } from "@millrace/authoring/api";
import { Ban, RotateCw, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { admin } from "../api/client.ts";
import { refreshAll, useAdmin } from "../api/use-call.ts";
import { ServiceName } from "../flow/step-looks.tsx";
import { goTo, linkTo } from "../shell/route.ts";
import { Button, IconButton, Tabs } from "../ui/controls.tsx";
import { confirmed } from "../ui/dialogs.tsx";
import { formatTime } from "../ui/format.ts";
import { Facts } from "../ui/page.tsx";
import { ErrorNote, Loaded, useAction } from "../ui/states.tsx";
import { reportFailure, toast } from "../ui/toasts.tsx";
import { valueOfJson } from "../values/json-values.ts";
import { ValueTree } from "../values/value-tree.tsx";
import { JobStatus } from "./job-status.tsx";

/** As `GET /admin/jobs/TID` gives it. */
interface Job extends JobSummary {
  readonly audit: readonly AuditEntry[];
  readonly request?: object;
  readonly result?: object;
}

async function retry(tid: string): Promise<void> {
  const job = await admin<Job>("POST", ["jobs", tid, "retry"]);
  toast("good", job.tid === tid ? "The job will run again" : "The job was copied, and the copy will run");
  goTo("jobs", job.tid);
  await refreshAll();
}

function askToCancel(tid: string): void {
  void confirmed(
    "Cancel this job?",
    "Cancel the job",
    "It is not run again, and the jobs that follow it go ahead.",
    async () => {
      await admin("POST", ["jobs", tid, "cancel"]);
      await refreshAll();
    },
  );
}

export function JobDetail({ tid }: { tid: string }): ReactNode {
  const query = useAdmin<Job>(["jobs", tid], undefined, { everyMs: 1000 });
  const retrying = useAction(() => retry(tid).catch(reportFailure));
  const job = query.data;
  const canRetry = job?.status === "FAILED" || (job?.status === "DONE" && job.lastError !== undefined);
  return (
    <section className="pane" aria-label="Job">
      <div className="bar">
        {job && <JobStatus job={job} />}
        {job?.service && (
          <a className="clipped" href={linkTo("build", job.service)}>
            <ServiceName name={job.service} />
          </a>
        )}
        <span className="spacer" />
        {canRetry && (
          <Button icon={RotateCw} tone="primary" isBusy={retrying.isBusy} onClick={() => retrying.run()}>
            Retry
          </Button>
        )}
        {(job?.status === "NEW" || job?.status === "PENDING") && (
          <Button icon={Ban} onClick={() => askToCancel(tid)}>
            Cancel
          </Button>
        )}
        <IconButton icon={X} label="Close the job" onClick={() => goTo("jobs")} />
      </div>
      <Loaded query={query}>{(loaded) => <JobParts job={loaded} />}</Loaded>
    </section>
  );
}

function JobParts({ job }: { job: Job }): ReactNode {
  const [part, setPart] = useState<"audit" | "request" | "result">("audit");
  const { tid, owner, origin, reason, follows, expiresAt, finishedAt, lastError } = job;
  return (
    <>
      <ErrorNote error={lastError === undefined ? undefined : { message: lastError }} />
      <Facts
        facts={{
          Transaction: <span className="mono">{tid}</span>,
          Owner: owner,
          "Came by": origin,
          Follows: follows && (
            <a className="mono" href={linkTo("jobs", follows)}>
              {follows}
            </a>
          ),
          Reason: reason,
          Expires: !finishedAt && expiresAt && formatTime(expiresAt),
        }}
      />
      <div className="bar">
        <Tabs
          label="Parts of the job"
          value={part}
          options={{
            audit: "Audit trail",
            request: job.request && "Request",
            result: job.result && "Result",
          }}
          onChange={setPart}
        />
      </div>
      {part === "audit" ? (
        <AuditTrail entries={job.audit} />
      ) : (
        <ValueTree key={part} label={`The job's ${part}`} value={valueOfJson(job[part] ?? {})} />
      )}
    </>
  );
}

function AuditTrail({ entries }: { entries: readonly AuditEntry[] }): ReactNode {
  return (
    <ol className="scroller audit" aria-label="Audit trail">
      {entries.map(({ at, event, attempt, actor, detail }) => (
        <li key={`${at} ${event} ${attempt}`} className={event === "done" && detail ? "failed" : event}>
          <strong>{event}</strong>
          <small>
            {Number(attempt) > 0 && `attempt ${attempt} · `}
            {actor}
          </small>
          <time dateTime={at}>{formatTime(at)}</time>
          {detail && <p>{detail}</p>}
        </li>
      ))}
    </ol>
  );
}
