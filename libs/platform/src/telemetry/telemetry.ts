import { type Log, problemError } from "@millrace/core";
import { type SettingsOf, setting, type Variables } from "../settings.ts";
import { Metrics } from "./metrics.ts";
import { addProcessMetrics } from "./process-metrics.ts";
import { noTracer, type Tracer } from "./tracer.ts";

export const telemetrySettings = {
  otlpEndpoint: setting.text(
    "Send traces to this OTLP/HTTP collector; OTEL_EXPORTER_OTLP_ENDPOINT works too",
    "url",
  ),
  otlpProtocol: setting.choice("How traces are encoded", ["http/protobuf", "http/json"], undefined),
  traceSample: setting.number("Share of calls to trace when the caller has not chosen", 1, {
    max: 1,
    fractions: true,
  }),
};

/** What a service is given to report on itself. */
export interface Telemetry {
  readonly tracer: Tracer;
  readonly metrics: Metrics;
}

/** For tests and for commands that run no server. */
export function quietTelemetry(): Telemetry {
  return { tracer: noTracer, metrics: new Metrics() };
}

export interface TelemetryOptions {
  readonly serviceName: string;
  readonly settings: SettingsOf<typeof telemetrySettings>;
  /** For OpenTelemetry's own variables. */
  readonly variables: Variables;
  readonly log: Log;
}

/** Without a collector there is no tracing, and the SDK is not loaded. */
export async function startTelemetry(options: TelemetryOptions): Promise<Telemetry & AsyncDisposable> {
  const { serviceName, settings, variables, log } = options;
  const metrics = new Metrics();
  addProcessMetrics(metrics);
  const url = tracesUrl(options);
  if (url === undefined) return { tracer: noTracer, metrics, [Symbol.asyncDispose]: async () => {} };

  const protocol = settings.otlpProtocol ?? (variables.OTEL_EXPORTER_OTLP_PROTOCOL || "http/protobuf");
  if (protocol !== "http/protobuf" && protocol !== "http/json") {
    throw problemError("UNSUPPORTED", `traces cannot be sent as "${protocol}"`, {
      hint: "set MILLRACE_OTLP_PROTOCOL to http/protobuf, and use the collector's HTTP port (4318)",
    });
  }
  const { startOtlpTracer } = await import("./otlp-tracer.ts");
  const tracer = await startOtlpTracer({
    serviceName,
    url,
    protocol,
    sampleRatio: settings.traceSample,
    log,
  });
  return { tracer, metrics, [Symbol.asyncDispose]: async () => tracer[Symbol.asyncDispose]() };
}

function tracesUrl({ settings, variables }: TelemetryOptions): string | undefined {
  const under = (base: string | undefined): string | undefined =>
    base && `${base.replace(/\/*(?:v1\/traces)?$/, "")}/v1/traces`;
  const url =
    under(settings.otlpEndpoint) ||
    variables.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ||
    under(variables.OTEL_EXPORTER_OTLP_ENDPOINT);
  if (!url) return undefined;
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url;
  throw problemError("BAD_INPUT", "the OTLP endpoint must be a URL such as http://collector:4318");
}
