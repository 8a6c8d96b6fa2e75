import type { Log } from "@millrace/core";
import { gatewaySettings, startGateway } from "@millrace/gateway";
import { logSettings, type SettingsOf, setting } from "@millrace/platform";
import { flowServiceSettings, startFlowServices } from "./flow-services.ts";
import { infrastructureOf, infrastructureSettings } from "./infrastructure.ts";
import { openRegistry, openReplica, registrySettings, replicaSettings } from "./registry.ts";
import { closing } from "./surroundings.ts";
import { WatchedPackages } from "./watch-packages.ts";

export const serverSettings = {
  packages: setting.list("Folder with packages, at any depth", "dir"),
  ...infrastructureSettings,
  ...gatewaySettings,
  ...registrySettings,
  ...replicaSettings,
  ...flowServiceSettings,
  ...logSettings,
};

export type ServerSettings = SettingsOf<typeof serverSettings>;

export interface Server extends AsyncDisposable {
  readonly url: string;
}

/** Every service in one process. They close in reverse order, also when a later one fails to start. */
export async function startServer(settings: ServerSettings, log: Log): Promise<Server> {
  await using opened = new AsyncDisposableStack();
  const infrastructure = opened.use(infrastructureOf(settings, log));
  const folders = opened.use(new WatchedPackages(settings.packages, log));
  const registry = opened.use(await openRegistry(settings, { infrastructure, folders, log }));
  const replica = opened.use(await openReplica(settings, registry, { infrastructure, folders, log }));
  const { catalog, access, configuration, sessionKey, refresh } = replica;
  const surroundings = { catalog, access, configuration, log };

  const { engine, renderer } = opened.use(await startFlowServices(settings, surroundings));
  void engine.startPackages();
  const { url } = opened.use(
    await startGateway(settings, { ...surroundings, engine, renderer, registry, refresh, sessionKey }),
  );
  return closing(opened.move(), { url });
}
