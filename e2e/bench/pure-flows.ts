/*
 * Runs every flow that needs only pure built-ins, on inputs made from its signature: node e2e/bench/pure-flows.ts FOLDER [RUNS.jsonl]
 * A flow may well refuse such inputs. The exit code is 1 if one meets an internal error.
 */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkCatalog } from "@millrace/check";
import { abilities } from "@millrace/cli/check";
import { flowServiceSettings, startWithoutServer } from "@millrace/cli/without-server";
import { serverItself } from "@millrace/contracts";
import { problemOf, silentLog } from "@millrace/core";
import { type FlowNode, loadCatalog } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { formatJson } from "@millrace/values";
import { corpusFolder } from "./corpus/folder.ts";
import { FILLINGS, sampleInput } from "./corpus/sample-input.ts";

const PATIENCE_MS = 2000;
const corpus = corpusFolder();
const runsFile = process.argv[3];
const settings = readSettings(flowServiceSettings, { MILLRACE_EGRESS: "none" });
const pure = { builtins: abilities().builtins.filter(({ outside }) => !outside), inspectors: {} };

interface Run {
  readonly repository: string;
  readonly service: string;
  readonly filling: string;
  readonly input: string;
  /** `succeeded`, or the code of the problem. */
  readonly outcome: string;
  readonly result: string;
}

async function* runsOf(repository: string): AsyncGenerator<Run> {
  const catalog = loadCatalog([join(corpus, repository)]);
  const { services } = await checkCatalog(catalog, pure);
  await using running = await startWithoutServer(settings, catalog, silentLog);
  for (const { name: service, type, status, location } of services) {
    if (type !== "flow" || status !== "ready" || catalog.packageOf(service)?.files.location !== location)
      continue;
    const signature = catalog.signatureOf(catalog.node(service) as FlowNode);
    for (const filling of Object.keys(FILLINGS) as (keyof typeof FILLINGS)[]) {
      const input = sampleInput(signature.input, (name) => catalog.record(name), filling);
      const run = { repository, service, filling, input: formatJson(input) };
      try {
        const options = { deadline: Date.now() + PATIENCE_MS };
        const { pipeline = input } = await running.engine.invoke(
          { service, input, caller: serverItself },
          options,
        );
        yield { ...run, outcome: "succeeded", result: formatJson(pipeline) };
      } catch (error) {
        const { code, message } = problemOf(error);
        yield { ...run, outcome: code, result: message };
      }
    }
  }
}

const runs: Run[] = [];
for (const entry of readdirSync(corpus, { withFileTypes: true })) {
  if (entry.isDirectory()) runs.push(...(await Array.fromAsync(runsOf(entry.name))));
}
if (runsFile) writeFileSync(runsFile, runs.map((run) => `${JSON.stringify(run)}\n`).join(""));

const flowsAmong = (some: readonly Run[]): number =>
  new Set(some.map(({ repository, service }) => `${repository} ${service}`)).size;
console.log("| Outcome | Runs | Flows |\n|---|---:|---:|");
for (const [outcome, some] of [...Map.groupBy(runs, (run) => run.outcome), ["all", runs] as const]) {
  console.log(`| ${outcome} | ${some.length} | ${flowsAmong(some)} |`);
}
// A flow that catches an error may hand its text on as an output.
const internal = runs.filter(
  ({ outcome, result }) => outcome === "INTERNAL" || result.includes("internal error:"),
);
console.log(`\nInternal errors, thrown or caught: ${internal.length}`);
for (const { service, filling, result } of internal)
  console.log(`- ${service}, ${filling}: ${result.slice(0, 300)}`);
process.exitCode = internal.length > 0 ? 1 : 0;
