import { expect, test } from "vitest";
import { intervalsOf, quantileMs } from "../src/operations/call-figures.ts";

const callsOf = (...buckets: number[]) => ({
  service: "a:b",
  calls: buckets.reduce((sum, count) => sum + count),
  errors: 0,
  seconds: 0,
  buckets,
});

test.each([
  { buckets: [10, 0, 0], share: 0.5, want: 500 },
  { buckets: [5, 10, 0], share: 2 / 3, want: 2000 },
  { buckets: [0, 0, 4], share: 0.5, want: 3000 },
  { buckets: [0, 0, 0], share: 0.5, want: undefined },
])("the quantile $share of $buckets is $want ms", ({ buckets, share, want }) => {
  expect(quantileMs(callsOf(...buckets), [1, 3], share)).toBe(want);
});

test("an engine that starts again leaves a gap, and no negative rate", () => {
  const readings = [4, 10, 1, 3].map((count, at) => ({ at: at * 2000, services: [callsOf(count)] }));
  expect(intervalsOf(readings, "a:b").map(({ calls, elapsed }) => calls / elapsed)).toEqual([3, 1]);
});
