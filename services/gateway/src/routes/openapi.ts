import { setImmediate } from "node:timers/promises";
import type { OfferedService } from "@millrace/codegen/openapi";
import { aclOfService, anonymous } from "@millrace/contracts";
import { isServiceNode } from "@millrace/packages";
import type { Route, RouteContext } from "../http/route.ts";

/** The first request reads every node, and lets other requests in after this many. */
const NODES_PER_TURN = 20;

/** Describes the packages' services that the caller may invoke. */
export function openApiRoute({ catalog: live, access, logins }: RouteContext): Route {
  return {
    path: "/openapi.json",
    async handle(exchange) {
      exchange.requireMethod(["GET", "HEAD"]);
      const caller = await logins.identify(exchange);
      const catalog = live.current;
      const services: OfferedService[] = [];
      for (const [position, name] of [...catalog.nodeNames()].sort().entries()) {
        if (position % NODES_PER_TURN === 0) await setImmediate();
        const node = catalog.node(name);
        const acl = aclOfService(access, catalog, name);
        if (!isServiceNode(node) || !access.allows(caller, acl)) continue;
        services.push({
          ...node,
          signature: catalog.signatureOf(node),
          needsLogin: !access.allows(anonymous, acl),
          allowedMethods: node.settings.allowedMethods,
        });
      }
      const { openApiDocument } = await import("@millrace/codegen/openapi");
      const document = openApiDocument(services, (name) => catalog.record(name), catalog.id);
      exchange.send({ contentType: "application/json", body: JSON.stringify(document) });
    },
  };
}
