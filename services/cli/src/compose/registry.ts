import { directoryFrom, directorySettings } from "@millrace/access";
import type { LiveCatalog, Registry } from "@millrace/contracts";
import type { Log } from "@millrace/core";
import type { SettingsOf, Variables } from "@millrace/platform";
import { openDatabase } from "@millrace/platform/postgres";
import { type RegistrySettings, registrySettings, startRegistry } from "@millrace/registry";
import { followRegistry, type Replica } from "@millrace/replica";
import type { Infrastructure } from "./infrastructure.ts";

export { registrySettings };

export const replicaSettings = { ...directorySettings };

export interface RegistrySurroundings {
  readonly infrastructure: Infrastructure;
  /** The packages from --packages. */
  readonly folders: LiveCatalog;
  readonly log: Log;
}

/** The registry service on its database. */
export async function openRegistry(
  settings: RegistrySettings,
  { infrastructure, folders, log }: RegistrySurroundings,
): Promise<Registry & AsyncDisposable> {
  await using opened = new AsyncDisposableStack();
  const [url, { bus }] = await Promise.all([infrastructure.databaseUrl(), infrastructure.messaging()]);
  const database = opened.use(openDatabase(url, { log, name: "millrace registry", connections: 4 }));
  const registry = await startRegistry(settings, {
    database,
    bus,
    log,
    folders,
    check: async (catalog) => (await (await import("./check.ts")).checkHere(catalog)).services,
    localKey: infrastructure.localKey,
    showPassword,
  });
  const kept = opened.move();
  return { ...registry, [Symbol.asyncDispose]: () => kept.disposeAsync() };
}

/** What a process knows of packages, users and aliases, from a registry that is here or elsewhere. */
export async function openReplica(
  settings: SettingsOf<typeof replicaSettings>,
  registry: Registry,
  {
    infrastructure,
    folders,
    log,
    variables,
    signal,
  }: RegistrySurroundings & { readonly variables: Variables; readonly signal?: AbortSignal },
): Promise<Replica> {
  const directory = directoryFrom(settings, log);
  const { bus } = await infrastructure.messaging();
  return followRegistry({ registry, bus, folders, directory, variables, log, signal });
}

/** On standard output, which keeps it out of the log and shows it at any log level. */
function showPassword(password: string): void {
  process.stdout.write(
    `\nThe password of Administrator is ${password}\nIt is shown only this once. MILLRACE_ADMIN_PASSWORD sets another.\n\n`,
  );
}
