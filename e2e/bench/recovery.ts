// How long after its runner dies a job is running again, with default settings.
import { eventually } from "@millrace/testing";
import { openArena, query } from "../chaos/chaos.ts";
import { deliveryOn } from "../support/delivery.ts";
import { figure, printTable } from "./support/figures.ts";

await using arena = await openArena({
  MILLRACE_JOB_LEASE_SECONDS: undefined,
  MILLRACE_CLUSTER_SILENCE_SECONDS: undefined,
});
const { cluster, ledgerUrl } = arena;
const { submit, post } = deliveryOn(cluster);

function untilRun(job: string, count: number): Promise<unknown> {
  const runs = () => query<{ job: string }>(ledgerUrl, "select job from runs");
  return eventually(async () => (await runs()).filter((run) => run.job === job).length >= count, {
    timeoutMs: 60_000,
  });
}

const rows: string[][] = [];
for (const role of ["jobs", "engine"] as const) {
  for (const fault of ["kill", "pause"] as const) {
    const job = `${fault} ${role}`;
    const [runner, spare] = [cluster.replica(role, 0), cluster.replica(role, 1)];
    // With the spare away, it is certain which replica has the job.
    await spare.stop();
    const tid = await submit("chaos:work", { job, linger: "600" });
    await untilRun(job, 1);
    await spare.restart();
    await cluster.linked();

    const struck = performance.now();
    await runner[fault]();
    await untilRun(job, 2);
    rows.push([job, figure((performance.now() - struck) / 1000, 1)]);

    await runner.kill();
    await post(`/admin/jobs/${tid}/cancel`);
    await runner.restart();
    await cluster.linked();
  }
}
printTable("From a fault until the job's flow has written its next row", ["Fault", "Seconds"], rows);
