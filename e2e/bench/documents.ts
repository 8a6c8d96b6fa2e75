import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { projectRoot } from "../support/command.ts";

const MB = 1e6;
const KILOS = 25;
const STREAMED_MB = Number(process.argv[2] ?? 1000);
const CONVERTED_MB = 150;
const TURNS = 3;

using folder = tempFolder({
  "peak.cjs": "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));",
});

interface Order {
  readonly file: string;
  readonly megabytes: number;
  readonly items: number;
}

function item(number: number): string {
  return `  <item line="${number}">
    <sku>FL-${number}</sku><name>Stone-ground rye &amp; spelt, grade ${number % 7}</name>
    <kilos>${KILOS}</kilos><price currency="EUR">12.50</price><due>2030-01-02</due>
    <shipTo><name>Bäckerei Müller</name><street>Mühlenweg ${number % 99}</street><town>Köln</town></shipTo>
    <note>Leave the sacks under the roof at the back door, and ring twice.</note>
  </item>\n`;
}

function writeOrder(megabytes: number): Order {
  const file = join(folder.path, `${megabytes}.xml`);
  let items = 0;
  appendFileSync(file, '<?xml version="1.0"?>\n<order>\n');
  for (let written = 0; written < megabytes * MB; ) {
    const piece = Buffer.from(Array.from({ length: 100 }, () => item(items++)).join(""));
    appendFileSync(file, piece);
    written += piece.length;
  }
  appendFileSync(file, "</order>\n");
  return { file, megabytes, items };
}

/** Runs a flow in a process of the real command, which reports its own peak of resident memory. */
function invoke(service: string, ...inputs: string[]): { output: Record<string, string>; peakMb: number } {
  const packages = join(import.meta.dirname, "documents");
  const { status, stdout, stderr } = spawnSync(
    join(projectRoot, "scripts/millrace"),
    ["invoke", service, ...inputs, "--packages", packages, "--read-only-folders", folder.path],
    {
      encoding: "utf8",
      env: { ...process.env, NODE_OPTIONS: `--require "${join(folder.path, "peak.cjs")}"` },
    },
  );
  assert.equal(status, 0, stderr);
  return { output: JSON.parse(stdout), peakMb: (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / MB };
}

function stream({ file, items }: Order): string {
  const started = performance.now();
  const { output, peakMb } = invoke("stream:weigh", `filename=${file}`);
  assert.equal(output.total, String(items * KILOS));
  return `${peakMb.toFixed(0)} MB, in ${((performance.now() - started) / 1000).toFixed(0)} s`;
}

/** Milliseconds for one conversion. Each size converts as many bytes in all, so each pays for its own garbage. */
function convert({ file, megabytes, items }: Order): number {
  const rounds = CONVERTED_MB / megabytes;
  const { output } = invoke("stream:convert", `filename=${file}`, `rounds=${rounds}`);
  assert.equal(output.size, String(items));
  return (Number(output.nanoTime) - Number(output.started)) / 1e6 / rounds;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] as number;

const streamed = stream(writeOrder(STREAMED_MB));
const [smallOrder, largeOrder] = [writeOrder(5), writeOrder(50)];
const turns = Array.from({ length: TURNS }, () => ({
  small: convert(smallOrder),
  large: convert(largeOrder),
}));
const small = median(turns.map((turn) => turn.small));
const large = median(turns.map((turn) => turn.large));

console.log(`| Documents | Result | Target |
|---|---|---|
| Peak memory of a flow that streams ${STREAMED_MB} MB through the node iterator | ${streamed} | under 200 MB |
| A 5 MB order to a record, median of ${TURNS} processes | ${small.toFixed(0)} ms | |
| A 50 MB order | ${large.toFixed(0)} ms, ${(large / small).toFixed(1)} times as long | at most 12 times |`);
