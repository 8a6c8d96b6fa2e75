import { join } from "node:path";
import type { LiveCatalog, Registry, Snapshot } from "@millrace/contracts";
import { type Log, problemError } from "@millrace/core";
import type { Bus } from "@millrace/platform";
import { type Database, migrate, readMigrations, type Sql } from "@millrace/platform/postgres";
import { aclRegistry, readAccessRules } from "./acls.ts";
import { activationRegistry, readRelease } from "./activations.ts";
import { deployer } from "./deploy.ts";
import { entryRegistry, readEntries, reseal } from "./entries.ts";
import type { ServiceCheck } from "./review.ts";
import type { RegistrySettings } from "./settings.ts";
import { storeOn } from "./store.ts";
import { ensureAdministrator, userRegistry } from "./users.ts";
import { deriveKey, Vault } from "./vault.ts";
import { versionRegistry } from "./versions.ts";

export interface RegistryParts {
  readonly database: Database;
  readonly bus: Bus;
  readonly log: Log;
  /** Packages that are served from folders, which a deployed package may depend on. */
  readonly folders: LiveCatalog;
  readonly check: ServiceCheck;
  /** Stands in for the secretKey setting. Other replicas may have another. */
  localKey(): string;
  /** Called once in the life of a database, if nobody has chosen the password of Administrator. */
  showPassword(password: string): void;
}

const SHORTEST_KEY = 16;

/** Brings the tables up to date, and makes sure that there is an administrator. */
export async function startRegistry(settings: RegistrySettings, parts: RegistryParts): Promise<Registry> {
  const { database, log } = parts;
  const { secretKey, previousSecretKey } = settings;
  if (secretKey !== undefined && secretKey.length < SHORTEST_KEY) {
    throw problemError("BAD_INPUT", `MILLRACE_SECRET_KEY must have at least ${SHORTEST_KEY} characters`, {
      hint: "`openssl rand -base64 32` makes one",
    });
  }
  const vault = new Vault(secretKey ?? parts.localKey());
  const store = storeOn(database, parts.bus, log);

  await migrate(database, "registry", await readMigrations(join(import.meta.dirname, "migrations")));
  const generated = await ensureAdministrator(store, settings.adminPassword);
  if (generated) parts.showPassword(generated);
  if (previousSecretKey) await reseal(store, new Vault(previousSecretKey), vault);
  const locked = (await readEntries(database, vault)).filter(({ value }) => value === undefined);
  if (locked.length > 0) {
    const names = locked.map(({ name }) => name);
    log.error({ names }, "these aliases and globals were encrypted with another MILLRACE_SECRET_KEY");
  }

  const takeSnapshot = async (sql: Sql): Promise<Snapshot> => {
    const { revision, seed } = await readState(sql);
    return {
      revision,
      release: await readRelease(sql),
      access: await readAccessRules(sql),
      entries: await readEntries(sql, vault),
      // Not from the local key: all that share the database must arrive at the same.
      sessionKey: deriveKey(`${seed} ${secretKey ?? ""}`, "session cookies"),
    };
  };

  return {
    ...versionRegistry(database),
    ...activationRegistry(store),
    ...userRegistry(store),
    ...aclRegistry(store),
    ...entryRegistry(store, vault),
    deploy: deployer(store, settings, parts),
    snapshot: async ({ known }) =>
      (await readState(database)).revision === known ? undefined : store.read(takeSnapshot),
  };
}

interface State {
  readonly revision: string;
  readonly seed: string;
}

async function readState(sql: Sql): Promise<State> {
  return (await sql.query<State>("select revision, session_seed as seed from registry_state"))
    .rows[0] as State;
}
