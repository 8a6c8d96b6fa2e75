import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Outbox } from "../src/http/outbox.ts";

function posting(sizes: number[]) {
  const outbox = new Outbox();
  const written: number[] = [];
  for (const [position, bytes] of sizes.entries()) outbox.post(bytes, () => written.push(position));
  return written;
}

test("small replies are written in order when the turn ends", async () => {
  const written = posting([10, 0, 2000]);
  expect(written).toEqual([]);
  await nextTurn();
  expect(written).toEqual([0, 1, 2]);
});

test("a crowded turn does not hold back its first replies, and each is written once", async () => {
  const sizes = Array(70).fill(10);
  const written = posting(sizes);
  expect(written).toHaveLength(64);
  await nextTurn();
  expect(written).toEqual([...sizes.keys()]);
});

test("a large reply is written at once", () => {
  expect(posting([10, 1_000_000])).toEqual([1]);
});
