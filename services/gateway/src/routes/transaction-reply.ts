import { formats } from "@millrace/content";
import { resultOf, type Submission } from "@millrace/contracts";
import type { Exchange } from "../http/exchange.ts";
import type { RouteContext } from "../http/route.ts";
import { sendResult } from "./service-reply.ts";

/** Answers with 202 once the job is committed, or else as /invoke would once it has its outcome. */
export async function runAsTransaction(
  exchange: Exchange,
  context: RouteContext,
  submission: Submission,
  send = sendResult,
): Promise<void> {
  const isAsync = exchange.prefers("respond-async");
  const transaction = await context.jobs[isAsync ? "submit" : "invoke"](submission, exchange.callOptions);
  const { tid } = transaction;
  exchange.addHeader("Millrace-Tid", tid);
  if (!isAsync) {
    const { service, caller } = submission.invocation;
    return send(exchange, context, { service, caller, result: resultOf(transaction) });
  }
  exchange.addHeader("Location", `/tx/${tid}`);
  exchange.addHeader("Preference-Applied", "respond-async");
  exchange.send({ status: 202, contentType: formats.json.type, body: JSON.stringify({ tid }) });
}
