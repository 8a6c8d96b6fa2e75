// Orders a second over HTTP, beside Node-RED and Apache Camel.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import {
  type Contestant,
  camel,
  millrace,
  nodeRed,
  type Start,
  sixProcesses,
} from "./support/contestants.ts";
import { figure, median, memoryMegabytes, printTable } from "./support/figures.ts";
import { applyLoad, type Measured } from "./support/load.ts";
import { orders, requireReply, send, shipping, type Workload } from "./support/workloads.ts";

const ROUNDS = 15;
const ROUND_SECONDS = 2;

interface Entry {
  readonly name: string;
  readonly start: Start;
  readonly warmUpSeconds: number;
  readonly workload?: Workload;
}

using data = tempFolder();
await using collector = createServer((request, response) => request.resume().on("end", () => response.end()));
await once(collector.listen(0, "127.0.0.1"), "listening");
const tracing = {
  OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${(collector.address() as AddressInfo).port}`,
  MILLRACE_TRACE_SAMPLE: "0.01",
};
const ours = (name: string, env?: Record<string, string>): Start => millrace(join(data.path, name), env);

const entries: Entry[] = [
  { name: "Millrace", start: ours("plain"), warmUpSeconds: 5 },
  { name: "Millrace, tracing 1%", start: ours("traced", tracing), warmUpSeconds: 5 },
  { name: "Millrace, --processes 2", start: ours("two", { MILLRACE_PROCESSES: "2" }), warmUpSeconds: 8 },
  { name: "Millrace, six processes", start: sixProcesses, warmUpSeconds: 5 },
  { name: "Node-RED", start: nodeRed(), warmUpSeconds: 15 },
  { name: "Apache Camel", start: camel(), warmUpSeconds: 45 },
  { name: "Millrace, the shipping workload", start: ours("shipping"), warmUpSeconds: 5, workload: shipping },
];

await using running = new AsyncDisposableStack();
const field: (Required<Entry> & {
  server: Contestant;
  full: Measured[];
  half: Measured[];
  memory: number[];
})[] = [];
for (const { workload = orders, ...entry } of entries) {
  console.error(`warming up ${entry.name}`);
  const server = running.use(await entry.start());
  requireReply(workload, await send(workload, server.url), entry.name);
  await applyLoad(server.url, workload, { seconds: entry.warmUpSeconds });
  field.push({ ...entry, workload, server, full: [], half: [], memory: [] });
}

// In turns, so that a slow spell of the machine falls on all alike.
for (let round = 1; round <= ROUNDS; round++) {
  console.error(`round ${round} of ${ROUNDS}`);
  for (const { server, workload, full, half, memory } of field) {
    const measured = await applyLoad(server.url, workload, { seconds: ROUND_SECONDS });
    full.push(measured);
    memory.push(server.pids.reduce((sum, pid) => sum + memoryMegabytes(pid), 0));
    half.push(
      await applyLoad(server.url, workload, { seconds: ROUND_SECONDS, perSecond: measured.perSecond / 2 }),
    );
  }
}

const rateOf = (runs: readonly Measured[]): number => median(runs.map(({ perSecond }) => perSecond));
const ourRuns = field[0]?.full ?? [];
/** Round by round, since the machine's own speed changes between them. */
const againstOurs = (runs: readonly Measured[]): number =>
  median(runs.map(({ perSecond }, round) => perSecond / (ourRuns[round]?.perSecond ?? Number.NaN)));
printTable(
  "Over HTTP",
  [
    "Server",
    "Requests a second",
    "Against Millrace",
    "Half load: requests a second",
    "p99, ms",
    "Memory, MB",
  ],
  field.map(({ name, workload, full, half, memory }) => [
    name,
    figure(rateOf(full)),
    workload === orders ? figure(againstOurs(full), 2) : "",
    figure(rateOf(half)),
    figure(median(half.map(({ p99Ms }) => p99Ms)), 1),
    figure(median(memory)),
  ]),
);
