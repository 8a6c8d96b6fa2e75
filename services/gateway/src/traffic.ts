import { type ProblemError, problemError } from "@millrace/core";
import type { Counter, Histogram, Span, Telemetry } from "@millrace/platform";
import type { GatewaySettings } from "./settings.ts";

/** What all requests take from the gateway together, whatever their protocol. */
export class Load {
  readonly #maxRequests: number;
  readonly #maxBytes: number;
  #requests = 0;
  #bytes = 0;

  constructor({ maxRequests, maxBufferedBytes, maxBodyBytes }: GatewaySettings, { metrics }: Telemetry) {
    this.#maxRequests = maxRequests;
    this.#maxBytes = Math.max(maxBufferedBytes, maxBodyBytes);
    metrics.gauge("millrace_open_requests", "Requests that have no answer yet", () => this.#requests);
    metrics.gauge(
      "millrace_buffered_bytes",
      "Their bodies, and replies that are not read yet",
      () => this.#bytes,
    );
  }

  change(requests: number, bytes: number): void {
    this.#requests += requests;
    this.#bytes += bytes;
  }

  get hasTooManyRequests(): boolean {
    return this.#requests > this.#maxRequests;
  }

  get hasTooManyBytes(): boolean {
    return this.#bytes > this.#maxBytes;
  }
}

/** One way in, such as HTTP: it counts, times and traces its requests. */
export class Traffic {
  readonly #protocol: string;
  readonly #load: Load;
  readonly #telemetry: Telemetry;
  readonly #durations: Histogram;
  readonly #byStatus = new Map<string | number, Counter>();

  constructor(protocol: string, load: Load, telemetry: Telemetry) {
    this.#protocol = protocol;
    this.#load = load;
    this.#telemetry = telemetry;
    const help = "From a request's arrival to its answer";
    this.#durations = telemetry.metrics.histogram("millrace_request_duration_seconds", help, { protocol });
  }

  /** Every visit must be ended, also one that is not admitted. */
  begin(spanName: string, traceparent: string | undefined): Visit {
    return new Visit(this, this.#load, this.#telemetry.tracer.enter(spanName, traceparent));
  }

  record(status: string | number, seconds: number): void {
    (this.#byStatus.get(status) ?? this.#counterFor(status)).add();
    this.#durations.observe(seconds);
  }

  #counterFor(status: string | number): Counter {
    const labels = { protocol: this.#protocol, status: `${status}` };
    const counter = this.#telemetry.metrics.counter("millrace_requests_total", "Requests that ended", labels);
    this.#byStatus.set(status, counter);
    return counter;
  }
}

/** One request, from its arrival to its answer. */
export class Visit {
  readonly span: Span | undefined;
  /** What the request failed with. */
  error: unknown;
  readonly #traffic: Traffic;
  readonly #load: Load;
  readonly #began = performance.now();
  #bytes = 0;
  #hasEnded = false;

  constructor(traffic: Traffic, load: Load, span: Span | undefined) {
    this.span = span;
    this.#traffic = traffic;
    this.#load = load;
    load.change(1, 0);
  }

  /** Nothing queues: a refusal now is better than an answer that comes after the client has given up. */
  admit(): void {
    if (this.#load.hasTooManyRequests) throw overloaded("requests", "MILLRACE_MAX_REQUESTS");
    if (this.#load.hasTooManyBytes) throw overloaded("bodies", "MILLRACE_MAX_BUFFERED_BYTES");
  }

  /** Counts a reply that waits for its client to read it. */
  hold(bytes: number): void {
    if (this.#hasEnded) return;
    this.#load.change(0, bytes);
    this.#bytes += bytes;
  }

  /** Counts bytes of the body as they arrive, so that announcing a large one takes nothing from others. */
  buffer(bytes: number): void {
    this.hold(bytes);
    if (this.#hasEnded || !this.#load.hasTooManyBytes) return;
    // At once, so that the other bodies that are arriving can go on.
    this.#load.change(0, -this.#bytes);
    this.#bytes = 0;
    throw overloaded("bodies", "MILLRACE_MAX_BUFFERED_BYTES");
  }

  end(status: string | number): void {
    this.#hasEnded = true;
    this.#load.change(-1, -this.#bytes);
    this.#traffic.record(status, (performance.now() - this.#began) / 1000);
    this.span?.end(this.error);
  }
}

function overloaded(what: string, variable: string): ProblemError {
  return problemError("OVERLOADED", `the server has as many ${what} as it can take`, {
    retryable: true,
    hint: `try again shortly; ${variable} sets this limit`,
  });
}
