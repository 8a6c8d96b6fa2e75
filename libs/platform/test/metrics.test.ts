import { expect, test } from "vitest";
import { Metrics } from "../src/index.ts";

test("the same name and labels give the same series", () => {
  const metrics = new Metrics();
  metrics.counter("orders_total", "Orders", { plant: "a" }).add();
  metrics.counter("orders_total", "Orders", { plant: "a" }).add(2);
  metrics.counter("orders_total", "Orders", { plant: "b" }).add();
  metrics.gauge("waiting", "Waiting", () => 7);
  expect(metrics.text()).toBe(
    [
      "# HELP orders_total Orders",
      "# TYPE orders_total counter",
      'orders_total{plant="a"} 3',
      'orders_total{plant="b"} 1',
      "# HELP waiting Waiting",
      "# TYPE waiting gauge",
      "waiting 7\n",
    ].join("\n"),
  );
});

test("a label's value cannot end the label or the line", () => {
  const metrics = new Metrics();
  metrics.counter("calls_total", "Calls", { service: 'a"b\\c\nd' }).add();
  expect(metrics.text()).toContain(String.raw`calls_total{service="a\"b\\c\nd"} 1`);
});

test("buckets are cumulative and include their bound", () => {
  const metrics = new Metrics();
  for (const seconds of [0.5, 0.75, 100]) metrics.histogram("took", "Took", { a: "b" }).observe(seconds);
  expect(metrics.text().split("\n")).toEqual(
    expect.arrayContaining([
      'took_bucket{a="b",le="0.25"} 0',
      'took_bucket{a="b",le="0.5"} 1',
      'took_bucket{a="b",le="60"} 2',
      'took_bucket{a="b",le="+Inf"} 3',
      'took_sum{a="b"} 101.25',
      'took_count{a="b"} 3',
    ]),
  );
});
