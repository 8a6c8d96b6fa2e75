import { type Listener, listenHttp } from "./http/listener.ts";
import { Logins } from "./http/logins.ts";
import type { GatewayParts, RouteContext } from "./http/route.ts";
import { adminRoute } from "./routes/admin/index.ts";
import { healthRoutes } from "./routes/health.ts";
import { invokeRoute } from "./routes/invoke.ts";
import { pagesRoute } from "./routes/pages.ts";
import type { GatewaySettings } from "./settings.ts";
import { Load, Traffic } from "./traffic.ts";

export function startGateway(settings: GatewaySettings, parts: GatewayParts): Promise<Listener> {
  const context: RouteContext = {
    ...parts,
    logins: new Logins(parts.access, parts.sessionKey, settings),
  };
  // The first route that fits takes the request.
  const routes = [invokeRoute(context), ...healthRoutes(context), adminRoute(context), pagesRoute(context)];
  const load = new Load(settings, parts.telemetry);
  return listenHttp(settings, routes, new Traffic("http", load, parts.telemetry), parts.log);
}
