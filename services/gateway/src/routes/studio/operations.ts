import { compareVersions } from "@millrace/authoring";
import type { OperationMethods } from "@millrace/authoring/api";
import { checkCatalog } from "@millrace/check";
import { LATENCY_BUCKETS } from "@millrace/platform";
import { z } from "zod";
import type { RouteContext } from "../../http/route.ts";
import { listPackages } from "../admin/packages.ts";
import { type Methods, named, nothing } from "./method.ts";

const version = z.int().positive();

/** Whoever may save a package deploys versions of it, and so may see them and go back to one. */
export function operationMethods(context: RouteContext): Methods<OperationMethods> {
  const { registry, catalog } = context;
  return {
    serviceCalls: {
      request: nothing,
      answer: async () => ({ bounds: LATENCY_BUCKETS, services: await context.serviceFigures() }),
    },
    listPackages: {
      request: nothing,
      answer: (_, { exchange }) =>
        listPackages({ registry, catalog: catalog.current, options: exchange.callOptions }),
    },
    listVersions: {
      request: named,
      answer: async (request) =>
        (await registry.versions(request)).map((one) => ({
          ...one,
          deployedAt: one.deployedAt.toISOString(),
        })),
    },
    compareVersions: {
      request: named.extend({ before: version.optional(), after: version }),
      answer: (request) => compareVersions(registry, request),
    },
    activateVersion: {
      request: named.extend({ version }),
      async answer(request, { caller }) {
        await registry.activate({ ...request, by: caller.user });
        await context.refresh();
        return null;
      },
    },
    migrationReport: {
      request: nothing,
      answer: async () => checkCatalog(catalog.current, await context.abilities()),
    },
  };
}
