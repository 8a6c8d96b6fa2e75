import { requireService } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { InvokerService } from "@millrace/proto/v1/invoker";
import type { GrpcCalls, GrpcContext } from "./calls.ts";
import { invocationOf, responseOf } from "./messages.ts";

export function addInvoker(calls: GrpcCalls, context: GrpcContext): void {
  const { engine, access, catalog, settings } = context;
  calls.add(InvokerService.invoke, async (request, call) => {
    requireService(access, catalog.current, call.caller, request.service);
    if (request.idempotencyKey) throw problemError("UNSUPPORTED", "this server has no transactions");
    const result = await engine.invoke(invocationOf(request, call, settings), call.options);
    return responseOf(result, request.typedOutput);
  });
}
