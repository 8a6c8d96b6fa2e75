import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Log, lazy, messageOf, ProblemError, problemError } from "@millrace/core";
import { type Bus, localBus, type SettingsOf, setting } from "@millrace/platform";
import {
  claimDataFolder,
  findNatsServer,
  secretIn,
  startEmbeddedNats,
  startEmbeddedPostgres,
} from "@millrace/platform/embedded";
import type { NatsBus } from "@millrace/platform/nats";
import { openDatabase } from "@millrace/platform/postgres";

export const infrastructureSettings = {
  data: setting.text("Folder for the server's own data; by default .millrace/PORT", "dir"),
  databaseUrl: setting.text("Postgres to use; without it one runs in the data folder", "url"),
  natsUrl: setting.text("NATS to use, or none; without it one runs in the data folder", "url"),
};

export type InfrastructureSettings = SettingsOf<typeof infrastructureSettings> & {
  readonly port: number;
  readonly role?: string;
};

export interface Messaging {
  readonly bus: Bus;
  /** The same bus, unless there is no NATS. */
  readonly nats?: NatsBus;
}

/** Each part is started by its first use, so a process that needs none of them writes no file. */
export interface Infrastructure extends AsyncDisposable {
  dataFolder(): string;
  databaseUrl(): Promise<string>;
  messaging(): Promise<Messaging>;
  /** A random key that is kept in the data folder. */
  localKey(): string;
}

export function infrastructureOf(
  settings: InfrastructureSettings,
  log: Log,
  signal?: AbortSignal,
): Infrastructure {
  const opened = new AsyncDisposableStack();
  const starting: Promise<unknown>[] = [];
  const once = <T>(start: () => Promise<T>): (() => Promise<T>) =>
    lazy(() => {
      const started = start();
      starting.push(started.catch(() => {}));
      return started;
    });
  const dataFolder = lazy(() => opened.use(claim(settings)).path);

  async function embeddedNatsUrl(): Promise<string | undefined> {
    const binary = findNatsServer();
    const without = "so jobs cannot be submitted over NATS; everything else works";
    if (!binary)
      return void log.warn({}, `there is no nats-server on PATH and no MILLRACE_NATS_URL, ${without}`);
    const folder = join(dataFolder(), "nats");
    try {
      const { url } = opened.use(await startEmbeddedNats(binary, folder, log));
      log.info({ urlFile: join(folder, "url") }, "started the embedded NATS");
      return url;
    } catch (error) {
      return void log.warn({ reason: messageOf(error) }, `the embedded NATS did not start, ${without}`);
    }
  }

  return {
    dataFolder,
    localKey: () => secretIn(join(dataFolder(), "secret.key")),
    databaseUrl: once(async () => {
      // Separate processes start in any order. Whoever starts a single one is told at once.
      if (settings.databaseUrl && settings.role)
        await untilDatabaseAnswers(settings.databaseUrl, log, signal);
      if (settings.databaseUrl) return settings.databaseUrl;
      const { url } = opened.use(await startEmbeddedPostgres(join(dataFolder(), "postgres"), log));
      log.info({ data: dataFolder() }, "started the embedded Postgres");
      return url;
    }),
    messaging: once(async () => {
      const url = settings.natsUrl === "none" ? undefined : (settings.natsUrl ?? (await embeddedNatsUrl()));
      if (url === undefined) return { bus: localBus(log) };
      const nats = opened.use(await (await import("@millrace/platform/nats")).openNats(url, log));
      return { bus: nats, nats };
    }),
    async [Symbol.asyncDispose]() {
      // When one part fails to start, another may still be on its way up.
      await Promise.all(starting);
      await opened.disposeAsync();
    },
  };
}

async function untilDatabaseAnswers(url: string, log: Log, signal?: AbortSignal): Promise<void> {
  await using database = openDatabase(url, { log, connections: 1 });
  for (let told: string | undefined; ; await sleep(500, undefined, { signal })) {
    try {
      return void (await database.query("select 1"));
    } catch (error) {
      if (messageOf(error) !== told) log.warn({}, `${messageOf(error)}; waiting for it`);
      told = messageOf(error);
    }
  }
}

/** The port keeps apart servers that are started from one directory. */
function claim({ data, port }: InfrastructureSettings): ReturnType<typeof claimDataFolder> {
  try {
    return claimDataFolder(data ?? join(".millrace", `${port}`));
  } catch (error) {
    if (data !== undefined || !(error instanceof ProblemError) || error.problem.code !== "CONFLICT")
      throw error;
    throw problemError("CONFLICT", `port ${port} is already in use: ${error.message}`, {
      hint: "--port chooses another",
    });
  }
}
