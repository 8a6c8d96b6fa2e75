import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { nodeToRecord, parseXml } from "@millrace/documents";
import { tempFolder } from "@millrace/testing";
import type { List } from "@millrace/values";
import { millrace } from "../support/command.ts";

const MB = 1e6;
const ROUNDS = 5;
const KILOS = 25;

function item(number: number): string {
  return `  <item line="${number}">
    <sku>FL-${number}</sku><name>Stone-ground rye &amp; spelt, grade ${number % 7}</name>
    <kilos>${KILOS}</kilos><price currency="EUR">12.50</price><due>2030-01-02</due>
    <shipTo><name>Bäckerei Müller</name><street>Mühlenweg ${number % 99}</street><town>Köln</town></shipTo>
    <note>Leave the sacks under the roof at the back door, and ring twice.</note>
  </item>\n`;
}

/** Hands over an order of at least some size, piece by piece, and returns how many items it has. */
function writeOrder(size: number, write: (piece: Buffer) => void): number {
  let count = 0;
  write(Buffer.from('<?xml version="1.0"?>\n<order>\n'));
  for (let written = 0; written < size; ) {
    const piece = Buffer.from(Array.from({ length: 100 }, () => item(count++)).join(""));
    write(piece);
    written += piece.length;
  }
  write(Buffer.from("</order>\n"));
  return count;
}

/** A whole `millrace invoke` process, which reports its own peak of resident memory. */
async function stream(size: number): Promise<{ megabytes: number; seconds: number }> {
  using folder = tempFolder({
    "peak.cjs": "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));",
  });
  const file = join(folder.path, "order.xml");
  const count = writeOrder(size, (piece) => appendFileSync(file, piece));
  const packages = join(import.meta.dirname, "documents");
  const started = performance.now();
  const { code, stdout, stderr } = await millrace(
    [
      "invoke",
      "stream:weigh",
      "--packages",
      packages,
      "--read-only-folders",
      folder.path,
      `filename=${file}`,
    ],
    { env: { NODE_OPTIONS: `--require "${join(folder.path, "peak.cjs")}"` } },
  );
  const seconds = (performance.now() - started) / 1000;
  assert.equal(code, 0, stderr);
  assert.equal(JSON.parse(stdout).total, String(count * KILOS));
  return { megabytes: (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / MB, seconds };
}

/** Returns a function that times one conversion from bytes to a record, in milliseconds. */
function conversionOf(size: number): () => number {
  const pieces: Buffer[] = [];
  const count = writeOrder(size, (piece) => pieces.push(piece));
  const bytes = Buffer.concat(pieces);
  return () => {
    const started = performance.now();
    const record = nodeToRecord(parseXml(bytes));
    const elapsed = performance.now() - started;
    assert.equal((record.getRecord("order")?.get("item") as List | undefined)?.items.length, count);
    return elapsed;
  };
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] as number;

const streamed = await stream(Number(process.argv[2] ?? 1000) * MB);
const conversions = [conversionOf(5 * MB), conversionOf(50 * MB)];
const rounds = Array.from({ length: ROUNDS + 1 }, () => conversions.map((convert) => convert())).slice(1);
const [small, large] = [0, 1].map((column) => median(rounds.map((round) => round[column] as number))) as [
  number,
  number,
];

console.log(`| Documents | Result | Target |
|---|---|---|
| A flow streams ${process.argv[2] ?? 1000} MB through the node iterator: peak memory | ${streamed.megabytes.toFixed(0)} MB, in ${streamed.seconds.toFixed(1)} s | under 200 MB |
| A 5 MB order to a record, median of ${ROUNDS} | ${small.toFixed(0)} ms | |
| A 50 MB order | ${large.toFixed(0)} ms, ${(large / small).toFixed(1)} times as long | at most 12 times |`);
