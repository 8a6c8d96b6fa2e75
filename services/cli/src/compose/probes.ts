import { createServer } from "node:http";
import { listenOn, Metrics } from "@millrace/platform";

export interface Probes extends Disposable {
  isReady: boolean;
}

/** /healthz, /readyz and /metrics for a role that has no other HTTP. It is alive long before it is ready. */
export async function serveProbes(
  address: { readonly host: string; readonly port: number },
  metrics: Metrics,
): Promise<Probes> {
  const probes: Probes = { isReady: false, [Symbol.dispose]: () => server.close().closeAllConnections() };
  const server = createServer(({ url = "" }, response) => {
    const [path] = url.split("?");
    const report = (code: number, status: string): unknown =>
      response.writeHead(code, { "Content-Type": "application/json" }).end(`${JSON.stringify({ status })}\n`);
    if (path === "/metrics")
      response.writeHead(200, { "Content-Type": Metrics.contentType }).end(metrics.text());
    else if (path === "/readyz" && !probes.isReady) report(503, "not ready");
    else if (path === "/readyz" || path === "/healthz") report(200, "ok");
    else report(404, "only /healthz, /readyz and /metrics are here; clients call the gateway");
  });
  await listenOn(server, address);
  return probes;
}
