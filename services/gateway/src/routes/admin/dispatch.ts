import { requireAcl } from "@millrace/contracts";
import { positionAt, problemError } from "@millrace/core";
import type { ZodType } from "zod";
import type { Exchange } from "../../http/exchange.ts";
import type { RouteContext } from "../../http/route.ts";
import { accessOperations } from "./access.ts";
import { entryOperations } from "./entries.ts";
import { match, type Operation } from "./operation.ts";
import { packageOperations } from "./packages.ts";

const operations = [...packageOperations, ...accessOperations, ...entryOperations];

const LONGEST_JSON = 1024 * 1024;

export async function dispatch(exchange: Exchange, context: RouteContext): Promise<void> {
  const caller = await context.logins.identify(exchange);
  const segments = exchange.segmentsAfter("/admin/");
  const candidates = operations.filter((candidate) => match(candidate, segments));
  // So that a build server can deploy without a say over users and secrets.
  const acl = packageOperations.includes(candidates[0] as Operation) ? "Replicators" : "Administrators";
  requireAcl(context.access, caller, acl, exchange.path);
  if (candidates.length === 0) throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);
  exchange.requireMethod(candidates.map(({ method }) => method));

  const chosen = candidates.find(({ method }) => method === exchange.method) as Operation;
  const result = await chosen.run({
    path: match(chosen, segments) ?? {},
    by: caller.user,
    registry: context.registry,
    catalog: context.catalog.current,
    options: exchange.callOptions,
    exchange,
    json: (schema) => readJson(exchange, schema),
  });
  // The caller's next request finds the change in effect.
  if (exchange.method !== "GET") await context.refresh();

  exchange.addHeader("Cache-Control", "no-store");
  if (result === undefined) exchange.send({ status: 204 });
  else if (result instanceof Uint8Array)
    exchange.send({ contentType: "application/octet-stream", body: result });
  else exchange.send({ contentType: "application/json", body: `${JSON.stringify(result)}\n` });
}

async function readJson<T>(exchange: Exchange, schema: ZodType<T>): Promise<T> {
  const body = await exchange.readBody(LONGEST_JSON);
  const { data, error } = schema.safeParse(parse(new TextDecoder().decode(body?.bytes) || "{}"));
  if (!error) return data;
  const reasons = error.issues.map(({ path, message }) => `${path.join(".") || "the body"}: ${message}`);
  throw problemError("BAD_INPUT", reasons.join("; "));
}

/** The parser's own message quotes the text, which may hold a password. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = / at position (\d+)/.exec((error as Error).message)?.[1];
    const at = offset === undefined ? undefined : positionAt(text, Number(offset));
    throw problemError("BAD_INPUT", "the body is not JSON", { at });
  }
}
