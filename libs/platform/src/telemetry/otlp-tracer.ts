import { hostname } from "node:os";
import { type Log, messageOf, problemOf } from "@millrace/core";
import { ROOT_CONTEXT, SpanKind, SpanStatusCode, TraceFlags, trace } from "@opentelemetry/api";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import {
  AlwaysOnSampler,
  BatchSpanProcessor,
  type SpanExporter,
  TracerProvider,
} from "@opentelemetry/sdk-trace";
import { formatTraceparent, parseTraceparent, type TraceContext } from "./traceparent.ts";
import type { Span, SpanOptions, Tracer } from "./tracer.ts";

export interface OtlpOptions {
  readonly serviceName: string;
  readonly url: string;
  readonly protocol: "http/protobuf" | "http/json";
  readonly sampleRatio: number;
  readonly log: Log;
}

const KINDS = {
  internal: SpanKind.INTERNAL,
  server: SpanKind.SERVER,
  client: SpanKind.CLIENT,
  producer: SpanKind.PRODUCER,
  consumer: SpanKind.CONSUMER,
} as const;

/** The only module that loads the OpenTelemetry SDK. Disposing sends the spans that are still waiting. */
export async function startOtlpTracer(options: OtlpOptions): Promise<Tracer & AsyncDisposable> {
  const provider = new TracerProvider({
    resource: resourceFromAttributes({
      "service.name": options.serviceName,
      "service.instance.id": `${hostname()}:${process.pid}`,
    }).merge(detectResources({ detectors: [envDetector] })),
    // The choice is made before the SDK is called, so that the other calls allocate nothing.
    sampler: new AlwaysOnSampler(),
    spanLimits: { attributeValueLengthLimit: 1024 },
    spanProcessors: [
      new BatchSpanProcessor({
        exporter: await openExporter(options),
        scheduledDelayMillis: 1000,
        maxQueueSize: 16_384,
      }),
    ],
  });
  const tracer = provider.getTracer("millrace");

  function start(name: string, parent: TraceContext | undefined, details: SpanOptions = {}): Span {
    const context = parent
      ? trace.setSpanContext(ROOT_CONTEXT, { ...parent, traceFlags: TraceFlags.SAMPLED })
      : ROOT_CONTEXT;
    const { kind = "internal", attributes } = details;
    const span = tracer.startSpan(name, { kind: KINDS[kind], attributes }, context);
    return {
      traceparent: formatTraceparent({ ...span.spanContext(), sampled: true }),
      set: (more) => span.setAttributes(more),
      end(error) {
        if (error !== undefined) {
          // Not the message: a flow can put any of its data there.
          const { code, errorType } = problemOf(error);
          span.setStatus({ code: SpanStatusCode.ERROR, message: code });
          span.setAttribute("error.type", errorType ?? code);
        }
        span.end();
      },
    };
  }

  return {
    enabled: true,
    enter(name, caller, details) {
      const parent = parseTraceparent(caller);
      const sampled = parent ? parent.sampled : Math.random() < options.sampleRatio;
      return sampled ? start(name, parent, { kind: "server", ...details }) : undefined;
    },
    child(name, traceparent, details) {
      const parent = parseTraceparent(traceparent);
      return parent?.sampled ? start(name, parent, details) : undefined;
    },
    // The exporter has already logged a failure.
    [Symbol.asyncDispose]: () => provider.shutdown().catch(() => {}),
  };
}

/** An exporter that logs once when the collector stops answering. The SDK would say nothing. */
async function openExporter({ url, protocol, log }: OtlpOptions): Promise<SpanExporter> {
  const { OTLPTraceExporter } =
    protocol === "http/json"
      ? await import("@opentelemetry/exporter-trace-otlp-http")
      : await import("@opentelemetry/exporter-trace-otlp-proto");
  const exporter = new OTLPTraceExporter({ url });
  let failing = false;
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        if (result.error && !failing)
          log.warn({ reason: messageOf(result.error) }, "spans are being lost: the collector takes none");
        failing = result.error !== undefined;
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}
