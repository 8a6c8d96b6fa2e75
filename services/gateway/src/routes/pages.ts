import type { Exchange } from "../http/exchange.ts";
import type { Route, RouteContext } from "../http/route.ts";

/** `/<Package>/…`: the files and DSP pages in a package's pub folder. The renderer checks each one's ACL. */
export function pagesRoute({ catalog, logins, renderer }: RouteContext): Route {
  const packageOf = (exchange: Exchange): string => exchange.segmentsAfter("/")[0] ?? "";
  return {
    path: "/",
    matches: (exchange) => catalog.current.package(packageOf(exchange)) !== undefined,
    async handle(exchange) {
      exchange.requireMethod(["GET", "HEAD", "POST"]);
      const [name = "", ...rest] = exchange.segmentsAfter("/");
      const path = rest.join("/");
      const identified = await logins.identify(exchange);
      const caller = path.endsWith(".dsp") ? logins.withSession(exchange, identified) : identified;
      const { query } = exchange;
      const request = {
        package: name,
        path,
        query,
        caller,
        body: await exchange.readBody(),
        transport: exchange.transport(),
      };
      exchange.send(await renderer.servePage(request, exchange.callOptions));
    },
  };
}
