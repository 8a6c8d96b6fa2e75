import { describeProblem, problemError } from "@millrace/core";
import { urlAliasesIn } from "@millrace/packages";
import type { Exchange } from "../../http/exchange.ts";
import { findRoute, type Route, type RouteContext } from "../../http/route.ts";
import { perCatalog } from "./per-catalog.ts";

/** URL aliases. They lead only to the given routes, and those check logins and ACLs as ever. */
export function aliasRoute({ catalog, log }: RouteContext, destinations: readonly Route[]): Route {
  const aliases = perCatalog(catalog, (current) => {
    const { targets, problems } = urlAliasesIn(current);
    for (const problem of problems) log.warn({}, describeProblem(problem));
    return [...targets]
      .map(([alias, target]) => ({ alias: alias.split("/").filter(Boolean), target }))
      .sort((a, b) => b.alias.length - a.alias.length);
  });

  /** The longest alias that the path begins with. The empty one, and one for a service, match only as a whole. */
  function resolve(exchange: Exchange): string | undefined {
    if (aliases().length === 0) return undefined;
    const segments = exchange.segmentsAfter("/").filter(Boolean);
    const found = aliases().find(({ alias, target }) => {
      const takesMore = alias.length > 0 && !target.startsWith("/invoke/");
      return (
        (takesMore || alias.length === segments.length) && alias.every((one, at) => one === segments[at])
      );
    });
    return found && [found.target, ...segments.slice(found.alias.length).map(encodeURIComponent)].join("/");
  }

  return {
    path: "/",
    matches: (exchange) => resolve(exchange) !== undefined,
    handle(exchange) {
      const asked = exchange.path;
      exchange.path = resolve(exchange) ?? asked;
      const route = findRoute(destinations, exchange);
      if (route) return route.handle(exchange);
      throw problemError("NOT_FOUND", `there is nothing at ${asked}`);
    },
  };
}
