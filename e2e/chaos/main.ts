// `make chaos`: node e2e/chaos/main.ts [--seed TEXT] [--jobs COUNT] [--no-fencing]
import { parseArgs } from "node:util";
import { openArena, runChaos, switchOffFencing } from "./chaos.ts";
import { check, RULES } from "./checker.ts";
import { EVERY_FAULT } from "./faults.ts";

const { values } = parseArgs({
  allowNegative: true,
  options: {
    seed: { type: "string", default: "1" },
    jobs: { type: "string", default: "10000" },
    fencing: { type: "boolean", default: true },
  },
});
const jobs = Number(values.jobs);
if (!(jobs > 0)) throw new Error("--jobs must be a number above 0");

await using arena = await openArena();
if (!values.fencing) await switchOffFencing(arena);
const faults = [...EVERY_FAULT, ...EVERY_FAULT];
const outcome = await runChaos(arena, {
  seed: values.seed,
  jobs,
  jobsPerSecond: 100,
  faults,
  report: console.log,
});
const violations = check(outcome);

const { accepted, finals, rows, complaints } = outcome;
const interrupted = finals.filter(({ audit }) => audit.some(({ event }) => event === "interrupted"));
console.log(`
Seed ${values.seed}, ${faults.length} faults, fencing ${values.fencing ? "on" : "off"}
  ${accepted.length} jobs accepted: ${accepted.filter(({ heuristic }) => heuristic).length} heuristic, ${accepted.filter(({ follows }) => follows).length} following another
  ${interrupted.length} interrupted, ${rows.length - new Set(rows.map(({ job }) => job)).size} repeated runs, ${finals.filter(({ reason }) => reason === "heuristic").length} heuristic failures
`);
for (const [rule, wording] of Object.entries(RULES)) {
  const broken = violations.filter((violation) => violation.rule === rule);
  console.log(broken.length === 0 ? `holds   ${wording}` : `BROKEN  ${wording}: ${broken.length} jobs`);
  for (const { job, detail } of broken.slice(0, 3)) console.log(`          ${job}: ${detail}`);
}
for (const complaint of complaints.slice(0, 5)) console.log(`A client complained: ${complaint}`);
if (violations.length + complaints.length > 0) process.exitCode = 1;
