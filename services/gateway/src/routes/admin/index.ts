import { lazy } from "@millrace/core";
import type { Route, RouteContext } from "../../http/route.ts";

/** The administrators' JSON API. It is loaded by its first request. */
export function adminRoute(context: RouteContext): Route {
  const api = lazy(() => import("./dispatch.ts"));
  return { path: "/admin/", handle: async (exchange) => (await api()).dispatch(exchange, context) };
}
