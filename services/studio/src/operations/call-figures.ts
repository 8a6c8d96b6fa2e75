import type { ServiceCalls } from "@millrace/authoring/api";

/** The engines' counters at one moment. They only ever grow, until an engine starts again. */
export interface Reading {
  readonly at: number;
  readonly services: readonly ServiceCalls[];
}

export type Calls = Omit<ServiceCalls, "service">;

const NO_CALLS: Calls = { calls: 0, errors: 0, seconds: 0, buckets: [] };

function plus(sum: Calls, other: Calls, sign = 1): Calls {
  const length = Math.max(sum.buckets.length, other.buckets.length);
  return {
    calls: sum.calls + sign * other.calls,
    errors: sum.errors + sign * other.errors,
    seconds: sum.seconds + sign * other.seconds,
    buckets: Array.from({ length }, (_, at) => (sum.buckets[at] ?? 0) + sign * (other.buckets[at] ?? 0)),
  };
}

/** Of one service, or of all. */
export function totalOf({ services }: Reading, name: string | undefined): Calls {
  return services
    .filter(({ service }) => name === undefined || service === name)
    .reduce<Calls>((sum, one) => plus(sum, one), NO_CALLS);
}

/** What happened from each reading to the next. Where the counters fell, that is not known. */
export function intervalsOf(
  readings: readonly Reading[],
  name: string | undefined,
): (Calls & { at: number; elapsed: number })[] {
  return readings.slice(1).flatMap((reading, position) => {
    const before = readings[position] as Reading;
    const gained = plus(totalOf(reading, name), totalOf(before, name), -1);
    const hasFallen = [gained.errors, ...gained.buckets].some((count) => count < 0);
    return hasFallen ? [] : { ...gained, at: reading.at, elapsed: (reading.at - before.at) / 1000 };
  });
}

/** In milliseconds, as Prometheus estimates it: linear inside the bucket that the rank falls in. */
export function quantileMs({ buckets }: Calls, bounds: readonly number[], share: number): number | undefined {
  let rank = share * buckets.reduce((sum, count) => sum + count, 0);
  for (const [at, count] of buckets.entries()) {
    const lower = bounds[at - 1] ?? 0;
    if (count > 0 && rank <= count) return 1000 * (lower + (((bounds[at] ?? lower) - lower) * rank) / count);
    rank -= count;
  }
  return undefined;
}
