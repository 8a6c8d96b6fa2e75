import { configurationFrom, fixedCatalog, openAccess } from "@millrace/contracts";
import type { Log } from "@millrace/core";
import type { Catalog, Package } from "@millrace/packages";
import { type FlowServiceSettings, type FlowServices, startFlowServices } from "./flow-services.ts";

export { flowServiceSettings } from "./flow-services.ts";

/** For commands that run flows themselves: no listener, no database, no logins. */
export function startWithoutServer(
  settings: FlowServiceSettings,
  catalog: Catalog,
  log: Log,
): Promise<FlowServices> {
  const configuration = configurationFrom(process.env);
  return startFlowServices(settings, {
    catalog: fixedCatalog(catalog),
    access: openAccess,
    configuration,
    log,
  });
}

/** A package and all that it requires, in the catalog's order. */
export function withRequirements(catalog: Catalog, name: string | undefined): Package[] {
  const names = new Set([name]);
  for (const one of names) {
    for (const required of Object.keys(catalog.package(one ?? "")?.settings.requires ?? {}))
      names.add(required);
  }
  return catalog.packages.filter((candidate) => names.has(candidate.name));
}
