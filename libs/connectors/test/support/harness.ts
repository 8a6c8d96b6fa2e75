import { catalogCapability, configurationCapability, configurationFrom } from "@millrace/contracts";
import { Cancellation, silentLog } from "@millrace/core";
import {
  Capabilities,
  dialects,
  Execution,
  environmentOf,
  Frame,
  Lifetime,
  namespaceOf,
} from "@millrace/flow";
import { readSettings } from "@millrace/platform";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { connectorSettings, connectors, openConnectors } from "../../src/index.ts";

/** The connectors as a worker holds them, configured by MILLRACE_* variables. */
export function startConnectors(variables = {}, { services = [], catalog, log = silentLog } = {}) {
  const capabilities = new Capabilities().provide(configurationCapability, configurationFrom(variables));
  if (catalog) capabilities.provide(catalogCapability, catalog);
  const opened = openConnectors(readSettings(connectorSettings, variables), capabilities, log, variables);
  const environment = environmentOf({
    namespace: namespaceOf([...connectors, ...services]),
    capabilities,
    log,
  });

  /** One top-level call: `steps` gets the function that invokes a service, as a flow's step would. */
  async function call(steps, { session, cancellation, dialect = "modern", flow = "test:flow" } = {}) {
    const execution = new Execution(environment, { sessionLifetime: session, cancellation });
    const frame = Frame.root(execution, { name: flow, dialect: dialects[dialect] });
    const step = async (service, input = {}) => {
      const pipeline = recordFromPlain(input);
      await frame.invoke(service, pipeline);
      return recordToPlain(pipeline);
    };
    let failed = true;
    try {
      const result = await steps(step);
      failed = false;
      return result;
    } finally {
      await execution.lifetime.end({ failed });
    }
  }

  return {
    capabilities,
    environment,
    call,
    invoke: (service, input, options) => call((step) => step(service, input), options),
    [Symbol.asyncDispose]: () => opened[Symbol.asyncDispose](),
  };
}

export function newSession() {
  const session = new Lifetime();
  return Object.assign(session, { [Symbol.asyncDispose]: async () => session.end({ failed: true }) });
}

/** The problem that a call fails with. */
export function failureOf(running) {
  return running.then(
    () => Promise.reject(new Error("the call did not fail")),
    (error) => (error.problem ? { retryable: false, ...error.problem } : Promise.reject(error)),
  );
}

export function cancelledOn(event) {
  const cancellation = new Cancellation();
  event.then(() => cancellation.cancel());
  return cancellation;
}

export const text = (bytes) => Buffer.from(bytes).toString();
