import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { natsOptions } from "@millrace/platform/nats";
import { eventually, type TestPostgres, testPostgres } from "@millrace/testing";
import { connect } from "@nats-io/transport-node";
import pg from "pg";
import { type Cluster, startSixProcesses } from "../support/cluster.ts";
import type { Accepted, Evidence, FinalState, Row } from "./checker.ts";
import { Clients, type Reply, sightingOf } from "./clients.ts";
import { type Fault, inflict, LEASE_SECONDS } from "./faults.ts";
import { seeded, shuffled } from "./random.ts";

const MAX_IN_FLIGHT = 300;
const JOBS_BETWEEN_FAULTS = 20;
/** How long the last jobs get once the faults are over. Whatever is unfinished then counts as lost. */
const SETTLING_MS = 90_000;

export interface Arena extends AsyncDisposable {
  readonly cluster: Cluster;
  /** The database that the flow writes to. It is on the same Postgres as the jobs. */
  readonly ledgerUrl: string;
  readonly postgres: TestPostgres;
}

export interface Plan {
  readonly seed: string;
  /** At least so many. Jobs keep coming for as long as the faults do. */
  readonly jobs: number;
  readonly jobsPerSecond: number;
  readonly faults: readonly Fault[];
  readonly report?: (line: string) => void;
}

export interface Outcome extends Evidence {
  /** Answers that a client could not accept, and waits that never ended. */
  readonly complaints: readonly string[];
}

/** Six services, with two job managers and two engines. */
export async function openArena(env: Cluster["env"] = {}): Promise<Arena> {
  await using opened = new AsyncDisposableStack();
  const postgres = opened.use(await testPostgres());
  const ledgerUrl = await postgres.freshDatabase();
  await query(
    ledgerUrl,
    "create table runs (id serial primary key, job text not null, attempt integer not null)",
  );
  const cluster = opened.use(
    await startSixProcesses({
      packages: [join(import.meta.dirname, "Chaos")],
      replicas: { jobs: 2, engine: 2 },
      env: {
        MILLRACE_DATABASE_URL: postgres.url,
        MILLRACE_DB_LEDGER: ledgerUrl,
        MILLRACE_JOB_LEASE_SECONDS: `${LEASE_SECONDS}`,
        MILLRACE_CLUSTER_SILENCE_SECONDS: `${LEASE_SECONDS}`,
        ...env,
      },
    }),
  );
  const kept = opened.move();
  return {
    cluster: { ...cluster, postgres },
    ledgerUrl,
    postgres,
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

/** The product has no such switch: this replaces the SQL function that is its fence. */
export async function switchOffFencing({ postgres }: Arena): Promise<void> {
  await query(
    postgres.url,
    `create or replace function job_lease_holds(status text, lease integer, offered integer)
     returns boolean language sql immutable return true`,
  );
}

export async function runChaos({ cluster, ledgerUrl }: Arena, plan: Plan): Promise<Outcome> {
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  await using nats = await connect(natsOptions(cluster.nats?.url ?? ""));
  const clients = new Clients(cluster, nats, ending.signal);
  const complaints: string[] = [];
  let isStriking = true;

  async function sendJobs(): Promise<void> {
    const random = seeded(`${plan.seed} jobs`);
    const inFlight = new Set<Promise<unknown>>();
    const began = performance.now();
    while ((isStriking || clients.count < plan.jobs) && !ending.signal.aborted) {
      const due = ((performance.now() - began) / 1000) * plan.jobsPerSecond;
      while (clients.count < due && inFlight.size < MAX_IN_FLIGHT) {
        const sending = clients.sendOne(random).catch((error: Error) => complaints.push(error.message));
        inFlight.add(sending);
        void sending.then(() => inFlight.delete(sending));
      }
      await sleep(10);
    }
    await Promise.all(inFlight);
  }

  const sending = sendJobs();
  try {
    const random = seeded(`${plan.seed} faults`);
    for (const fault of shuffled(plan.faults, random)) {
      // A fault that strikes a stalled system shows little, and a system that stays stalled must be noticed.
      const recovered = clients.accepted.length + JOBS_BETWEEN_FAULTS;
      const patience = { timeoutMs: SETTLING_MS };
      if (!(await eventually(() => clients.accepted.length >= recovered, patience).catch(() => false))) {
        complaints.push("the system has stalled");
        break;
      }
      plan.report?.(`${`${clients.accepted.length}`.padStart(6)} accepted; ${fault}`);
      await inflict(fault, cluster, random);
      await sleep(random() * 500);
    }
    isStriking = false;
    const unsentMs = (Math.max(plan.jobs - clients.count, 0) / plan.jobsPerSecond) * 1000;
    await Promise.race([sending, sleep(3 * unsentMs + SETTLING_MS, undefined, { ref: false })]);
  } finally {
    ending.abort();
    await sending;
  }
  await cluster.linked();
  const { accepted, sightings } = clients;
  const finals = await finalStates(cluster, accepted);
  return { accepted, sightings, finals, rows: await query<Row>(ledgerUrl, "select * from runs"), complaints };
}

async function finalStates(cluster: Cluster, accepted: readonly Accepted[]): Promise<FinalState[]> {
  const finals: FinalState[] = [];
  const remaining = accepted.values();
  async function read(): Promise<void> {
    for (const { job, tid } of remaining) {
      const response = await cluster.fetch(`/admin/jobs/${tid}`);
      const state = (await response.json()) as Reply & FinalState;
      const { reason, lastError, audit } = state;
      if (response.ok) finals.push({ ...sightingOf(job, state), reason, lastError, audit });
      else if (response.status !== 404) throw new Error(`could not read ${tid}: ${JSON.stringify(state)}`);
    }
  }
  await Promise.all(Array.from({ length: 8 }, read));
  return finals;
}

export async function query<T>(url: string, statement: string): Promise<T[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}
