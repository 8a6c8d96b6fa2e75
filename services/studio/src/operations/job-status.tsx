import type { JobSummary } from "@millrace/authoring/api";
import type { ReactNode } from "react";
import { Badge, type Tone } from "../ui/controls.tsx";

function lookOf({ status, reason, lastError, blocked }: JobSummary): [Tone, string] {
  if (status === "FAILED") return reason === "cancelled" ? ["plain", "Cancelled"] : ["bad", "Failed"];
  if (status === "DONE") return lastError === undefined ? ["good", "Done"] : ["bad", "Service failed"];
  if (status === "PENDING") return ["info", "Running"];
  return lastError === undefined ? ["plain", blocked ? "Blocked" : "Waiting"] : ["warn", "Retrying"];
}

export function JobStatus({ job }: { job: JobSummary }): ReactNode {
  const [tone, words] = lookOf(job);
  return <Badge tone={tone}>{words}</Badge>;
}
