import { formats } from "@millrace/content";
import { problemError } from "@millrace/core";
import { emptySignature } from "@millrace/flow";
import { isServiceNode, ROUTE_METHODS } from "@millrace/packages";
import { DataRecord } from "@millrace/values";
import { type Exchange, maskedHeaders } from "../../http/exchange.ts";
import type { Route, RouteContext } from "../../http/route.ts";
import { admit, answer } from "../invoke.ts";
import { sendResult } from "../service-reply.ts";
import { bindingOf } from "./binding.ts";
import { perCatalog } from "./per-catalog.ts";
import { restResult } from "./reply.ts";
import { type Match, RouteTable } from "./table.ts";

/** The three directives, and any other path that a resource has as its base. */
export function restRoutes(context: RouteContext): Route[] {
  const table = perCatalog(context.catalog, (catalog) => new RouteTable(catalog));
  const matchesOf = (exchange: Exchange): Match[] => table().at(exchange.segmentsAfter("/"));

  async function handle(exchange: Exchange): Promise<void> {
    const matches = matchesOf(exchange);
    if (matches.length === 0)
      throw problemError("NOT_FOUND", `there is no REST resource at ${exchange.path}`);
    const { route, variables } = matchFor(exchange, matches);
    const catalog = context.catalog.current;
    const node = catalog.node(route.service);
    const signature = isServiceNode(node) ? catalog.signatureOf(node) : emptySignature;
    const invocation = {
      ...(await admit(exchange, context, route.service)),
      input: DataRecord.from([...variables, ...headersOf(exchange, route.headers)]),
      binding: bindingOf(route, signature.input, catalog),
    };
    return answer(exchange, context, invocation, (_exchange, _context, answered) => {
      const result = restResult(answered.result, { route, signature, catalog }, exchange);
      return sendResult(exchange, context, { ...answered, result, fallback: formats.json });
    });
  }

  return [
    ...["/rest/", "/restv2/", "/rad/"].map((path) => ({ path, handle })),
    { path: "/", matches: (exchange) => matchesOf(exchange).length > 0, handle },
  ];
}

function matchFor(exchange: Exchange, matches: readonly Match[]): Match {
  const methods = new Set(matches.map(({ route }) => route.method));
  if (methods.has("GET")) methods.add("HEAD");
  exchange.requireMethod(methods.has("DEFAULT") ? ROUTE_METHODS : [...methods]);
  const candidates = [exchange.method, exchange.method === "HEAD" && "GET", "DEFAULT"].flatMap((method) =>
    matches.filter(({ route }) => route.method === method),
  );
  return candidates[0] as Match;
}

/** As in pub.flow:getTransportInfo, a flow never sees the caller's password or session. */
function headersOf(exchange: Exchange, names: readonly string[] = []): [string, string | undefined][] {
  return names.map((name) => {
    const value = exchange.header(name.toLowerCase());
    return [name, value && maskedHeaders([name, value])[1]];
  });
}
