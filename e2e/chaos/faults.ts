import { setTimeout as sleep } from "node:timers/promises";
import { ROLES, type Role } from "@millrace/cli/roles";
import { eventually } from "@millrace/testing";
import type { Cluster } from "../support/cluster.ts";
import type { Replica } from "../support/replica.ts";
import type { Random } from "./random.ts";

/** Shorter than the defaults, so that a pause need not be long to outlast them. */
export const LEASE_SECONDS = 2;
const PAUSE_MS = LEASE_SECONDS * 2000;
/** With so many running, some are sure to be running still when a signal lands. */
const BUSY_JOBS = 3;

export type Fault = `${"kill" | "pause"} ${Role}` | "restart Postgres" | "crash Postgres" | "wipe NATS";

export const EVERY_FAULT: readonly Fault[] = [
  ...ROLES.flatMap((role) => [`kill ${role}`, `pause ${role}`] as const),
  "restart Postgres",
  "crash Postgres",
  "wipe NATS",
];

/** Strikes, and mends the damage. */
export async function inflict(fault: Fault, cluster: Cluster, random: Random): Promise<void> {
  const [verb, target] = fault.split(" ");
  const replicas = cluster.processes.filter(({ role }) => role === target);
  const replica = replicas[Math.floor(random() * replicas.length)];
  await untilBusy(target === "jobs" ? replica : cluster.replica("jobs"));
  if (!replica) {
    if (verb === "crash") await cluster.postgres?.crash();
    return verb === "wipe" ? cluster.nats?.wipe() : cluster.postgres?.restart();
  }
  if (verb === "kill") {
    await replica.kill();
    return replica.restart();
  }
  replica.pause();
  await sleep(PAUSE_MS);
  replica.resume();
}

function untilBusy(jobManager: Replica | undefined): Promise<unknown> {
  return eventually(async () => ((await jobManager?.metric("millrace_jobs_running")) ?? 0) >= BUSY_JOBS);
}
