import { STATUS_CODES } from "node:http";
import { errorRecord, formatPipeline, formats, negotiate, statusOf } from "@millrace/content";
import { type Log, problemOf } from "@millrace/core";
import { traceIdOf } from "@millrace/platform";
import { logFailure } from "../failure-log.ts";
import type { Exchange } from "./exchange.ts";

/** How much of a refused body is read and thrown away, so that its sender gets to see the answer. */
const LINGER_MS = 5000;

export function sendError(exchange: Exchange, error: unknown, log: Log): void {
  const { request, response, service } = exchange;
  const problem = problemOf(error);
  const status = statusOf(problem);
  const traceId = traceIdOf(exchange.traceparent);
  logFailure(log, error, { traceId, status, method: exchange.method, path: exchange.path });
  if (response.headersSent) return void response.destroy();

  // A script that asks for no challenge has its own login page.
  if (status === 401 && exchange.header("x-requested-with") === undefined) {
    exchange.addHeader("WWW-Authenticate", 'Basic realm="Millrace", charset="UTF-8"');
  }
  if (status === 503 || status === 429) exchange.addHeader("Retry-After", "1");
  if (!request.complete) {
    const timer = setTimeout(() => request.complete || request.destroy(), LINGER_MS).unref();
    request.on("end", () => clearTimeout(timer)).resume();
  }
  const accept = exchange.header("accept");
  const format = negotiate(accept, exchange.requestType) ?? formats.json;
  const body = formatPipeline(errorRecord(problem, { service, traceId }), format, `Error ${status}`);
  exchange.send({ status, reason: STATUS_CODES[status], contentType: format.type, body });
}
