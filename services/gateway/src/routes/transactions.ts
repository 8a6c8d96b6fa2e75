import { formatPipeline, formats, negotiate, transactionRecord } from "@millrace/content";
import { requireLogin, type Transaction } from "@millrace/contracts";
import { lazy, problemError, problemOf } from "@millrace/core";
import type { Exchange } from "../http/exchange.ts";
import { readJson } from "../http/json-body.ts";
import type { Route, RouteContext } from "../http/route.ts";
import { admit, serviceNameOf } from "./invoke.ts";
import { runAsTransaction } from "./transaction-reply.ts";

/** Below the time after which proxies commonly give up on a silent request. */
const MAX_WAIT_SECONDS = 50;

const termsSchema = lazy(async () => {
  const { z } = await import("zod");
  return z.strictObject({
    ttlSeconds: z.number().nullish(),
    retries: z.number().nullish(),
    follows: z.string().nullish(),
    heuristic: z.boolean().nullish(),
    tid: z.string().nullish(),
  });
});

export function transactionRoutes(context: RouteContext): Route[] {
  return [
    { path: "/tx", handle: (exchange) => start(exchange, context) },
    {
      path: "/tx/",
      async handle(exchange) {
        const [tid = "", action, ...service] = exchange.segmentsAfter("/tx/");
        if (tid === "" && action === undefined) return start(exchange, context);
        if (action !== "invoke") return manage(exchange, context, tid, action);
        const invocation = await admit(exchange, context, serviceNameOf(service));
        return runAsTransaction(exchange, context, { invocation, tid });
      },
    },
  ];
}

async function start(exchange: Exchange, { logins, jobs }: RouteContext): Promise<void> {
  const caller = await logins.identify(exchange);
  requireLogin(caller, "a transaction");
  exchange.requireMethod(["POST"]);
  const given = Object.entries(await readJson(exchange, await termsSchema()));
  const terms = Object.fromEntries(given.filter(([, value]) => value !== null));
  const transaction = await jobs.start({ ...terms, caller }, exchange.callOptions);
  exchange.addHeader("Location", `/tx/${transaction.tid}`);
  exchange.send({
    status: 201,
    contentType: formats.json.type,
    body: JSON.stringify({ tid: transaction.tid }),
  });
}

async function manage(
  exchange: Exchange,
  context: RouteContext,
  tid: string,
  action?: string,
): Promise<void> {
  const { logins, jobs } = context;
  const { method, callOptions } = exchange;
  const reference = { caller: await logins.identify(exchange), tid };
  try {
    if (action && action !== "restart")
      throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);
    exchange.requireMethod(action ? ["POST"] : ["GET", "HEAD", "DELETE"]);
    if (action) return sendTransaction(exchange, await jobs.restart(reference, callOptions));
    if (method !== "DELETE") {
      return sendTransaction(
        exchange,
        await jobs.retrieve({ ...reference, waitMs: waitOf(exchange) }, callOptions),
      );
    }
    await jobs.end(reference, callOptions);
    exchange.send({ status: 204 });
  } catch (error) {
    // Someone who has not logged in may follow a job of their own, but learns nothing about others.
    if (problemOf(error).code === "NOT_FOUND") requireLogin(reference.caller, "this transaction");
    throw error;
  }
}

function waitOf(exchange: Exchange): number {
  const seconds = Number(new URLSearchParams(exchange.query).get("wait") ?? 0);
  if (seconds >= 0) return Math.min(seconds, MAX_WAIT_SECONDS) * 1000;
  throw problemError("BAD_INPUT", "wait must be a number of seconds");
}

function sendTransaction(exchange: Exchange, transaction: Transaction): void {
  const asked = negotiate(exchange.header("accept"), undefined);
  // Browsers ask for HTML, and so does Java's HTTP client unless it is told otherwise.
  const format = asked && asked.name !== "html" ? asked : formats.json;
  exchange.addHeader("Cache-Control", "no-store");
  exchange.send({
    contentType: format.type,
    body: formatPipeline(transactionRecord(transaction), format, transaction.tid),
  });
}
