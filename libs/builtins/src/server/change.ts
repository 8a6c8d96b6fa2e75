import { type Registry, serverCapability } from "@millrace/contracts";
import type { Frame } from "@millrace/flow";

/** Changes the registry in the caller's name. Later calls to this process see the change. */
export async function changeRegistry(
  caller: Frame,
  change: (registry: Registry, by: string) => Promise<void>,
): Promise<void> {
  const server = caller.need(serverCapability);
  await change(server.registry, caller.execution.caller.user);
  await server.refresh();
}
