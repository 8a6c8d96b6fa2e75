import {
  catalogCapability,
  configurationCapability,
  configurationFrom,
  memoryStorage,
  storageCapability,
} from "@millrace/contracts";
import { Capabilities, compileFlow, environmentOf, namespaceOf, runOnce } from "@millrace/flow";
import { createCatalog } from "@millrace/packages";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { builtins } from "../../src/index.ts";

/** What `millrace invoke` provides, with no packages and nothing stored. */
export function withoutServer() {
  return new Capabilities()
    .provide(catalogCapability, createCatalog([]))
    .provide(configurationCapability, configurationFrom({}))
    .provide(storageCapability, memoryStorage());
}

/** Calls a service the way a flow does, and gives the final pipeline as a record. */
export async function invokeForRecord(service, input = {}, options = {}) {
  const { dialect = "classic", services = [], records = {}, environment = {}, execution = {} } = options;
  const steps = [{ kind: "invoke", service, input: [], output: [] }];
  const flow = compileFlow(
    { name: "test:caller", dialect, steps },
    namespaceOf([...builtins, ...services], records),
  );
  const pipeline = recordFromPlain(input);
  const namespace = namespaceOf([...builtins, ...services, flow], records);
  await runOnce(environmentOf({ namespace, ...environment }), flow.name, pipeline, execution);
  return pipeline;
}

/** The final pipeline as a plain object. The inputs are still in it. */
export async function invoke(service, input = {}, options = {}) {
  return recordToPlain(await invokeForRecord(service, input, options));
}
