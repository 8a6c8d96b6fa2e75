import type { Invoke } from "@millrace/authoring";
import type { ReplyOf, RequestOf, StudioMethods } from "@millrace/authoring/api";
import type { MaybePromise } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { type ZodType, z } from "zod";
import type { Exchange } from "../../http/exchange.ts";
import type { RouteContext } from "../../http/route.ts";

export interface Asker {
  readonly caller: Caller;
  readonly exchange: Exchange;
}

export interface Method<Request, Reply> {
  readonly request: ZodType<Request>;
  answer(request: Request, asker: Asker): MaybePromise<Reply>;
}

/** The implementations of one group of the API's methods. */
export type Methods<Group> = {
  readonly [Name in keyof Group & keyof StudioMethods]: Method<RequestOf<Name>, ReplyOf<Name>>;
};

/** Services run on an engine and as the user who asks, so that their ACLs and the rule for egress hold. */
export function invokerFor({ engine }: RouteContext, { caller, exchange }: Asker): Invoke {
  return async (service, input) => {
    const { pipeline } = await engine.invoke(
      { service, caller, input: DataRecord.of(input) },
      exchange.callOptions,
    );
    return pipeline ?? new DataRecord();
  };
}

export const nothing = z.object({});
export const named = z.object({ name: z.string() });
