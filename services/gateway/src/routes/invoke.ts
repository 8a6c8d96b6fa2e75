import { effectiveType } from "@millrace/content";
import { type Invocation, requireService } from "@millrace/contracts";
import { isServiceNode, ROUTE_METHODS } from "@millrace/packages";
import type { Exchange } from "../http/exchange.ts";
import type { Route, RouteContext } from "../http/route.ts";
import { sendResult } from "./service-reply.ts";
import { runAsTransaction } from "./transaction-reply.ts";
import type { Webtap } from "./webtap/index.ts";

export function invokeRoute(context: RouteContext, webtap: Webtap): Route {
  return {
    path: "/invoke/",
    async handle(exchange) {
      const service = serviceNameOf(exchange.segmentsAfter("/invoke/"));
      if (webtap.serves(service)) return webtap.begin(exchange, service);
      const invocation = await admit(exchange, context, service);
      return answer(exchange, context, invocation);
    },
  };
}

/** Runs the call, as a transaction if the client asks for one, and sends its result. */
export async function answer(
  exchange: Exchange,
  context: RouteContext,
  invocation: Invocation,
  send = sendResult,
): Promise<void> {
  const key = exchange.header("idempotency-key");
  if (key !== undefined || exchange.prefers("respond-async"))
    return runAsTransaction(exchange, context, { invocation, key }, send);
  const result = await context.engine.invoke(invocation, exchange.callOptions);
  return send(exchange, context, { service: invocation.service, caller: invocation.caller, result });
}

/** `a.b/svc`, `a/b/svc` and `a.b:svc` all name the service `a.b:svc`. */
export function serviceNameOf(segments: readonly string[]): string {
  const names = segments.filter((segment) => segment !== "");
  const last = names.pop() ?? "";
  if (names.length === 0) return last;
  return `${names.join(".")}${last.includes(":") ? "." : ":"}${last}`;
}

/** Checks the login, the ACL and the method, and only then reads the body. */
export async function admit(exchange: Exchange, context: RouteContext, service: string): Promise<Invocation> {
  const { logins, access } = context;
  const catalog = context.catalog.current;
  exchange.service = service;
  const identified = await logins.identify(exchange);
  requireService(access, catalog, identified, service);

  const node = catalog.node(service);
  const settings = isServiceNode(node) ? node.settings : { stateless: true };
  exchange.requireMethod(settings.allowedMethods?.length ? settings.allowedMethods : ROUTE_METHODS);
  const caller = settings.stateless ? identified : logins.withSession(exchange, identified);
  const body = await exchange.readBody();
  if (body) exchange.requestType = effectiveType(body.contentType, body.bytes).essence;
  return {
    service,
    caller,
    query: exchange.query,
    body,
    transport: exchange.transport(),
    preferResponse: !exchange.prefers("return=pipeline"),
  };
}
