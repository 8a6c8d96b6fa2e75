import { join } from "node:path";
import type { Log } from "@millrace/core";
import type { Capabilities } from "@millrace/flow";
import type { Variables } from "@millrace/platform";
import { Pools, poolsCapability } from "./db/pools.ts";
import { Folders, foldersCapability } from "./files/folders.ts";
import { HttpClient, httpCapability } from "./http/client.ts";
import { mailSettingsCapability } from "./mail/smtp.ts";
import { Network, networkCapability } from "./network/network.ts";
import type { ConnectorSettings } from "./settings.ts";

/**
 * Provides what the connectors need, and opens no connection until a flow asks for one.
 * Without file folders, flows get `files` in the server's data folder.
 */
export function openConnectors(
  settings: ConnectorSettings & { readonly data?: string | undefined },
  capabilities: Capabilities,
  log: Log,
  variables: Variables,
): AsyncDisposable {
  const opened = new AsyncDisposableStack();
  const network = new Network(settings);
  const [home = join(settings.data ?? ".millrace", "files"), ...others] = settings.fileFolders;
  capabilities
    .provide(networkCapability, network)
    .provide(httpCapability, opened.use(new HttpClient(network)))
    .provide(poolsCapability, opened.use(new Pools(settings, { network, log, variables })))
    .provide(mailSettingsCapability, settings)
    .provide(foldersCapability, new Folders([home, ...others], settings.readOnlyFolders));
  return opened;
}
