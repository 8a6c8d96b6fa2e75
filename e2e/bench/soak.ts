// Ten minutes at full load. Any failed request ends it.
import { tempFolder } from "@millrace/testing";
import { millrace } from "./support/contestants.ts";
import { figure, memoryMegabytes, printTable } from "./support/figures.ts";
import { applyLoad } from "./support/load.ts";
import { orders } from "./support/workloads.ts";

using data = tempFolder();
await using server = await millrace(data.path)();
const rows: string[][] = [];
for (let minute = 1; minute <= 10; minute++) {
  const { perSecond } = await applyLoad(server.url, orders, { seconds: 60 });
  rows.push([`${minute}`, figure(perSecond), figure(memoryMegabytes(server.pids[0] ?? 0))]);
  console.error(`minute ${minute} of 10`);
}
printTable("Ten minutes at full load", ["Minute", "Orders a second", "Memory, MB"], rows);
