/* How long check and the start of serve take on many real packages: node e2e/bench/check.ts FOLDER */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { freePort, tempFolder } from "@millrace/testing";
import { millrace, spawnMillrace } from "../support/command.ts";
import { ADMIN_PASSWORD, clientOf, untilReady } from "../support/server.ts";
import { corpusFolder } from "./corpus/folder.ts";

const ROUNDS = 3;
const corpus = corpusFolder();
using scratch = tempFolder({ "empty/.keep": "" });

async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

function parseOnly(): void {
  const parsed = execFileSync(process.execPath, [join(import.meta.dirname, "corpus/parse-only.ts"), corpus]);
  assert(Number(parsed) > 0, `there is no flow.xml or node.ndf in ${corpus}`);
}

async function check(): Promise<void> {
  const { code, stdout, stderr } = await millrace(["check", corpus, "--json"], {
    env: { MILLRACE_CACHE_FOLDER: join(scratch.path, "cache") },
  });
  assert.equal(code, 0, stderr);
  assert(JSON.parse(stdout).summary.flows.ready > 0);
}

/** From the start of the process to the first right answer of a service. Startup services run, and reach no host. */
async function start(packages: string): Promise<number> {
  const port = await freePort(2);
  const url = `http://127.0.0.1:${port}`;
  const running = spawnMillrace(["serve", "--port", `${port}`, "--data", "data", "--packages", packages], {
    cwd: scratch.path,
    env: { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD, MILLRACE_EGRESS: "none" },
  });
  try {
    return await timed(async () => {
      await untilReady(url, running);
      const answer = await clientOf(url)("/invoke/pub.math/addInts?num1=2&num2=3");
      assert.match(await answer.text(), /"value":\s*"5"/);
    });
  } finally {
    running.process.kill();
    await running.finished;
  }
}

/** The two take turns, so that a busy moment falls on both. */
async function row(title: string, yardstick: string, ...pair: (() => Promise<number>)[]): Promise<string> {
  const samples = pair.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, measure] of pair.entries()) samples[side]?.push(await measure());
  }
  const [ours = 0, base = 0] = samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]);
  return `| ${title} | ${ours.toFixed(2)} | ${yardstick} | ${base.toFixed(2)} | ${(ours / base).toFixed(2)} | 3 |`;
}

// The very first start also makes the database.
await start("empty");
const firstCheck = await timed(check);
console.log(`| Measure | Seconds, median of ${ROUNDS} | Against | Seconds | Ratio | At most |`);
console.log("|---|---:|---|---:|---:|---:|");
console.log(
  await row(
    "`check --json`",
    "parsing each flow.xml and node.ndf",
    () => timed(check),
    () => timed(parseOnly),
  ),
);
console.log(
  await row(
    "`serve`, to its first reply",
    "the same with no packages",
    () => start(corpus),
    () => start("empty"),
  ),
);
console.log(
  `\nThe very first \`check\`, which compiles the Java that has no class files, took ${firstCheck.toFixed(2)} seconds.`,
);
