import { randomBytes } from "node:crypto";
import { configurationFrom } from "@millrace/contracts";
import type { Log } from "@millrace/core";
import { gatewaySettings, startGateway } from "@millrace/gateway";
import { logSettings, type SettingsOf, setting } from "@millrace/platform";
import { flowServiceSettings, startFlowServices } from "./flow-services.ts";
import { soleAdministrator } from "./sole-administrator.ts";
import { closing } from "./surroundings.ts";
import { WatchedPackages } from "./watch-packages.ts";

export const serverSettings = {
  packages: setting.list("Folder with packages, at any depth", "dir"),
  data: setting.text("Folder for the server's own data", "dir"),
  adminPassword: setting.text(
    "Password of Administrator; otherwise the first start makes one and shows it",
    "text",
  ),
  ...gatewaySettings,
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
  const catalog = opened.use(new WatchedPackages(settings.packages, log));
  const access = soleAdministrator(settings.adminPassword, log);
  const key = randomBytes(32);
  const surroundings = { catalog, access, configuration: configurationFrom(process.env), log };

  const { engine, renderer } = opened.use(await startFlowServices(settings, surroundings));
  void engine.startPackages();
  const { url } = opened.use(
    await startGateway(settings, { ...surroundings, engine, renderer, sessionKey: () => key }),
  );
  return closing(opened.move(), { url });
}
