/*
 * Prometheus metrics. A series is a plain object that its user looks up once and keeps, so that recording
 * is an addition; the client libraries hash the labels on every call, which shows in a flow call.
 */

/** Label values must come from a small set: never from a request. */
export type Labels = Readonly<Record<string, string>>;

export class Counter {
  value = 0;

  add(amount = 1): void {
    this.value += amount;
  }
}

/** Upper bounds, in seconds. */
export const LATENCY_BUCKETS: readonly number[] = [
  0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60,
];

export class Histogram {
  /** Not cumulative. The last one counts what is past every bound. */
  readonly counts = new Float64Array(LATENCY_BUCKETS.length + 1);
  sum = 0;

  observe(seconds: number): void {
    let bucket = 0;
    while (bucket < LATENCY_BUCKETS.length && seconds > (LATENCY_BUCKETS[bucket] as number)) bucket++;
    (this.counts[bucket] as number)++;
    this.sum += seconds;
  }
}

type Series = Counter | Histogram | (() => number);

interface Family {
  readonly type: "counter" | "gauge" | "histogram";
  readonly help: string;
  /** By their labels, as they are printed. */
  readonly series: Map<string, Series>;
}

export class Metrics {
  static readonly contentType = "text/plain; version=0.0.4; charset=utf-8";
  readonly #families = new Map<string, Family>();

  /** The same name and labels give the same counter. */
  counter(name: string, help: string, labels: Labels = {}): Counter {
    return this.#series(this.#family(name, "counter", help), labels, () => new Counter());
  }

  /** Durations, in seconds. */
  histogram(name: string, help: string, labels: Labels = {}): Histogram {
    return this.#series(this.#family(name, "histogram", help), labels, () => new Histogram());
  }

  /** A figure that is read at each scrape. A name that ends in `_total` is one that only grows. */
  gauge(name: string, help: string, read: () => number, labels: Labels = {}): void {
    const type = name.endsWith("_total") ? "counter" : "gauge";
    this.#family(name, type, help).series.set(formatLabels(labels), read);
  }

  /** The body of /metrics. */
  text(): string {
    const lines: string[] = [];
    for (const [name, { type, help, series }] of this.#families) {
      lines.push(`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`);
      for (const [labels, one] of series) {
        if (one instanceof Histogram) lines.push(...histogramLines(name, labels, one));
        else lines.push(sample(name, labels, one instanceof Counter ? one.value : one()));
      }
    }
    return `${lines.join("\n")}\n`;
  }

  #family(name: string, type: Family["type"], help: string): Family {
    const family = this.#families.get(name) ?? { type, help, series: new Map() };
    this.#families.set(name, family);
    return family;
  }

  #series<T extends Series>({ series }: Family, labels: Labels, create: () => T): T {
    const key = formatLabels(labels);
    if (!series.has(key)) series.set(key, create());
    return series.get(key) as T;
  }
}

/** The texts of several processes as one, with a label that tells them apart. */
export function mergeMetrics(label: string, texts: ReadonlyMap<string | number, string>): string {
  const families = new Map<string, string[]>();
  for (const [value, text] of texts) {
    for (const family of text.split(/^(?=# HELP )/m)) {
      const [help = "", type = "", ...samples] = family.trimEnd().split("\n");
      const added = formatLabels({ [label]: `${value}` });
      const labelled = samples.map((line) =>
        line.replace(/[{ ]/, (next) => (next === "{" ? `{${added},` : `{${added}} `)),
      );
      families.set(help, [...(families.get(help) ?? [help, type]), ...labelled]);
    }
  }
  return `${[...families.values()].flat().join("\n")}\n`;
}

function histogramLines(name: string, labels: string, { counts, sum }: Histogram): string[] {
  let total = 0;
  const buckets = Array.from(counts, (count, bucket) => {
    total += count;
    const bound = `le="${LATENCY_BUCKETS[bucket] ?? "+Inf"}"`;
    return sample(`${name}_bucket`, labels ? `${labels},${bound}` : bound, total);
  });
  return [...buckets, sample(`${name}_sum`, labels, sum), sample(`${name}_count`, labels, total)];
}

function sample(name: string, labels: string, value: number): string {
  return labels ? `${name}{${labels}} ${value}` : `${name} ${value}`;
}

function formatLabels(labels: Labels): string {
  return Object.entries(labels)
    .map(([name, value]) => `${name}="${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`)
    .join(",");
}
