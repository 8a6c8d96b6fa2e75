import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import {
  type EmbeddedServer,
  findNatsServer,
  installedPostgres,
  prepareCluster,
  startEmbeddedNats,
  startEmbeddedPostgres,
} from "@millrace/platform/embedded";
import type { ServerControl } from "./server-control.ts";
import { type TempFolder, tempFolder } from "./temp-folder.ts";

/** Fills a folder with a new cluster. Copying one is several times quicker than initdb. */
export async function copyPostgresTemplate(folder: string): Promise<void> {
  const cache = join(import.meta.dirname, "../node_modules/.cache");
  const template = join(cache, `postgres-${installedPostgres().version}`);
  if (!existsSync(template)) {
    mkdirSync(cache, { recursive: true });
    const draft = mkdtempSync(`${template}-`);
    await prepareCluster(draft);
    try {
      renameSync(draft, template);
    } catch {
      // Another test file was quicker.
      rmSync(draft, { recursive: true });
    }
  }
  cpSync(template, folder, { recursive: true });
}

export async function localPostgres(): Promise<ServerControl> {
  const folder = tempFolder();
  await copyPostgresTemplate(folder.path);
  return control(await startEmbeddedPostgres(folder.path, silentLog), folder, async () => {
    rmSync(join(folder.path, "cluster"), { recursive: true });
    await prepareCluster(folder.path);
  });
}

export async function localNats(): Promise<ServerControl> {
  const binary = findNatsServer();
  if (!binary) throw new Error("the tests need a Docker engine, or nats-server on PATH");
  const folder = tempFolder();
  return control(await startEmbeddedNats(binary, folder.path, silentLog), folder, async () =>
    rmSync(join(folder.path, "jetstream"), { recursive: true, force: true }),
  );
}

function control(server: EmbeddedServer, folder: TempFolder, erase: () => Promise<void>): ServerControl {
  return {
    url: server.url,
    stop: () => server.process.stop(),
    crash: () => server.process.stop("SIGKILL"),
    restart: () => server.process.start(),
    async wipe() {
      await server.process.stop();
      await erase();
      await server.process.start();
    },
    async [Symbol.asyncDispose]() {
      // Skips the last checkpoint of data that is about to be removed.
      await server.process.stop("SIGQUIT");
      folder[Symbol.dispose]();
    },
  };
}
