import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { type Log, messageOf, problemError } from "@millrace/core";
import type { GatewaySettings } from "../settings.ts";
import { sendError } from "./error-reply.ts";
import { Exchange } from "./exchange.ts";
import { createHttpsServer } from "./https.ts";
import { findRoute, type Route } from "./route.ts";

/** How long requests in flight get to finish when the server stops. */
const DRAIN_MS = 20_000;

export interface Listener extends AsyncDisposable {
  readonly url: string;
  readonly port: number;
}

export async function listenHttp(
  settings: GatewaySettings,
  routes: readonly Route[],
  log: Log,
): Promise<Listener> {
  const serve = (request: IncomingMessage, response: ServerResponse): void => {
    const exchange = new Exchange(request, response, settings.maxBodyBytes);
    const fail = (error: unknown): void => sendError(exchange, error, log);
    try {
      const route = findRoute(routes, exchange);
      if (!route) throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);
      route.handle(exchange)?.catch(fail);
    } catch (error) {
      fail(error);
    }
  };
  const requestTimeout = Math.ceil(settings.requestTimeoutSeconds * 1000);
  const options = {
    requestTimeout,
    headersTimeout: Math.min(requestTimeout, 30_000),
    connectionsCheckingInterval: Math.min(requestTimeout, 5000),
    // Longer than a load balancer's, so that it never sends on a connection that we are closing.
    keepAliveTimeout: 75_000,
  };
  const isSecure = (settings.httpsCert ?? settings.httpsKey) !== undefined;
  const server = isSecure ? await createHttpsServer(settings, options, log) : createServer(options);
  // Expect: 100-continue is answered only once the caller and the size have been accepted.
  server.on("request", serve).on("checkContinue", serve);

  await listen(server, settings);
  const { port } = server.address() as AddressInfo;
  const host = settings.host.includes(":") ? `[${settings.host}]` : settings.host;
  return {
    url: `${isSecure ? "https" : "http"}://${host}:${port}`,
    port,
    [Symbol.asyncDispose]: () => drain(server),
  };
}

async function listen(server: Server, { host, port }: GatewaySettings): Promise<void> {
  try {
    await once(server.listen({ host, port, backlog: 2048 }), "listening");
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const message = inUse
      ? `port ${port} is already in use`
      : `cannot listen on ${host}:${port}: ${messageOf(cause)}`;
    throw problemError("UNAVAILABLE", message, { hint: "--port and --host choose another address" });
  }
}

async function drain(server: Server): Promise<void> {
  const closed = once(server.close(), "close");
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await closed;
  clearInterval(sweep);
  clearTimeout(deadline);
}
