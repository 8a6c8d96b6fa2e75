import { flowServiceSettings, startFlowServices } from "@millrace/cli/flow-services";
import { configurationFrom, fixedCatalog, openAccess, serverItself } from "@millrace/contracts";
import { type Cancellation, silentLog } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { type PlainRecord, recordFromPlain, recordToPlain } from "@millrace/values";

export interface LocalServices extends AsyncDisposable {
  /** Gives the final pipeline. */
  invoke(service: string, input?: PlainRecord, cancellation?: Cancellation): Promise<PlainRecord>;
}

/** An engine and a worker in this process, as `millrace invoke` has them, with these MILLRACE_ variables. */
export async function servicesIn(
  folder: string,
  variables: Readonly<Record<string, string>> = {},
): Promise<LocalServices> {
  const catalog = loadCatalog([folder]);
  const services = await startFlowServices(readSettings(flowServiceSettings, variables), {
    catalog: fixedCatalog(catalog),
    access: openAccess,
    configuration: configurationFrom(variables),
    log: silentLog,
  });
  await services.engine.startPackages(catalog.packages);
  return {
    async invoke(service, fields = {}, cancellation) {
      const input = recordFromPlain(fields);
      const result = await services.engine.invoke({ service, input, caller: serverItself }, { cancellation });
      return recordToPlain(result.pipeline ?? input);
    },
    [Symbol.asyncDispose]: () => services[Symbol.asyncDispose](),
  };
}
