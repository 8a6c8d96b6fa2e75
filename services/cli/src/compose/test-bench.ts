import { serverItself } from "@millrace/contracts";
import type { FlowEngine } from "@millrace/engine";
import type { Catalog } from "@millrace/packages";
import type { Invoke } from "@millrace/suites";

/** How tests call services. The engine keeps a result cache for each catalog, so each call gets its own view of it. */
export function invokerOf(engine: FlowEngine, catalog: Catalog): Invoke {
  return async (service, input, hooks) => {
    const options = { ...hooks, catalog: Object.create(catalog) as Catalog };
    const { pipeline = input, response } = await engine.invoke(
      { service, input, caller: serverItself },
      options,
    );
    return { pipeline, response };
  };
}
