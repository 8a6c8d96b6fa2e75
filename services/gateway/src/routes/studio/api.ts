import type { SessionMethods } from "@millrace/authoring/api";
import { requireAcl } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Exchange } from "../../http/exchange.ts";
import { readJson } from "../../http/json-body.ts";
import type { Route, RouteContext } from "../../http/route.ts";
import { editingMethods } from "./editing.ts";
import { type Method, type Methods, nothing } from "./method.ts";
import { operationMethods } from "./operations.ts";
import { runMethods } from "./runs.ts";
import { sampleMethods } from "./samples.ts";

/** A recording or a sample document may be large. */
const LONGEST_REQUEST = 64 * 1024 * 1024;

export async function studioApi(context: RouteContext): Promise<Route["handle"]> {
  const { logins, access } = context;
  const methods = new Map<string, Method<unknown, unknown>>(
    Object.entries({
      ...sessionMethods(context),
      ...editingMethods(context, await context.abilities()),
      ...runMethods(context),
      ...sampleMethods(context),
      ...operationMethods(context),
    }),
  );

  return async (exchange: Exchange) => {
    const caller = await logins.identify(exchange);
    if (!access.allows(caller, "Administrators")) requireAcl(access, caller, "Developers", "the Studio");
    const method = methods.get(exchange.path.slice("/studio/api/".length));
    if (!method) throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);
    exchange.requireMethod(["POST"]);
    const reply = await method.answer(await readJson(exchange, method.request, LONGEST_REQUEST), {
      caller,
      exchange,
    });
    exchange.addHeader("Cache-Control", "no-store");
    exchange.send({ contentType: "application/json", body: JSON.stringify(reply) });
  };
}

function sessionMethods({ logins, access }: RouteContext): Methods<SessionMethods> {
  return {
    // With a Basic login, this is how the page logs in.
    whoAmI: {
      request: nothing,
      answer(_, { caller, exchange }) {
        logins.withSession(exchange, caller);
        return { user: caller.user, isAdministrator: access.allows(caller, "Administrators") };
      },
    },
    logOut: {
      request: nothing,
      answer(_, { exchange }) {
        logins.endSession(exchange);
        return null;
      },
    },
  };
}
