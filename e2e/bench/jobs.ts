// Completed jobs a second on one Postgres, beside DBOS and graphile-worker.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { testPostgres } from "@millrace/testing";
import pg from "pg";
import { basicLogin, startOneProcess } from "../support/server.ts";
import { install } from "./support/contestants.ts";
import { figure, median, printTable } from "./support/figures.ts";
import { applyLoad } from "./support/load.ts";

const ROUNDS = 11;
const ROUND_SECONDS = 3;
const WARM_UP_SECONDS = 5;
const HISTORY = 1_000_000;

const submission = {
  path: "/invoke/bench.queue/step",
  headers: { "Content-Type": "application/json", Prefer: "respond-async", Authorization: basicLogin() },
  body: JSON.stringify({ order: "PO-4711" }),
  reply: "",
};

/** Submits for so long, waits until every job has ended, and answers with jobs a second over both. */
type Round = (seconds: number) => Promise<number>;

await using running = new AsyncDisposableStack();
const postgres = running.use(await testPostgres());
const peers = install("queues", "npm", ["install", "--no-audit", "--no-fund", "--silent"]);

async function millrace(history = 0): Promise<Round> {
  const url = await postgres.freshDatabase();
  const server = running.use(
    await startOneProcess({
      packages: [join(import.meta.dirname, "jobs")],
      env: { MILLRACE_DATABASE_URL: url },
    }),
  );
  const database = running.adopt(new pg.Client(url), (client) => client.end());
  await database.connect();

  async function round(seconds: number): Promise<number> {
    const began = new Date();
    await applyLoad(server.url, submission, { seconds });
    const unfinished = `(select from jobs where status = 'NEW' order by expires_at limit 1)
      union all (select from jobs where status = 'PENDING' order by lease_until limit 1)`;
    while ((await database.query(unfinished)).rowCount) await sleep(20);
    const elapsedMs = Date.now() - began.getTime();
    const succeeded =
      "select count(*) from jobs where status = 'DONE' and last_error is null and finished_at >= $1";
    return ((await database.query(succeeded, [began])).rows[0].count * 1000) / elapsedMs;
  }

  if (history > 0) {
    await round(1);
    await addHistory(database, history);
  }
  return round;
}

/** Copies a real finished job, as if one had come every tenth of a second. */
async function addHistory(database: pg.Client, count: number): Promise<void> {
  const copied =
    "owner, origin, service, request, status, outcome, audit, attempts, heuristic, lease, ttl, holds";
  await database.query(
    `insert into jobs (tid, key, created_at, finished_at, ${copied})
     select uuidv7(-age), gen_random_uuid(), now() - age, now() - age, ${copied}
     from (select * from jobs where status = 'DONE' limit 1) as model,
       (select interval '100 ms' * generate_series($1::integer, 1, -1) as age) as ages`,
    [count],
  );
  await database.query("vacuum analyze jobs");
  await database.query("checkpoint");
}

async function peer(script: string): Promise<Round> {
  const env = { ...process.env, DATABASE_URL: await postgres.freshDatabase() };
  const child = fork(join(peers, script), { env, stdio: ["ignore", 2, 2, "ipc"] });
  const ended = new AbortController();
  child.once("exit", () => ended.abort(new Error(`${script} has ended`)));
  running.defer(() => void child.kill("SIGKILL"));
  const answer = async (): Promise<number> => (await once(child, "message", ended))[0];
  await answer();
  return (seconds) => {
    child.send({ seconds });
    return answer();
  };
}

const field = Object.entries({
  Millrace: await millrace(),
  [`Millrace, with ${figure(HISTORY)} finished jobs`]: await millrace(HISTORY),
  "graphile-worker, batching on": await peer("graphile.js"),
  "DBOS, a one-step workflow": await peer("dbos.js"),
}).map(([name, round]) => ({ name, round, rates: [] as number[] }));

for (const { round } of field) await round(WARM_UP_SECONDS);
// In turns, so that a slow spell of the machine falls on all alike.
for (let turn = 1; turn <= ROUNDS; turn++) {
  console.error(`round ${turn} of ${ROUNDS}`);
  for (const { round, rates } of field) rates.push(await round(ROUND_SECONDS));
}

const ourRate = median(field[0]?.rates ?? []);
printTable(
  "Jobs, from 32 clients that each submit one at a time",
  ["System", "Completed a second", "Slowest and fastest round", "Millrace against it"],
  field.map(({ name, rates }) => [
    name,
    figure(median(rates)),
    `${figure(Math.min(...rates))} to ${figure(Math.max(...rates))}`,
    figure(ourRate / median(rates), 2),
  ]),
);
