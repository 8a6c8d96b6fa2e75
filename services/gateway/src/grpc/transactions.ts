import { requireLogin, requireService, type Submission, type Transaction } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import * as wire from "@millrace/proto/v1/transactions";
import type { GrpcCall, GrpcCalls, GrpcContext } from "./calls.ts";
import { invocationOf, responseOf } from "./messages.ts";

export function addTransactions(calls: GrpcCalls, { jobs, access, catalog, settings }: GrpcContext): void {
  const methods = wire.TransactionsService;

  function submissionOf({ request, tid }: wire.SubmitRequest, call: GrpcCall): Submission {
    if (!request?.service) {
      requireLogin(call.caller, "a transaction");
      throw problemError("BAD_INPUT", "the request names no service");
    }
    requireService(access, catalog.current, call.caller, request.service);
    const invocation = invocationOf(request, call, settings);
    return { invocation, tid: tid || undefined, key: request.idempotencyKey || undefined };
  }

  calls.add(methods.start, async ({ tid, follows, ...terms }, { caller, options }) => {
    requireLogin(caller, "a transaction");
    const request = { ...terms, caller, tid: tid || undefined, follows: follows || undefined };
    return toWire(await jobs.start(request, options));
  });
  for (const method of ["submit", "invoke"] as const) {
    calls.add(methods[method], async (request, call) =>
      toWire(await jobs[method](submissionOf(request, call), call.options), request.request?.typedOutput),
    );
  }
  calls.add(methods.get, async ({ tid, waitSeconds, typedOutput }, { caller, options }) =>
    toWire(await jobs.retrieve({ caller, tid, waitMs: waitSeconds * 1000 }, options), typedOutput),
  );
  calls.add(methods.restart, async ({ tid }, { caller, options }) =>
    toWire(await jobs.restart({ caller, tid }, options)),
  );
  calls.add(methods.end, async ({ tid }, { caller, options }) => {
    await jobs.end({ caller, tid }, options);
    return {};
  });
}

function toWire(transaction: Transaction, typedOutput = false): wire.Transaction {
  const { tid, status, attempts, result, error, reason = "" } = transaction;
  const { errorType = "", service = "", step = "", hint = "" } = error ?? {};
  return {
    tid,
    status,
    attempts,
    reason,
    result: result && responseOf(result, typedOutput),
    error: error && { code: error.code, message: error.message, errorType, service, step, hint },
  };
}
