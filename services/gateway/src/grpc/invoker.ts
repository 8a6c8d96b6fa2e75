import { requireService, resultOf } from "@millrace/contracts";
import { InvokerService } from "@millrace/proto/v1/invoker";
import type { GrpcCalls, GrpcContext } from "./calls.ts";
import { invocationOf, responseOf } from "./messages.ts";

export function addInvoker(calls: GrpcCalls, context: GrpcContext): void {
  const { engine, jobs, access, catalog, settings } = context;
  calls.add(InvokerService.invoke, async (request, call) => {
    requireService(access, catalog.current, call.caller, request.service);
    const invocation = invocationOf(request, call, settings);
    const result = request.idempotencyKey
      ? resultOf(await jobs.invoke({ invocation, key: request.idempotencyKey }, call.options))
      : await engine.invoke(invocation, call.options);
    return responseOf(result, request.typedOutput);
  });
}
