import { listenPublicGrpc } from "./grpc/listener.ts";
import { type Listener, listenHttp } from "./http/listener.ts";
import { Logins } from "./http/logins.ts";
import type { GatewayParts, RouteContext } from "./http/route.ts";
import { adminRoute } from "./routes/admin/index.ts";
import { healthRoutes } from "./routes/health.ts";
import { invokeRoute } from "./routes/invoke.ts";
import { openApiRoute } from "./routes/openapi.ts";
import { pagesRoute } from "./routes/pages.ts";
import { aliasRoute } from "./routes/rest/aliases.ts";
import { restRoutes } from "./routes/rest/index.ts";
import { studioRoutes } from "./routes/studio/index.ts";
import { transactionRoutes } from "./routes/transactions.ts";
import { Webtap } from "./routes/webtap/index.ts";
import type { GatewaySettings } from "./settings.ts";
import { Load, Traffic } from "./traffic.ts";

export async function startGateway(settings: GatewaySettings, parts: GatewayParts): Promise<Listener> {
  const context: RouteContext = {
    ...parts,
    logins: new Logins(parts.access, parts.sessionKey, settings),
  };
  const packageRoutes = [...restRoutes(context), pagesRoute(context)];
  const webtap = new Webtap(context, settings);
  const invoke = invokeRoute(context, webtap);
  // The first route that fits takes the request.
  const routes = [
    invoke,
    webtap,
    ...transactionRoutes(context),
    ...healthRoutes(context),
    openApiRoute(context),
    adminRoute(context),
    ...studioRoutes(context),
    aliasRoute(context, [invoke, ...packageRoutes]),
    ...packageRoutes,
  ];
  const load = new Load(settings, parts.telemetry);
  const traffic = (protocol: string): Traffic => new Traffic(protocol, load, parts.telemetry);

  const listeners: AsyncDisposable[] = [];
  // They drain side by side, so that none takes new work while another finishes.
  const close = async (): Promise<void> =>
    void (await Promise.all(listeners.map((listener) => listener[Symbol.asyncDispose]())));
  try {
    const http = await listenHttp(settings, routes, traffic("http"), parts.log);
    if (parts.isHttpOnly) return http;
    listeners.push(http);
    listeners.push(await listenPublicGrpc({ ...parts, settings }, traffic("grpc")));
    if (settings.ftpPort) {
      const { listenFtp } = await import("./ftp/listener.ts");
      listeners.push(await listenFtp(settings.ftpPort, settings, parts, traffic("ftp")));
    }
    return { ...http, [Symbol.asyncDispose]: close };
  } catch (error) {
    await close();
    throw error;
  }
}
