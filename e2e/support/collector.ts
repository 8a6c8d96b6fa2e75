import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface CollectedSpan {
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId?: string;
  readonly name: string;
  /** The `service.name` of its process. */
  readonly service: string;
}

export interface Collector extends Disposable {
  /** Makes a server send here the spans of calls that come with a sampled traceparent. */
  readonly env: Readonly<Record<string, string>>;
  spansOf(traceId: string): CollectedSpan[];
  /** Everything that has arrived, as it was sent. */
  received(): string;
}

interface ResourceSpans {
  readonly resource: { readonly attributes: { key: string; value: { stringValue: string } }[] };
  readonly scopeSpans: { readonly spans: Omit<CollectedSpan, "service">[] }[];
}

/** Takes OTLP over HTTP, as JSON. */
export async function startCollector(): Promise<Collector> {
  const bodies: string[] = [];
  const server = createServer(async (request, response) => {
    bodies.push(await text(request).catch(() => '{"resourceSpans":[]}'));
    response.writeHead(200, { "content-type": "application/json" }).end("{}");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    env: {
      MILLRACE_OTLP_ENDPOINT: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      MILLRACE_OTLP_PROTOCOL: "http/json",
      MILLRACE_TRACE_SAMPLE: "0",
    },
    spansOf: (traceId) =>
      bodies
        .flatMap((body) => JSON.parse(body).resourceSpans as ResourceSpans[])
        .flatMap(spansIn)
        .filter((span) => span.traceId === traceId),
    received: () => bodies.join("\n"),
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

function spansIn({ resource, scopeSpans }: ResourceSpans): CollectedSpan[] {
  const service = resource.attributes.find(({ key }) => key === "service.name")?.value.stringValue ?? "";
  return scopeSpans.flatMap(({ spans }) => spans.map((span) => ({ ...span, service })));
}
