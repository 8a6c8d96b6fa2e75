import { formatPipeline, formats } from "@millrace/content";
import { requireAcl } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { DataRecord } from "@millrace/values";
import type { Exchange } from "../../http/exchange.ts";
import { readJson } from "../../http/json-body.ts";
import type { RouteContext } from "../../http/route.ts";
import { accessOperations } from "./access.ts";
import { entryOperations } from "./entries.ts";
import { jobOperations } from "./jobs.ts";
import { match, type Operation } from "./operation.ts";
import { packageOperations } from "./packages.ts";

export const adminOperations = [
  ...packageOperations,
  ...accessOperations,
  ...entryOperations,
  ...jobOperations,
];

export async function dispatch(exchange: Exchange, context: RouteContext): Promise<void> {
  const caller = await context.logins.identify(exchange);
  const segments = exchange.segmentsAfter("/admin/");
  const candidates = adminOperations.filter((candidate) => match(candidate, segments));
  // So that a build server can deploy without a say over users and secrets.
  const acl = packageOperations.includes(candidates[0] as Operation) ? "Replicators" : "Administrators";
  requireAcl(context.access, caller, acl, exchange.path);
  if (candidates.length === 0) throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);
  exchange.requireMethod(candidates.map(({ method }) => method));

  const chosen = candidates.find(({ method }) => method === exchange.method) as Operation;
  const result = await chosen.run({
    path: match(chosen, segments) ?? {},
    by: caller.user,
    caller,
    jobs: context.jobs,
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
  else if (result instanceof DataRecord)
    exchange.send({ contentType: formats.json.type, body: formatPipeline(result, formats.json, "") });
  else exchange.send({ contentType: "application/json", body: `${JSON.stringify(result)}\n` });
}
