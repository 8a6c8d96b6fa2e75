import { setTimeout as sleep } from "node:timers/promises";
import { type Directory, StoredAccess } from "@millrace/access";
import {
  type AccessControl,
  type Configuration,
  type LiveCatalog,
  REGISTRY_CHANGED,
  type Registry,
} from "@millrace/contracts";
import { type Log, messageOf } from "@millrace/core";
import type { Bus, Variables } from "@millrace/platform";
import { timely } from "./deployed-packages.ts";
import { ReleaseCatalog } from "./release-catalog.ts";
import { StoredConfiguration } from "./stored-configuration.ts";

export interface ReplicaParts {
  readonly registry: Registry;
  readonly bus: Bus;
  /** Packages that are served from folders. */
  readonly folders: LiveCatalog;
  readonly variables: Variables;
  readonly directory?: Directory;
  readonly log: Log;
  /** How long a lost announcement can leave this process behind. */
  readonly pollMs?: number;
  /** Gives up waiting for the registry at the start. */
  readonly signal?: AbortSignal;
}

/** One process's copy of the registry. It goes on answering while the registry is down. */
export interface Replica extends AsyncDisposable {
  readonly catalog: LiveCatalog;
  readonly access: AccessControl;
  readonly configuration: Configuration;
  sessionKey(): Uint8Array;
  /** Resolves once every change made before the call is in effect here, or the attempt has failed. */
  refresh(): Promise<void>;
}

const FIRST_RETRY_MS = 250;

/** Waits until it has a first copy, however long the registry takes to come up. */
export async function followRegistry(parts: ReplicaParts): Promise<Replica> {
  const { registry, bus, log, directory, pollMs = 2000, signal } = parts;
  await using opened = new AsyncDisposableStack();
  const catalog = opened.use(new ReleaseCatalog(registry, parts.folders, log));
  const access = new StoredAccess({ users: [], acls: [], assignments: [] }, { log, directory });
  const configuration = new StoredConfiguration(parts.variables, async (entry) => {
    await registry.putEntry({ ...entry, by: "a flow" }, timely());
    await refresh();
  });
  let revision: string | undefined;
  let sessionKey: Uint8Array = new Uint8Array();
  let failing = false;

  const refresh = oneAtATime(async () => {
    try {
      const snapshot = await registry.snapshot({ known: revision }, timely());
      if (snapshot) {
        // Rights come first: a revoked login must not wait for a package to arrive.
        access.update(snapshot.access);
        configuration.update(snapshot.entries);
        sessionKey = snapshot.sessionKey;
        await catalog.switchTo(snapshot.release);
        revision = snapshot.revision;
      }
      if (failing) log.info({}, "the registry answers again");
      failing = false;
    } catch (error) {
      const outlook = revision === undefined ? "waiting for it" : "going on with the last copy";
      if (!failing) log.warn({ reason: messageOf(error) }, `the registry does not answer; ${outlook}`);
      failing = true;
    }
  });

  opened.defer(bus.subscribe(REGISTRY_CHANGED, refresh));
  for (await refresh(); revision === undefined; await refresh())
    await sleep(FIRST_RETRY_MS, undefined, { signal });
  opened.use(setInterval(refresh, pollMs).unref());
  const kept = opened.move();
  return {
    catalog,
    access,
    configuration,
    sessionKey: () => sessionKey,
    refresh,
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

/** Calls that come during a run share the next one, since the running one may have missed their change. */
function oneAtATime(run: () => Promise<void>): () => Promise<void> {
  let last: Promise<void> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    next ??= last.then(() => {
      next = undefined;
      return run();
    });
    last = next;
    return next;
  };
}
