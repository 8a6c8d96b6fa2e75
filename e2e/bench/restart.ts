// The time from starting a server to its first right answer. Arguments are more folders of packages.
import { tempFolder } from "@millrace/testing";
import { camel, millrace, nodeRed, type Start } from "./support/contestants.ts";
import { figure, median, printTable } from "./support/figures.ts";

const ROUNDS = 5;

using data = tempFolder();
const more = process.argv.slice(2);
const starts = new Map<string, Start>([["Millrace", millrace(data.path)]]);
if (more.length > 0)
  starts.set("Millrace, with more packages", millrace(data.path, { MILLRACE_EGRESS: "none" }, more));
else starts.set("Node-RED", nodeRed()).set("Apache Camel", camel());

const times = new Map(starts.keys().map((name) => [name, [] as number[]]));
// The first round makes the database and fills the caches, and does not count.
for (let round = 0; round <= ROUNDS; round++) {
  for (const [name, start] of starts) {
    await using server = await start();
    if (round > 0) times.get(name)?.push(server.startMs);
  }
}
printTable(
  "Restart to first reply",
  ["Server", "ms"],
  [...times].map(([name, runs]) => [name, figure(median(runs))]),
);
