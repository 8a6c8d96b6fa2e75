import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { type Log, problemError } from "@millrace/core";
import { formatAddress, listenOn } from "@millrace/platform";
import type { GatewaySettings } from "../settings.ts";
import type { Traffic } from "../traffic.ts";
import { sendError } from "./error-reply.ts";
import { Exchange } from "./exchange.ts";
import { createSecureServer } from "./https.ts";
import { findRoute, type Route } from "./route.ts";

/** How long a busy server that is stopping goes on, answering with `Connection: close`. */
const NOTICE_MS = 250;

export interface Listener extends AsyncDisposable {
  readonly url: string;
  readonly port: number;
}

export async function listenHttp(
  settings: GatewaySettings,
  routes: readonly Route[],
  traffic: Traffic,
  log: Log,
): Promise<Listener> {
  let isDraining = false;
  let lastRequestAt = Number.NEGATIVE_INFINITY;
  const serve = (request: IncomingMessage, response: ServerResponse): void => {
    const exchange = new Exchange(request, response, settings);
    const fail = (error: unknown): void => {
      if (exchange.visit) exchange.visit.error = error;
      sendError(exchange, error, log);
    };
    if (isDraining) response.shouldKeepAlive = false;
    try {
      const route = findRoute(routes, exchange);
      if (!route?.isProbe) {
        lastRequestAt = performance.now();
        exchange.visit = traffic.begin(`${exchange.method} ${route?.path ?? "/"}`, exchange.traceparent);
        exchange.traceparent = exchange.visit.span?.traceparent ?? exchange.traceparent;
        exchange.visit.admit();
      }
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
  const secure = await createSecureServer(settings, log, async (identity) =>
    (await import("node:https")).createServer({ ...options, ...identity }),
  );
  const server = secure ?? createServer(options);
  // Expect: 100-continue is answered only once the caller and the size have been accepted.
  server.on("request", serve).on("checkContinue", serve);

  const port = await listenOn(server, { ...settings, reusePort: settings.processes > 1 });
  return {
    url: `${secure ? "https" : "http"}://${formatAddress({ host: settings.host, port })}`,
    port,
    async [Symbol.asyncDispose]() {
      isDraining = true;
      // A connection that is closed while idle may just then be given a request. One that is told in a reply is not.
      if (performance.now() - lastRequestAt < NOTICE_MS) await sleep(NOTICE_MS);
      await drain(server, settings.drainSeconds);
    },
  };
}

async function drain(server: Server, seconds: number): Promise<void> {
  const closed = once(server.close(), "close");
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => server.closeAllConnections(), seconds * 1000);
  await closed;
  clearInterval(sweep);
  clearTimeout(deadline);
}
