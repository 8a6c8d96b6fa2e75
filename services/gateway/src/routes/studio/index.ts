import { lazy } from "@millrace/core";
import type { Route, RouteContext } from "../../http/route.ts";

/** The Studio's page and its API. Each is loaded by its first request. */
export function studioRoutes(context: RouteContext): Route[] {
  const api = lazy(async () => (await import("./api.ts")).studioApi(context));
  const assets = lazy(() => import("./assets.ts"));
  return [
    {
      path: "/studio",
      handle: (exchange) => exchange.send({ status: 308, headers: [["Location", "studio/"]] }),
    },
    { path: "/studio/api/", handle: async (exchange) => (await api())(exchange) },
    { path: "/studio/", handle: async (exchange) => (await assets()).sendAsset(exchange) },
  ];
}
