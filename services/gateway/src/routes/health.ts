import type { Route } from "../http/route.ts";

/** The listener opens only when everything behind it has started, and closes first. */
export function healthRoutes(): Route[] {
  return ["/healthz", "/readyz"].map((path) => ({
    path,
    handle: (exchange) => exchange.send({ contentType: "application/json", body: '{"status":"ok"}\n' }),
  }));
}
