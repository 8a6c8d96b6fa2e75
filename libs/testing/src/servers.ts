import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { lazy, silentLog } from "@millrace/core";
import { openDatabase } from "@millrace/platform/postgres";
import { localNats, localPostgres } from "./local-servers.ts";
import type { ServerControl } from "./server-control.ts";

export { copyPostgresTemplate } from "./local-servers.ts";
export type { ServerControl } from "./server-control.ts";

export interface TestPostgres extends ServerControl {
  /** The URL of a new, empty database on this server. */
  freshDatabase(): Promise<string>;
}

/** MILLRACE_TEST_SERVERS=local keeps the tests off a Docker engine that answers. */
const useContainers = lazy(
  () =>
    process.env.MILLRACE_TEST_SERVERS !== "local" &&
    spawnSync("docker", ["version"], { stdio: "ignore", timeout: 10_000 }).status === 0,
);

/** A Postgres of the caller's own. A test file starts one, and takes a fresh database for each test. */
export async function testPostgres(): Promise<TestPostgres> {
  const server = useContainers()
    ? await (await import("./container-servers.ts")).postgresContainer()
    : await localPostgres();
  return {
    ...server,
    async freshDatabase() {
      const name = `test_${randomUUID().replaceAll("-", "")}`;
      await using database = openDatabase(server.url, { log: silentLog });
      await database.query(`create database ${name}`);
      return new URL(name, server.url).href;
    },
  };
}

/** A NATS with JetStream of the caller's own. */
export async function testNats(): Promise<ServerControl> {
  return useContainers() ? (await import("./container-servers.ts")).natsContainer() : localNats();
}
