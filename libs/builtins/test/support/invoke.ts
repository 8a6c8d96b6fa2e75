import { compileFlow, environmentOf, namespaceOf, runOnce } from "@millrace/flow";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { builtins } from "../../src/index.ts";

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
