import { requireAcl } from "@millrace/contracts";
import { Metrics } from "@millrace/platform";
import type { Exchange } from "../http/exchange.ts";
import type { Route, RouteContext } from "../http/route.ts";

/** The listener opens only when everything behind it has started, and closes first. */
export function healthRoutes({ metricsText, logins, access }: RouteContext): Route[] {
  const ok = (exchange: Exchange): void =>
    exchange.send({ contentType: "application/json", body: '{"status":"ok"}\n' });

  /** Prometheus calls each replica itself. Whoever comes through a proxy may be anybody. */
  async function metrics(exchange: Exchange): Promise<void> {
    if (exchange.header("x-forwarded-for") ?? exchange.header("forwarded"))
      requireAcl(access, await logins.identify(exchange), "Internal", "/metrics, through a proxy,");
    exchange.send({ contentType: Metrics.contentType, body: await metricsText() });
  }

  return [
    { path: "/healthz", isProbe: true, handle: ok },
    { path: "/readyz", isProbe: true, handle: ok },
    { path: "/metrics", isProbe: true, handle: metrics },
  ];
}
