import type { Service } from "@millrace/flow";
import type { Counter, Histogram, Metrics } from "./metrics.ts";

/** What has been counted for one service since its engine started. */
export interface ServiceFigures {
  readonly service: string;
  readonly calls: number;
  readonly errors: number;
  /** Of all calls together. */
  readonly seconds: number;
  /** Calls by how long they took: a count for each of LATENCY_BUCKETS, and one for the rest. */
  readonly buckets: readonly number[];
}

class Meter {
  readonly calls: Counter;
  readonly errors: Counter;
  readonly durations: Histogram;

  constructor(metrics: Metrics, service: string) {
    const labels = { service };
    this.calls = metrics.counter("millrace_service_calls_total", "Calls that have ended", labels);
    this.errors = metrics.counter("millrace_service_errors_total", "Calls that failed", labels);
    this.durations = metrics.histogram("millrace_service_duration_seconds", "How long calls took", labels);
  }

  record(began: number, failed: boolean): void {
    this.calls.add();
    if (failed) this.errors.add();
    this.durations.observe((performance.now() - began) / 1000);
  }
}

/** Calls, errors and latency of each package service, whoever calls it. The counts outlive a deployment. */
export class ServiceMeters {
  readonly #metrics: Metrics;
  readonly #meters = new Map<string, Meter>();

  constructor(metrics: Metrics) {
    this.#metrics = metrics;
  }

  measured(service: Service): Service {
    const meter = this.#meters.get(service.name) ?? new Meter(this.#metrics, service.name);
    this.#meters.set(service.name, meter);
    return {
      ...service,
      // Spelled out, where whenSettled would cost every flow call two closures.
      run(pipeline, caller) {
        const began = performance.now();
        try {
          const pending = service.run(pipeline, caller);
          if (!(pending instanceof Promise)) return meter.record(began, false);
          pending.then(
            () => meter.record(began, false),
            () => meter.record(began, true),
          );
          return pending;
        } catch (error) {
          meter.record(began, true);
          throw error;
        }
      },
    };
  }

  figures(): ServiceFigures[] {
    return Array.from(this.#meters, ([service, { calls, errors, durations }]) => ({
      service,
      calls: calls.value,
      errors: errors.value,
      seconds: durations.sum,
      buckets: [...durations.counts],
    }));
  }
}

/** The figures of several engines as those of one. */
export function sumFigures(figures: readonly ServiceFigures[]): ServiceFigures[] {
  const add = (a: ServiceFigures, b: ServiceFigures): ServiceFigures => ({
    service: a.service,
    calls: a.calls + b.calls,
    errors: a.errors + b.errors,
    seconds: a.seconds + b.seconds,
    buckets: a.buckets.map((count, bucket) => count + (b.buckets[bucket] ?? 0)),
  });
  return Array.from(Map.groupBy(figures, ({ service }) => service).values(), (group) => group.reduce(add));
}
